#include "meter/Meter.h"

#include <chrono>

namespace needlework {
namespace {

double unixSeconds() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

} // namespace

Meter::Meter() {
  NoSink sink;
  prepare({}, sink);
  configure(settings, sink);
}

void Meter::prepare(const Format& format, ReadingsSink& sink) {
  const bool sameChannels = audio.hasChannels(format.channels);
  if (sameChannels && std::round(format.sampleRate) == audio.rate())
    return;

  markBoundary(sink);
  audio.prepare(format, settings);
  playhead.setSampleRate(audio.rate());
  if (sameChannels)
    return;
  live.clearChannels();
  for (Measurement& each : measurements) {
    // A log that was resumed before any audio is not of the channels that are being replaced.
    if (liveTicks > 0)
      each.clearChannels();
    each.channelCount = audio.channelCount();
  }
}

void Meter::configure(const SettingValues& newSettings, ReadingsSink& sink) {
  settings = newSettings;
  updateRunning(sink);
  audio.configure(settings);
  live.configure(settings);
  for (Measurement& each : measurements) {
    each.configure(settings);
    cutterOf(each).configure(settings);
  }
}

void Meter::reset(ReadingsSink& sink, uint64_t filedOverTicks) {
  markBoundary(sink);
  auto ending = measurement().ticks > filedOverTicks ? std::optional(figures()) : std::nullopt;
  measurements.reset();
  cutterOf(measurement()).forget();
  if (soundInLastTick)
    measurement().markBreak();
  if (ending) {
    stamp(ending->openRow);
    sink.takeEnding(*ending);
  }
}

void Meter::adoptMeasurement(const Meter& other, ReadingsSink& sink) {
  reset(sink, UINT64_MAX);
  measurements.replaceCurrent(other.measurement());
  measurement().channelCount = audio.channelCount();
  measurement().configure(settings);
}

void Meter::succeed(const Meter& replaced) {
  playhead.takeOver(replaced.playhead);
  measurements.succeed(replaced.measurements);
  for (Measurement& each : measurements)
    each.channelCount = audio.channelCount();
}

void Meter::markJoint() {
  if (soundInLastTick)
    staleFrames = audio.framesInTick() + AudioStage::memoryFrames;
}

void Meter::countDroppedFrames(uint64_t frames) {
  for (Measurement& each : measurements)
    each.droppedFrames += frames;
}

Frame Meter::frame() const {
  Frame frame;
  frame.tick = liveTicks;
  frame.measurement = measurement().id;
  frame.channelCount = audio.channelCount();
  frame.on = live.on;
  live.fill(frame);
  return frame;
}

Figures Meter::figures() {
  Figures figures;
  figures.running = running;
  figures.canUndoReset = undoableMeasurement() != 0;
  measurement().read(figures);
  return figures;
}

void Meter::followTurn(ReadingsSink& sink) {
  // A timeline is made of many starts.
  if (playhead.isRolling() && settings.isOn(Setting::resetOnStart) && !settings.isOn(Setting::overwrite))
    reset(sink);
  updateRunning(sink);
}

void Meter::updateRunning(ReadingsSink& sink) {
  const bool shouldRun =
      !settings.isOn(Setting::paused) && (playhead.isRolling() || !settings.isOn(Setting::followTransport));
  if (shouldRun == running)
    return;
  markBoundary(sink);
  running = shouldRun;
  if (running && soundInLastTick)
    for (Measurement& each : measurements)
      each.markBreak();
}

/** Keeps the audio before this frame out of the ticks after it. */
void Meter::markBoundary(ReadingsSink& sink) {
  endPass(sink);
  passes.stop();
  staleFrames = soundInLastTick ? AudioStage::memoryFrames : 0;
}

void Meter::endTick(ReadingsSink& sink) {
  Tick tick;
  audio.take(tick);
  soundInLastTick = tick.highestTruePeak > 0 || tick.highestSamplePeak > 0;
  if (staleFrames > 0) {
    tick.highestTruePeak = 0;
    std::fill_n(tick.truePeak, tick.channelCount, 0.0);
  }
  staleFrames -= std::min<uint64_t>(staleFrames, audio.framesInTick());
  const uint64_t invalidSamples = audio.nextTick();

  live.step(tick);
  for (Measurement& each : measurements) {
    if (each.id == 0)
      continue;
    each.invalidSamples += invalidSamples;
    if (running && each.step(tick, live))
      publishRow(each, sink);
    if (SlotCutter& cutter = cutterOf(each); cutter.isCutting()) {
      cutter.step(tick, live);
      publishSlots(each, sink);
    }
  }
  if (++liveTicks % ticksPerFrame == 0)
    sink.take(frame());
}

void Meter::publishRow(Measurement& ended, ReadingsSink& sink) {
  Row row = ended.closeRow();
  row.isCurrent = &ended == &measurement();
  stamp(row);
  sink.take(row);
}

void Meter::stamp(Row& row) const {
  row.trim = settings.values[static_cast<size_t>(Setting::trimDb)];
  row.clockSeconds = unixSeconds();
  row.timelineSeconds = playhead.timelineSeconds();
}

} // namespace needlework
