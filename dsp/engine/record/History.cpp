#include "record/History.h"

#include <algorithm>
#include <cmath>

namespace needlework {
namespace {

using Point = History::Point;
using Points = std::deque<Point>;

constexpr size_t recentPoints = 3600 * rowsPerSecond, mostOlderPoints = 86400;
/** Reached after eleven years. */
constexpr uint64_t longestSpan = rowsPerSecond << 12;
/** A longer gap is no stall but a damaged state, and is not worth the time to fill. */
constexpr uint64_t longestGapRows = rowsPerSecond * 86400 * 7;
constexpr uint64_t mostStoredColumns = 256;

int16_t quantised(double db) {
  return db >= lowestReadingDb ? static_cast<int16_t>(std::lround(std::min(db, 327.0) * 100))
                               : Point::noLevel;
}

/** One point for a run of equally long ones. Its times are those of the last. */
Point merged(const Points::const_iterator& first, const Points::const_iterator& end) {
  Point result = *(end - 1);
  for (size_t column = 0; column < Point::levelCount; ++column) {
    int16_t& level = result.levels[column];
    if (historyColumns[column].keep == HistoryColumn::highest) {
      for (auto point = first; point != end; ++point)
        level = std::max(level, point->levels[column]);
    } else if (historyColumns[column].keep == HistoryColumn::meanPower) {
      double power = 0;
      for (auto point = first; point != end; ++point)
        power += std::pow(10.0, point->levels[column] / 1000.0);
      level = quantised(10 * std::log10(power / static_cast<double>(end - first)));
    } else if (historyColumns[column].keep == HistoryColumn::share) {
      double sum = 0, count = 0;
      for (auto point = first; point != end; ++point)
        if (point->levels[column] != Point::noLevel) {
          sum += point->levels[column];
          ++count;
        }
      level = count > 0 ? quantised(sum / count / 100) : Point::noLevel;
    }
  }
  return result;
}

/** A point as numbers, each of which is saved as its step from the point before. */
constexpr size_t clockColumn = Point::levelCount, timelineColumn = clockColumn + 1;
using Columns = std::array<int64_t, timelineColumn + 1>;

const char* columnName(size_t column) {
  return column == clockColumn      ? "clock"
         : column == timelineColumn ? "timeline"
                                    : historyColumns[column].name;
}

Columns columnsOf(const Point& point) {
  Columns columns{};
  std::copy(point.levels.begin(), point.levels.end(), columns.begin());
  columns[clockColumn] = int64_t{point.clockSeconds} * 10 + point.clockTenths;
  columns[timelineColumn] = point.timelineHundredths;
  return columns;
}

/** For each stored column, its place in Columns; past the end for one that only a later release knows. */
std::vector<size_t> loadColumnPlaces(ByteReader& in) {
  std::vector<std::string> names;
  if (in.version == 1) {
    names.assign(std::begin(version1HistoryColumns), std::end(version1HistoryColumns));
    names.insert(names.end(), {"clock", "timeline"});
  } else {
    for (uint64_t left = in.count(mostStoredColumns); left > 0; --left)
      names.push_back(in.text());
  }
  std::vector<size_t> places;
  for (const std::string& name : names) {
    size_t place = 0;
    while (place <= timelineColumn && name != columnName(place))
      ++place;
    places.push_back(place);
  }
  return places;
}

template <class Narrow>
Narrow narrowed(int64_t value) {
  if (static_cast<Narrow>(value) != value)
    throw damagedMeasurement();
  return static_cast<Narrow>(value);
}

Point pointOf(const Columns& columns) {
  Point point;
  std::transform(columns.begin(), columns.begin() + clockColumn, point.levels.begin(), narrowed<int16_t>);
  point.clockSeconds = narrowed<uint32_t>(columns[clockColumn] / 10);
  point.clockTenths = narrowed<uint16_t>(columns[clockColumn] % 10);
  point.timelineHundredths = narrowed<int32_t>(columns[timelineColumn]);
  return point;
}

void savePoints(ByteWriter& out, const Points& points) {
  out.count(points.size());
  Columns last{};
  for (const Point& point : points) {
    const Columns columns = columnsOf(point);
    for (size_t column = 0; column < columns.size(); ++column)
      out.integer(columns[column] - last[column]);
    last = columns;
  }
}

Points loadPoints(ByteReader& in, const std::vector<size_t>& places, size_t most) {
  Points points;
  Columns columns = columnsOf({});
  for (const size_t place : places)
    if (place < columns.size())
      columns[place] = 0;
  for (uint64_t left = in.count(most); left > 0; --left) {
    for (const size_t place : places)
      if (const int64_t step = in.integer(); place < columns.size())
        columns[place] += step;
    points.push_back(pointOf(columns));
  }
  return points;
}

} // namespace

History::Point History::Point::of(const Row& row) {
  Point point;
  const int64_t tenths = std::llround(std::clamp<double>(row.clockSeconds, 0, UINT32_MAX) * 10);
  point.clockSeconds = static_cast<uint32_t>(tenths / 10);
  point.clockTenths = static_cast<uint16_t>(tenths % 10);
  const auto levels = historyLevelsOf(row);
  for (size_t column = 0; column < levelCount; ++column) {
    const bool isShare = historyColumns[column].keep == HistoryColumn::share;
    point.levels[column] = quantised(isShare ? std::min(levels[column], 1.0) : levels[column]);
  }
  if (row.timelineSeconds && std::abs(*row.timelineSeconds * 100) < INT32_MAX)
    point.timelineHundredths = static_cast<int32_t>(std::lround(*row.timelineSeconds * 100));
  return point;
}

void History::append(const Row& row) {
  if (row.index < rowCount())
    return;
  speech.take(row);
  const Point point = Point::of(row);
  if (row.index > rowCount() && row.index - rowCount() <= longestGapRows) {
    Point missing;
    missing.clockSeconds = point.clockSeconds;
    missing.clockTenths = point.clockTenths;
    while (rowCount() < row.index)
      push(missing);
  }
  push(point);
  reachBack(row, [this](uint64_t age, size_t column) {
    if (age < recent.size() &&
        std::exchange(recent[recent.size() - 1 - age].levels[column], Point::whole) != Point::whole)
      revisedAt = rowCount();
  });
}

bool History::Point::hold(const Row& tail) {
  const auto before = levels;
  const auto tailLevels = historyLevelsOf(tail);
  for (size_t column = 0; column < levelCount; ++column)
    if (historyColumns[column].keep == HistoryColumn::highest)
      levels[column] = std::max(levels[column], quantised(tailLevels[column]));
  return levels != before;
}

History::Stretch History::after(uint64_t row, size_t most) const {
  Stretch points;
  const uint64_t olderRows = older.size() * olderSpan;
  for (uint64_t index = row / olderSpan; index < older.size() && points.size() < most; ++index)
    points.push_back({(index + 1) * olderSpan, older[index]});
  for (uint64_t index = row - std::min(row, olderRows); index < recent.size() && points.size() < most;
       ++index)
    points.push_back({olderRows + index + 1, recent[index]});
  return points;
}

History::Stretch History::upTo(const Figures& ending) const {
  const uint64_t endRow = static_cast<uint64_t>(std::llround(ending.seconds * ticksPerSecond)) / ticksPerRow;
  Stretch points = after(0);
  while (!points.empty() && points.back().endRow > endRow)
    points.pop_back();
  if (!points.empty())
    points.back().point.hold(ending.openRow);
  return points;
}

bool History::coarsen() {
  if (older.size() < 2 || olderSpan >= longestSpan)
    return false;
  // An odd point needs a partner, which a full hour of recent points can always spare.
  if (older.size() % 2 != 0 && recent.size() >= olderSpan)
    age();
  auto halvedEnd = older.begin();
  for (auto pair = older.cbegin(); older.cend() - pair >= 2; pair += 2)
    *halvedEnd++ = merged(pair, pair + 2);
  older.erase(halvedEnd, older.end());
  olderSpan *= 2;
  return true;
}

void History::save(ByteWriter& out) const {
  out.count(timelineColumn + 1);
  for (size_t column = 0; column <= timelineColumn; ++column)
    out.sized(std::string_view(columnName(column)));
  out.count(olderSpan);
  savePoints(out, older);
  savePoints(out, recent);
}

void History::load(ByteReader& in) {
  const std::vector<size_t> places = loadColumnPlaces(in);
  olderSpan = in.count(longestSpan);
  if (olderSpan == 0)
    throw damagedMeasurement();
  older = loadPoints(in, places, 2 * mostOlderPoints);
  recent = loadPoints(in, places, recentPoints + olderSpan);
}

void History::push(const Point& point) {
  recent.push_back(point);
  if (recent.size() < recentPoints + olderSpan)
    return;
  age();
  if (older.size() >= mostOlderPoints)
    coarsen();
}

void History::age() {
  const auto end = recent.cbegin() + static_cast<std::ptrdiff_t>(olderSpan);
  older.push_back(merged(recent.cbegin(), end));
  recent.erase(recent.cbegin(), end);
}

} // namespace needlework
