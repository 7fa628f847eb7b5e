// A session's readings: for pages, for the strip and for the library.

#include "Glance.h"
#include "session/EditorFeed.h"
#include "session/SessionParts.h"

namespace needlework {

Feed::Feed(Session& watched) : session(watched), feed(std::make_unique<EditorFeed>()) {
  const std::lock_guard lock(session.parts->control);
  session.parts->recorder.drain();
  session.parts->recorder.watchers.insert(&feed->frames);
}

Feed::~Feed() {
  const std::lock_guard lock(session.parts->control);
  session.parts->recorder.watchers.erase(&feed->frames);
}

Feed::News Feed::take() {
  Session::Parts& parts = *session.parts;
  const std::lock_guard lock(parts.control);
  return feed->takeNews(parts.shared, parts.recorder, parts.logStatus);
}

Glance::Glance(Session& watched) : session(watched) {
  const std::lock_guard lock(session.parts->control);
  session.parts->recorder.drain();
  session.parts->recorder.watchers.insert(&frames);
}

Glance::~Glance() {
  const std::lock_guard lock(session.parts->control);
  session.parts->recorder.watchers.erase(&frames);
}

std::vector<Frame> Glance::takeFrames() {
  const std::lock_guard lock(session.parts->control);
  session.parts->recorder.drain();
  return std::exchange(frames, {});
}

Glance::Status Glance::status() {
  Session::Parts& parts = *session.parts;
  const std::lock_guard lock(parts.control);
  const Format format = SharedMeter::Loan(parts.shared)->format();
  return {format, parts.recorder.programmeFigures(), parts.logStatus.problem};
}

void Session::trace(bool tracing) {
  const std::lock_guard lock(parts->control);
  parts->recorder.drain();
  parts->recorder.tracedFrames.turn(tracing);
}

std::string Session::takeTraceJson() {
  const std::lock_guard lock(parts->control);
  parts->recorder.drain();
  const std::vector<Frame> frames = parts->recorder.tracedFrames.take();
  JsonWriter json(libraryDecimals);
  json.array(frames.size(), [&](size_t index) { json.object([&] { writeFrame(json, frames[index]); }); });
  return std::move(json.text);
}

std::string Session::frameJson() {
  const std::lock_guard lock(parts->control);
  const Frame frame = SharedMeter::Loan(parts->shared)->frame();
  return objectJson([&](JsonWriter& json) { writeFrame(json, frame); });
}

std::string Session::figuresJson() {
  const std::lock_guard lock(parts->control);
  parts->settleTimeline();
  return objectJson([&](JsonWriter& json) { writeFigures(json, parts->recorder.figures()); });
}

Figures Session::finalFigures() {
  const std::lock_guard lock(parts->control);
  return parts->recorder.finalFigures();
}

std::string Session::finalFiguresJson() {
  return objectJson([&](JsonWriter& json) { writeFigures(json, finalFigures()); });
}

std::string Session::finalHistoryJson() {
  const std::lock_guard lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeHistory(json, parts->recorder.finalHistory()); });
}

std::string Session::historyJson(double lastSeconds) {
  const std::lock_guard lock(parts->control);
  const MeasurementId measurement = SharedMeter::Loan(parts->shared)->measurement().id;
  parts->recorder.drain();
  const History& history = parts->recorder.history(measurement);
  const double skipped = std::max(0.0, static_cast<double>(history.rowCount()) - lastSeconds * rowsPerSecond);
  return objectJson(
      [&](JsonWriter& json) { writeHistory(json, history.after(static_cast<uint64_t>(skipped))); });
}

std::string Session::blocksJson() {
  const std::lock_guard lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeBlockDistribution(json, parts->recorder.blockGroups()); });
}

} // namespace needlework
