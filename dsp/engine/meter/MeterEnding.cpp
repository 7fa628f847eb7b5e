// How a file ends, worked out on copies of the meter.

#include "meter/Meter.h"

#include <memory>

namespace needlework {
namespace {

/** EBU Tech 3342 has this much silence follow a file, for the range alone. */
constexpr uint64_t rangeTailTicks = 3 * ticksPerSecond / 2;

} // namespace

Figures Meter::finalFigures() const {
  // Silence pushes the last frames through the interpolator.
  const auto copy = std::make_unique<Meter>(*this);
  copy->measurement().stopClock();
  copy->feedSilence(AudioStage::memoryFrames);
  copy->feedSilence(copy->audio.framesLeftInTick());
  Figures figures = copy->figures();
  figures.dialogue.range = copy->measurement().finishDialogueRange(rangeTailTicks / ticksPerRow);
  if (!running)
    return figures;
  figures.seconds += static_cast<double>(audio.framesInTick()) / audio.rate();

  *copy = *this;
  while (copy->measurement().ticks < measurement().ticks + rangeTailTicks)
    copy->feedSilence(copy->audio.framesLeftInTick());
  figures.range = copy->figures().range;
  return figures;
}

void Meter::feedSilence(size_t frames) {
  static constexpr float silence[static_cast<size_t>(maxSampleRate) / ticksPerSecond + 1]{};
  std::array<const float*, maxChannels> channels{};
  channels.fill(silence);
  NoSink sink;
  process(channels.data(), frames, {playhead.isRolling(), std::nullopt, true}, sink);
}

} // namespace needlework
