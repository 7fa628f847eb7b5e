#include "day/AlarmFinder.h"

namespace needlework {
namespace {

/** Overs this close together are one alarm. */
constexpr uint64_t joinRows = rowsPerSecond;

constexpr size_t historyColumnNamed(std::string_view name) {
  size_t column = 0;
  while (name != historyColumns[column].name)
    ++column;
  return column;
}

constexpr size_t truePeakColumn = historyColumnNamed("truePeak"),
                 shortTermColumn = historyColumnNamed("shortTerm"),
                 maxMomentaryColumn = historyColumnNamed("maxMomentary");

double secondsOfRows(uint64_t rows) {
  return static_cast<double>(rows) / rowsPerSecond;
}

} // namespace

bool hasSound(const History::Point& point) {
  return point.levels[maxMomentaryColumn] >= 100 * silenceLufs;
}

void AlarmFinder::add(uint64_t startRow, uint64_t endRow, const History::Point& point, Alarms& changed) {
  for (size_t kind = 0; kind < runs.size(); ++kind)
    if (const auto& run = runs[kind]; run && (startRow > lastRow || startRow > run->endRow + joinRows))
      end(static_cast<AlarmKind>(kind), changed);
  lastRow = endRow;

  const Span span{startRow, endRow, point};
  readOvers(span, changed);
  if (hasSound(point))
    return end(AlarmKind::silence, changed);
  Run& run = extend(AlarmKind::silence, span);
  if (run.alarm.number != 0 || secondsOfRows(run.endRow - run.startRow) >= rules.silenceSeconds)
    report(run.alarm, changed);
}

void AlarmFinder::add(const History::Stretch& points, Alarms& changed) {
  for (const auto& [endRow, point] : points)
    add(lastRow, endRow, point, changed);
}

void AlarmFinder::addTail(const History::Point& tail, Alarms& changed) {
  readOvers({lastRow, lastRow, tail}, changed);
}

void AlarmFinder::endAll(Alarms& changed) {
  for (size_t kind = 0; kind < runs.size(); ++kind)
    end(static_cast<AlarmKind>(kind), changed);
}

void AlarmFinder::readOvers(const Span& span, Alarms& changed) {
  const auto read = [&](AlarmKind kind, size_t column, std::optional<double> limit) {
    // Hundredths count, as in the verdict; less does not.
    const double hundredths = span.point.levels[column];
    if (!limit || std::round(hundredths - 100 * *limit) <= 0)
      return;
    Alarm& alarm = extend(kind, span).alarm;
    alarm.highest = std::max(alarm.highest.value_or(noReadingDb), hundredths / 100);
    report(alarm, changed);
  };
  read(AlarmKind::truePeak, truePeakColumn, rules.limits.maxTruePeakDbtp);
  read(AlarmKind::shortTerm, shortTermColumn, rules.limits.maxShortTermLufs);
}

AlarmFinder::Run& AlarmFinder::extend(AlarmKind kind, const Span& span) {
  std::optional<Run>& slot = runs[static_cast<size_t>(kind)];
  if (!slot) {
    const double length = secondsOfRows(span.endRow - span.startRow);
    Alarm alarm{0, kind, secondsOfRows(span.startRow), 0, span.point.clock() - length, {}, {}, true};
    if (span.point.timelineHundredths != History::Point::noTimeline)
      alarm.timeline = span.point.timelineHundredths / 100.0 - length;
    slot = {span.startRow, span.endRow, alarm};
  }
  slot->endRow = span.endRow;
  slot->alarm.endSeconds = secondsOfRows(span.endRow);
  return *slot;
}

void AlarmFinder::report(Alarm& alarm, Alarms& changed) {
  if (alarm.number == 0) {
    alarm.number = ++raised;
    ++counts[static_cast<size_t>(alarm.kind)];
  }
  changed[alarm.number] = alarm;
}

void AlarmFinder::end(AlarmKind kind, Alarms& changed) {
  std::optional<Run>& run = runs[static_cast<size_t>(kind)];
  if (run && run->alarm.number != 0) {
    run->alarm.lasts = false;
    report(run->alarm, changed);
  }
  run.reset();
}

Alarms findAlarms(const History::Stretch& points, const Rules& rules) {
  Alarms alarms;
  AlarmFinder(rules).add(points, alarms);
  for (auto& [number, alarm] : alarms)
    alarm.lasts = false;
  return alarms;
}

} // namespace needlework
