#pragma once

#include "Alarm.h"
#include "Limits.h"
#include "record/History.h"

namespace needlework {

/** All that decides what is an alarm. */
struct Rules {
  Limits limits;
  double silenceSeconds = 0;

  bool operator!=(const Rules& other) const {
    return limits != other.limits || silenceSeconds != other.silenceSeconds;
  }
};

/** Reads points in order, each once. Every call puts the alarms that it raises or changes in `changed`. */
class AlarmFinder {
public:
  explicit AlarmFinder(Rules chosen = {}) : rules(std::move(chosen)) {}

  /** A point that starts after the last one's end breaks every run. */
  void add(uint64_t startRow, uint64_t endRow, const History::Point& point, Alarms& changed);
  /** Points that follow the last one without a gap. */
  void add(const History::Stretch& points, Alarms& changed);
  /** The overs of audio too short for a point of its own, after the last. */
  void addTail(const History::Point& tail, Alarms& changed);
  void endAll(Alarms& changed);

  uint64_t rowsRead() const { return lastRow; }

  /** A change applies from the next point. */
  Rules rules;
  std::array<uint64_t, alarmKindNames.size()> counts{};

private:
  struct Span {
    uint64_t startRow, endRow;
    const History::Point& point;
  };

  /** Its alarm has no number until it is raised. */
  struct Run {
    uint64_t startRow, endRow;
    Alarm alarm;
  };

  void readOvers(const Span& span, Alarms& changed);
  Run& extend(AlarmKind kind, const Span& span);
  void report(Alarm& alarm, Alarms& changed);
  void end(AlarmKind kind, Alarms& changed);

  std::array<std::optional<Run>, alarmKindNames.size()> runs;
  uint64_t lastRow = 0, raised = 0;
};

bool hasSound(const History::Point& point);

/** The alarms of a whole history, which has ended. */
Alarms findAlarms(const History::Stretch& points, const Rules& rules);

} // namespace needlework
