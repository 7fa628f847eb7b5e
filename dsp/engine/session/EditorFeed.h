#pragma once

#include "Feed.h"
#include "session/Recorder.h"
#include "timeline/TimelineFeed.h"

#include <chrono>

namespace needlework {

/** Works out what one editor has yet to hear. A new feed tells it everything. */
class EditorFeed {
public:
  Feed::News takeNews(SharedMeter& shared, Recorder& recorder, const LogStatus& log);

  /** Until then, figures do not wait in silence. */
  std::chrono::steady_clock::time_point hurriedUntil;
  /** For the recorder to fill. */
  std::vector<Frame> frames;

private:
  using Clock = std::chrono::steady_clock;

  /** False if it waits, as it does in silence. */
  bool addMeasurement(Recorder& recorder, Clock::time_point now);
  std::string framesMessage();
  void addHistory(const History& history);
  void addTail(const History& history, const Figures& figures);
  void addPoints(const History::Stretch& points);
  void addAlarms(const History& history, const Rules& rules, bool isQuiet);
  void addMarks(Recorder& recorder);
  void addIfChanged(std::string text, std::string& last);

  std::vector<std::string> messages;
  std::string lastFormat, lastFigures, lastBlocks, lastLog, lastDay, lastMarks;
  TimelineFeed timeline;
  Clock::time_point figuresDue, blocksDue, movedAt;
  bool lastFrameWasSilent = false;
  MeasurementId measurement = 0;
  double seconds = 0;
  bool replacesHistory = true;
  uint64_t historyRow = 0;
  bool historyIsBehind = false;
  /** The figures whose open row the last point sent has taken in. */
  std::optional<Figures> tail;
  /** None when the alarms must be found anew. */
  std::optional<AlarmFinder> alarmFinder;
  Alarms changedAlarms;
  uint64_t newestAlarmSent = 0;
  uint64_t dayRevision = 0;
};

} // namespace needlework
