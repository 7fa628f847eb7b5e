#pragma once

#include "Bytes.h"
#include "audio/Strides.h"
#include "speech/Network.h"

#include <array>

namespace needlework {

/** What the speech detector hears: the mean of some channels, at 16 kHz. It is half a millisecond late. */
class SpeechInput {
public:
  /** Starts from silence. */
  void prepare(uint32_t sampleRate);
  /** `choice` is the value of the setting. */
  void choose(size_t choice, const Role* roles, size_t channelCount);

  /** Takes the waiting frames of a stride, which follow `framesBefore` others in their tick. */
  void take(const StrideState& state, size_t framesBefore, size_t frames);
  /** Gives the samples of a tick whose millisecond ends `lateThousandths` of a frame after its frames do. */
  void endTick(size_t tickFrames, uint32_t lateThousandths, double* samples);
  void clear() { mix = {}; }

  void save(ByteWriter& out) const;
  void load(ByteReader& in);

private:
  static constexpr size_t tapGroup = 16, mostFrames = static_cast<size_t>(maxSampleRate) / 1000;

  std::array<uint8_t, maxChannels> channels{};
  size_t heardCount = 0;

  uint32_t rate = 0;
  /** The filter spans a millisecond. It is tabled for each of `phases` places between two frames. */
  size_t taps = 0, phases = 0;
  alignas(64) std::array<float, 4096> filters{};
  /** The last `taps` frames before the tick, and then its own. */
  std::array<float, 2 * mostFrames + 2> mix{};
};

} // namespace needlework
