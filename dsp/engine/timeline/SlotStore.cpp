#include "timeline/SlotStore.h"

namespace needlework {
namespace {

constexpr int16_t emptyCell = INT16_MIN;
constexpr SlotSpan everySlot{0, UINT64_MAX};
constexpr size_t mostColumns = 256;

int16_t cellOf(double value, double step) {
  return value >= lowestReadingDb
             ? static_cast<int16_t>(std::lround(std::clamp<double>(value / step, -INT16_MAX, INT16_MAX)))
             : emptyCell;
}

/** Writes each cell as its step from the last. A step of 0 is followed by the number of further ones. */
class CellWriter {
public:
  void add(int16_t cell) {
    if (cell == last) {
      ++repeats;
      return;
    }
    endRun();
    out.integer(cell - std::exchange(last, cell));
  }

  /** A run at the end goes without saying. */
  ByteWriter out;

private:
  void endRun() {
    if (repeats == 0)
      return;
    out.integer(0);
    out.count(std::exchange(repeats, 0) - 1);
  }

  int16_t last = emptyCell;
  uint64_t repeats = 0;
};

class CellReader {
public:
  explicit CellReader(const ByteReader& cells) : in(cells) {}

  int16_t next() {
    if (repeats > 0) {
      --repeats;
    } else if (!in.atEnd()) {
      const int64_t step = in.integer();
      repeats = step == 0 ? in.count() : 0;
      last += step;
      if (last < INT16_MIN || last > INT16_MAX)
        throw damagedMeasurement();
    }
    return static_cast<int16_t>(last);
  }

private:
  ByteReader in;
  int64_t last = emptyCell;
  uint64_t repeats = 0;
};

} // namespace

bool SlotStore::Page::set(size_t column, size_t place, int16_t cell) {
  std::vector<int16_t>& cells = columns[column];
  if (cells.empty() && cell == emptyCell)
    return false;
  cells.resize(pageSlots, emptyCell);
  return std::exchange(cells[place], cell) != cell;
}

SlotStore::Page& SlotStore::use(uint64_t index) {
  Page& page = pages[index / pageSlots];
  count += page.used[index % pageSlots] ? 0 : 1;
  page.used[index % pageSlots] = true;
  return page;
}

bool SlotStore::write(const Row& row) {
  const uint64_t countBefore = count;
  Page& page = use(row.index);
  channelCount = std::max(channelCount, row.channelCount);
  bool changed = count != countBefore;
  const auto values = slotCellsOf(row);
  for (size_t column = 0; column < columnCount; ++column)
    changed |= page.set(column, row.index % pageSlots, cellOf(*values[column], slotColumns[column].step));
  return changed;
}

std::optional<Row> SlotStore::find(uint64_t index) const {
  std::optional<Row> found;
  forEach({index, index + 1}, [&found](const Row& row) { found = row; });
  return found;
}

Row SlotStore::rowAt(uint64_t index, const Page& page) const {
  Row row;
  row.index = index;
  row.channelCount = channelCount;
  const auto values = slotCellsOf(row);
  for (size_t column = 0; column < columnCount; ++column)
    if (const auto& cells = page.columns[column]; !cells.empty() && cells[index % pageSlots] != emptyCell)
      *values[column] = cells[index % pageSlots] * slotColumns[column].step;
  return row;
}

void SlotStore::save(ByteWriter& out) const {
  std::vector<SlotSpan> stretches;
  forEachPlace(pages, everySlot, [&stretches](uint64_t index, const Page& page, size_t place) {
    if (!page.used[place])
      return;
    if (stretches.empty() || stretches.back().end != index)
      stretches.emplace_back();
    stretches.back().include(index);
  });
  out.count(channelCount);
  out.count(stretches.size());
  for (const SlotSpan& stretch : stretches) {
    out.count(stretch.first);
    out.count(stretch.size());
  }

  for (size_t column = 0; column < columnCount; ++column) {
    const auto hasCells = [column](const auto& page) { return !page.second.columns[column].empty(); };
    if (std::none_of(pages.begin(), pages.end(), hasCells))
      continue;
    CellWriter cells;
    forEachPlace(pages, everySlot, [&](uint64_t, const Page& page, size_t place) {
      if (page.used[place])
        cells.add(page.columns[column].empty() ? emptyCell : page.columns[column][place]);
    });
    out.sized(std::string_view(slotColumns[column].name));
    out.number(slotColumns[column].step);
    out.sized(cells.out.bytes);
  }
}

void SlotStore::load(ByteReader& in, uint64_t most, uint64_t end) {
  channelCount = in.count(maxChannels);
  uint64_t lastEnd = 0;
  for (uint64_t left = in.count(most); left > 0; --left) {
    const uint64_t first = in.count(end);
    if (first < lastEnd)
      throw damagedMeasurement();
    lastEnd = first + in.count(std::min(most - count, end - first));
    for (uint64_t index = first; index < lastEnd; ++index)
      use(index);
  }
  for (size_t left = mostColumns; !in.atEnd(); --left) {
    if (left == 0)
      throw damagedMeasurement();
    loadColumn(in);
  }
}

/** A column that only a later release knows is passed over. */
void SlotStore::loadColumn(ByteReader& in) {
  const std::string name = in.text();
  const double step = in.number();
  CellReader cells(in.sized());
  for (size_t column = 0; column < columnCount; ++column)
    if (name == slotColumns[column].name)
      forEachPlace(pages, everySlot, [&](uint64_t, Page& page, size_t place) {
        if (!page.used[place])
          return;
        if (const int16_t cell = cells.next(); cell != emptyCell)
          page.set(column, place, cellOf(cell * step, slotColumns[column].step));
      });
}

} // namespace needlework
