// How the meter follows passes over the host's timeline, and publishes their slots.

#include "meter/Meter.h"

namespace needlework {
namespace {

/** Keeps the count of samples far from overflow. */
constexpr double farthestSeconds = 1e9;

} // namespace

void Meter::followTimeline(const Transport& transport, size_t frames, ReadingsSink& sink) {
  if (settings.isOn(Setting::overwrite))
    for (Measurement& each : measurements)
      each.hasTimeline = each.id != 0;

  const double seconds = transport.timelineSeconds.value_or(NAN);
  const bool isPlaced = running && transport.rolling && std::abs(seconds) < farthestSeconds;
  switch (const auto turn =
              passes.follow(isPlaced ? std::optional(seconds) : std::nullopt, frames, audio.rate())) {
  case PassFinder::Turn::none:
    break;
  case PassFinder::Turn::slipsAhead:
  case PassFinder::Turn::slipsBehind:
    for (SlotCutter& cutter : cutters)
      cutter.slip(turn == PassFinder::Turn::slipsAhead ? 1 : -1);
    break;
  case PassFinder::Turn::ends:
    endPass(sink);
    break;
  case PassFinder::Turn::begins:
    endPass(sink);
    // The first tick may be a single sample.
    const auto ringingTicks =
        static_cast<int64_t>(2 + AudioStage::memoryFrames * ticksPerSecond / audio.rate());
    const int64_t tick = audio.alignTicks(std::llround(seconds * audio.rate()));
    for (const Measurement& each : measurements)
      if (each.id != 0)
        cutterOf(each).begin({tick, ringingTicks, !soundInLastTick});
  }
}

void Meter::endPass(ReadingsSink& sink) {
  if (audio.framesInTick() > 0) {
    audio.cutTick();
    endTick(sink);
  }
  offerOpenSlot(sink);
  for (SlotCutter& cutter : cutters)
    cutter.stop();
}

void Meter::offerOpenSlot(ReadingsSink& sink) {
  for (const Measurement& each : measurements) {
    cutterOf(each).offerOpenSlot();
    publishSlots(each, sink);
  }
}

void Meter::publishSlots(const Measurement& owner, ReadingsSink& sink) {
  cutterOf(owner).takeSlots([&](Row& slot) {
    slot.measurement = owner.id;
    slot.isCurrent = &owner == &measurement();
    if (owner.hasTimeline)
      sink.take(slot);
  });
}

} // namespace needlework
