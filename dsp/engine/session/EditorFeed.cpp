#include "session/EditorFeed.h"

#include "day/DayJson.h"

namespace needlework {
namespace {

constexpr std::chrono::milliseconds figuresInterval(100), blocksInterval(1000);
/** Even a clock that ticks each second keeps a web view awake. */
constexpr double silentStepSeconds = 5;
/** Longer than a host leaves between two blocks. */
constexpr std::chrono::milliseconds standstillTime(400);
/** A day's history arrives over some display frames, and holds up none of them. */
constexpr size_t mostPointsInMessage = 5000;
/** Enough that rounding again for display does not move the last digit. */
constexpr int figureDecimals = 4;
constexpr int frameDecimals = 2;

bool isSilent(const Frame& frame) {
  bool silent = true;
  forEachMovingLevel(frame, [&silent](float level) { silent = silent && level < lowestReadingDb; });
  return silent;
}

} // namespace

void Feed::hurry() {
  feed->hurriedUntil = std::chrono::steady_clock::now() + standstillTime;
}

Feed::News EditorFeed::takeNews(SharedMeter& shared, Recorder& recorder, const LogStatus& log) {
  const auto now = Clock::now();
  if (now >= figuresDue) {
    figuresDue = now + figuresInterval;
    const Format format = SharedMeter::Loan(shared)->format();
    addIfChanged(messageJson("format", 0, [&](JsonWriter& json) { writeFormat(json, format); }), lastFormat);
    addIfChanged(messageJson("log", 0, [&](JsonWriter& json) { writeLogStatus(json, log); }), lastLog);
    const bool isQuiet = !addMeasurement(recorder, now);
    addMarks(recorder);
    timeline.addStatus(shared, recorder.timelines, messages);
    timeline.addPoints(measurement, recorder.timelines, messages);
    if (timeline.addAlarms(measurement, recorder.timelines, recorder.rules(), messages))
      alarmFinder.reset();
    else
      addAlarms(recorder.history(measurement), recorder.rules(), isQuiet);
    if (Day& day = recorder.day; std::exchange(dayRevision, day.revision()) != day.revision())
      addIfChanged(
          messageJson("day", 0,
                      [&](JsonWriter& json) { writeDay(json, day.currentLabel().name, day.listed()); }),
          lastDay);
  } else {
    recorder.drain();
    if (historyIsBehind)
      addHistory(recorder.history(measurement));
    if (timeline.isBehind())
      timeline.addPoints(shared.measurements().current, recorder.timelines, messages);
  }
  Feed::News news{std::exchange(messages, {}), framesMessage()};
  frames.clear();
  return news;
}

bool EditorFeed::addMeasurement(Recorder& recorder, Clock::time_point now) {
  const Figures figures = recorder.figures();
  // A timeline grows no longer while it is overwritten.
  const double rowSeconds =
      static_cast<double>(recorder.history(figures.measurement).rowCount()) / rowsPerSecond;
  const double secondsBefore = std::exchange(seconds, figures.onTimeline ? rowSeconds : figures.seconds);
  if (figures.measurement != measurement) {
    measurement = figures.measurement;
    replacesHistory = true;
    historyRow = 0;
    tail.reset();
    alarmFinder.reset();
    blocksDue = movedAt = now;
  } else if (seconds != secondsBefore) {
    movedAt = now;
    // In silence only the clock moves.
    if (lastFrameWasSilent && now >= hurriedUntil &&
        std::floor(seconds / silentStepSeconds) == std::floor(secondsBefore / silentStepSeconds))
      return false;
  }

  addIfChanged(messageJson("figures", figureDecimals, [&](JsonWriter& json) { writeFigures(json, figures); }),
               lastFigures);
  const History& history = recorder.history(measurement);
  addHistory(history);
  if (now - movedAt >= standstillTime)
    addTail(history, figures);
  if (now >= blocksDue) {
    blocksDue = now + blocksInterval;
    const BlockGroups groups = recorder.blockGroups();
    addIfChanged(messageJson("blocks", figureDecimals,
                             [&](JsonWriter& json) { writeBlockDistribution(json, groups); }),
                 lastBlocks);
  }
  return true;
}

std::string EditorFeed::framesMessage() {
  std::vector<const Frame*> news;
  for (const Frame& frame : frames) {
    const bool silent = isSilent(frame);
    if (!(silent && lastFrameWasSilent))
      news.push_back(&frame);
    lastFrameWasSilent = silent;
  }
  if (news.empty())
    return {};
  return messageJson("frames", frameDecimals, [&](JsonWriter& json) {
    json.key("frames").array(news.size(),
                             [&](size_t index) { json.object([&] { writeFrame(json, *news[index]); }); });
  });
}

void EditorFeed::addHistory(const History& history) {
  if (replacesHistory || historyRow < history.rowCount()) {
    uint64_t pointsToMend = std::exchange(tail, std::nullopt) ? 1 : 0;
    if (pointsToMend > 0)
      alarmFinder.reset();
    if (history.wasRevisedAfter(historyRow))
      pointsToMend = std::min(historyRow, History::mostRevisedRows);
    addPoints(history.after(historyRow - pointsToMend, mostPointsInMessage));
  }
  historyIsBehind = historyRow < history.rowCount();
}

/** An over just before a pause has no point until measuring goes on, so the point before it stands in. */
void EditorFeed::addTail(const History& history, const Figures& figures) {
  if (tail || historyIsBehind || historyRow == 0)
    return;
  History::Stretch last = history.after(historyRow - 1, 1);
  if (last.empty() || !last.back().point.hold(figures.openRow))
    return;
  addPoints(last);
  tail = figures;
  alarmFinder.reset();
}

void EditorFeed::addAlarms(const History& history, const Rules& rules, bool isQuiet) {
  const bool replaces = !alarmFinder || alarmFinder->rules != rules;
  AlarmFinder& finder = replaces ? alarmFinder.emplace(rules) : *alarmFinder;
  if (replaces)
    changedAlarms.clear();
  finder.add(replaces && tail ? history.upTo(*tail) : history.after(finder.rowsRead()), changedAlarms);
  const uint64_t newest = changedAlarms.empty() ? 0 : changedAlarms.rbegin()->first;
  // A silence that only grows longer waits for the clock's next step.
  if (!replaces && (changedAlarms.empty() || (isQuiet && newest <= newestAlarmSent)))
    return;
  newestAlarmSent = replaces ? newest : std::max(newest, newestAlarmSent);
  messages.push_back(alarmsMessage(std::exchange(changedAlarms, {}), replaces));
}

void EditorFeed::addPoints(const History::Stretch& points) {
  messages.push_back(messageJson("history", frameDecimals, [&](JsonWriter& json) {
    json.key("replace").boolean(std::exchange(replacesHistory, false));
    writeHistory(json, points);
  }));
  if (!points.empty())
    historyRow = points.back().endRow;
}

void EditorFeed::addMarks(Recorder& recorder) {
  const Timeline* inUse = recorder.timelines.inUse(measurement);
  const auto& marks =
      (inUse != nullptr ? inUse->speechMarks() : recorder.history(measurement).speech.marks).all();
  const auto members = [&](JsonWriter& json) {
    json.key("marks").array(marks.size(), [&](size_t index) {
      json.object([&] {
        json.key("start").number(static_cast<double>(marks[index].rows.first) / rowsPerSecond, 1);
        json.key("end").number(static_cast<double>(marks[index].rows.end) / rowsPerSecond, 1);
        json.key("speech").boolean(marks[index].isSpeech);
      });
    });
  };
  addIfChanged(messageJson("marks", 1, members), lastMarks);
}

void EditorFeed::addIfChanged(std::string text, std::string& last) {
  if (text == last)
    return;
  last = text;
  messages.push_back(std::move(text));
}

} // namespace needlework
