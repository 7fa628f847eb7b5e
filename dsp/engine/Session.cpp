#include "Session.h"

#include "session/SessionParts.h"

namespace needlework {

Session::Session() : parts(std::make_shared<Parts>()) {}
Session::~Session() = default;

std::shared_ptr<Session> Session::share() const {
  return std::shared_ptr<Session>(new Session(parts));
}

Problem Session::prepare(const Format& format) {
  const std::lock_guard lock(parts->control);
  parts->recorder.makeRoomForSlots();
  return parts->shared.prepare(format);
}

void Session::process(const float* const* channels, size_t frames, const Transport& transport) {
  parts->process(channels, frames, transport);
}

void Session::process(const double* const* channels, size_t frames, const Transport& transport) {
  parts->process(channels, frames, transport);
}

void Session::describeTimeline(const HostTimeline& timeline) {
  parts->loop = timeline.loop;
  parts->recorder.timelines.describe(timeline);
}

void Session::set(Setting setting, double value) {
  parts->shared.set(setting, value);
}

double Session::get(Setting setting) const {
  return parts->shared.get(setting);
}

void Session::setNamedPreset(const std::optional<Limits>& preset) {
  const std::lock_guard lock(parts->presetMutex);
  parts->namedPreset = preset;
}

std::optional<Limits> Session::namedPreset() const {
  const std::lock_guard lock(parts->presetMutex);
  return parts->namedPreset;
}

Limits Session::limits() const {
  return parts->limits();
}

Headline Session::headline() const {
  Headline headline = parts->shared.headline();
  parts->recorder.timelines.amend(headline);
  return headline;
}

MeasurementId Session::currentMeasurement() const {
  return parts->shared.measurements().current;
}

void Session::reset() {
  const std::lock_guard lock(parts->control);
  {
    const SharedMeter::Loan loan(parts->shared);
    loan->reset(loan.sink());
  }
  parts->settleTimeline();
}

void Session::requestReset() {
  parts->shared.requestReset();
}

bool Session::undoReset() {
  const std::lock_guard lock(parts->control);
  const bool undone = SharedMeter::Loan(parts->shared)->undoReset();
  parts->settleTimeline();
  return undone;
}

std::vector<uint8_t> Session::save() {
  const std::lock_guard lock(parts->control);
  return parts->recorder.save();
}

Problem Session::restore(const uint8_t* bytes, size_t size) {
  return parts->load([&](LoadedMeasurement& loaded) { loaded.readState(bytes, size); }, &Recorder::restore);
}

Problem Session::resume(const uint8_t* bytes, size_t size) {
  return parts->load([&](LoadedMeasurement& loaded) { loaded.readState(bytes, size); }, &Recorder::resume);
}

MeasurementSummary Session::summary() {
  const std::lock_guard lock(parts->control);
  const Figures figures = parts->recorder.figures();
  const History::Stretch points = parts->recorder.history(figures.measurement).after(0);
  // Silence is measured whenever a project is open, and says nothing of its programme's age.
  auto last =
      std::find_if(points.rbegin(), points.rend(), [](const auto& each) { return hasSound(each.point); });
  if (last == points.rend())
    last = points.rbegin();
  const uint32_t endedAt = points.empty() ? 0 : last->point.clockSeconds;
  return {figures.measurement, figures.seconds, figures.integrated,
          endedAt != 0 ? std::optional<double>(endedAt) : std::nullopt};
}

bool Session::isUnderWay() {
  const std::lock_guard lock(parts->control);
  const SharedMeter::Loan loan(parts->shared);
  return !loan.awaitsAudio() && loan->holdsProgramme();
}

uint64_t Session::rowsOfSound() {
  const std::lock_guard lock(parts->control);
  parts->recorder.drain();
  return parts->recorder.rowsOfSound;
}

} // namespace needlework
