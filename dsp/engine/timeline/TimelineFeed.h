#pragma once

#include "timeline/Timelines.h"

#include <chrono>

namespace needlework {

/** Works out what one editor has yet to hear of the timeline: TimelineStatus, the points and the alarms. */
class TimelineFeed {
public:
  void addStatus(SharedMeter& shared, Timelines& timelines, std::vector<std::string>& messages);
  void addPoints(MeasurementId current, Timelines& timelines, std::vector<std::string>& messages);
  /** False while the alarms are not the timeline's. */
  bool addAlarms(MeasurementId current, Timelines& timelines, const Rules& rules,
                 std::vector<std::string>& messages);
  /** A long timeline arrives over several messages. */
  bool isBehind() const { return behind; }

private:
  struct SentAlarms {
    MeasurementId measurement;
    uint64_t revision;
    Rules rules;
    Alarms alarms;
    std::chrono::steady_clock::time_point restsUntil;
  };

  std::optional<SentAlarms> sent;
  std::string lastStatus;
  MeasurementId measurement = 0;
  TimelinePoints::Seen seen;
  bool behind = false;
};

} // namespace needlework
