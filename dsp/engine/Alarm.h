#pragma once

#include "generated/DayModel.h"

#include <map>
#include <optional>

namespace needlework {

/** Alarm in dsp/model/alarms.ts. */
struct Alarm {
  /** Counts up from 1, in the order raised. */
  uint64_t number = 0;
  AlarmKind kind = AlarmKind::truePeak;
  double startSeconds = 0, endSeconds = 0;
  std::optional<double> clock, timeline, highest;
  bool lasts = true;
};

/** By number. */
using Alarms = std::map<uint64_t, Alarm>;

/** The alarms of a whole session as they happened, by the limits then in force. No reset takes one back. */
struct RaisedAlarms {
  /** The last few, and all that still last. Their seconds count all that the session has measured. */
  Alarms latest;
  /** Indexed by AlarmKind. */
  std::array<uint64_t, alarmKindNames.size()> counts{};
};

} // namespace needlework
