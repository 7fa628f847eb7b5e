#include "session/SharedMeter.h"

#include <thread>

namespace needlework {

static_assert(std::atomic<double>::is_always_lock_free && std::atomic<uint64_t>::is_always_lock_free);

SharedMeter::Loan::Loan(SharedMeter& lender) : shared(lender) {
  while (shared.held.exchange(true, std::memory_order_acquire))
    std::this_thread::yield();
  shared.catchUp();
}

SharedMeter::Loan::~Loan() {
  shared.publishNames();
  shared.publishTotals(shared.meter->measurement().integratedLufs());
  shared.held.store(false, std::memory_order_release);
}

SharedMeter::SharedMeter() {
  for (size_t index = 0; index < wanted.size(); ++index)
    wanted[index] = settingSpecs[index].initial;
  backlog.prepare(format);
  publishNames();
}

Problem SharedMeter::prepare(const Format& newFormat) {
  const Loan loan(*this);
  meter->markInterruption();
  Problem problem = newFormat.problem();
  supported = !problem;
  if (supported && !(newFormat == format)) {
    format = newFormat;
    backlog.prepare(format);
    if (!awaitsAudio)
      meter->prepare(format, *this);
  }
  return problem;
}

MeasurementId SharedMeter::replace(std::unique_ptr<Meter> loaded) {
  const Loan loan(*this);
  loaded->succeed(*meter);
  meter.swap(loaded);
  awaitsAudio = true;
  applySettings();
  publishMoving(meter->frame());
  return meter->measurement().id;
}

void SharedMeter::set(Setting setting, double value) {
  const auto index = static_cast<size_t>(setting);
  if (index >= settingSpecs.size() || std::isnan(value))
    return;
  const SettingSpec& spec = settingSpecs[index];
  value = std::clamp(spec.kind == SettingKind::number ? value : std::round(value), spec.min, spec.max);
  if (wanted[index].exchange(value, std::memory_order_relaxed) != value)
    settingChanges.fetch_add(1, std::memory_order_release);
}

Headline SharedMeter::headline() const {
  return {headlineReading(momentaryLufs), headlineReading(shortTermLufs), headlineReading(integratedLufs),
          headlineReading(maxTruePeakDbtp), headlineReading(dialogueLufs)};
}

void SharedMeter::publishMoving(const Frame& frame) {
  momentaryLufs.store(frame.ballistics[0], std::memory_order_relaxed);
  shortTermLufs.store(frame.shortTerm, std::memory_order_relaxed);
}

void SharedMeter::take(const Frame& frame) {
  publishMoving(frame);
  // A measurement that is held has no rows to tell of its last moments, or of a reset.
  if (!meter->isRunning() && frame.tick % ticksPerRow == 0)
    publishTotals(meter->measurement().integratedLufs());
  frames.push(frame);
}

void SharedMeter::take(const Row& row) {
  if (row.isCurrent && !row.isSlot)
    publishTotals(row.integrated);
  publishNames();
  // A lost slot leaves a gap or an older pass, and the user must hear of it.
  if (!rows.push(row) && row.isSlot && row.isCurrent)
    meter->countDroppedFrames(static_cast<uint64_t>(format.sampleRate) / rowsPerSecond);
}

void SharedMeter::takeEnding(const Figures& ending) {
  endings.push(ending);
  publishNames();
}

void SharedMeter::publishNames() {
  names.store({meter->measurement().id, meter->undoableMeasurement()}, std::memory_order_release);
}

void SharedMeter::publishTotals(double integrated) {
  integratedLufs.store(integrated, std::memory_order_relaxed);
  maxTruePeakDbtp.store(meter->measurement().maxTruePeakDbtp(), std::memory_order_relaxed);
  dialogueLufs.store(meter->measurement().dialogueLufs(), std::memory_order_relaxed);
}

SettingValues SharedMeter::settings() const {
  SettingValues present;
  for (size_t index = 0; index < wanted.size(); ++index)
    present.values[index] = wanted[index].load(std::memory_order_relaxed);
  return present;
}

void SharedMeter::applyReset() {
  resetIsWanted.store(false, std::memory_order_relaxed);
  meter->reset(*this);
  publishNames();
  publishTotals(meter->measurement().integratedLufs());
}

void SharedMeter::applySettings() {
  appliedChanges = settingChanges.load(std::memory_order_acquire);
  meter->configure(settings(), *this);
}

} // namespace needlework
