#pragma once

#include "Bytes.h"
#include "Format.h"
#include "audio/Strides.h"
#include "generated/Readings.h"
#include "speech/SpeechInput.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace needlework {

/**
 * Turns audio into ticks. Tick k ends at frame floor((k + 1) · rate / 1000). Frames wait until they fill a
 * stride or end a tick, so the arithmetic is the same however the host cuts its blocks.
 */
class AudioStage {
public:
  /** Frames until the interpolator has forgotten a sample. */
  static constexpr size_t memoryFrames = 38;

  /** Starts from silence. */
  void prepare(const Format& format, const SettingValues& settings);
  void configure(const SettingValues& settings);

  uint32_t rate() const { return sampleRate; }
  size_t channelCount() const { return setup.channelCount; }
  bool hasChannels(const std::vector<Role>& channels) const {
    return std::equal(channels.begin(), channels.end(), roles.data(), roles.data() + channelCount());
  }
  Format format() const {
    return {static_cast<double>(sampleRate), {roles.data(), roles.data() + channelCount()}};
  }

  /** Takes up to `frames` frames from `offset` on, no further than the end of the tick. Gives how many. */
  template <class Sample>
  size_t feed(const Sample* const* channels, size_t offset, size_t frames) {
    const size_t strideFrames = std::min(maxStrideFrames, tickFrames - measuredFrames);
    const size_t taken = std::min(frames, strideFrames - waitingFrames);
    for (size_t channel = 0; channel < setup.channelCount; ++channel)
      std::copy_n(channels[channel] + offset, taken, state.lines[channel][0].stride() + waitingFrames);
    waitingFrames += taken;
    if (waitingFrames == strideFrames)
      measureWaiting();
    return taken;
  }

  bool tickIsComplete() const { return measuredFrames == tickFrames; }
  size_t framesInTick() const { return measuredFrames + waitingFrames; }
  size_t framesLeftInTick() const { return tickFrames - framesInTick(); }

  /** Completes a tick that has begun with the frames that it has, and counts ticks anew after it. */
  void cutTick();

  /** Before a tick has begun: puts the ticks on a timeline where `frame` is next. Gives the tick's number
   * there. */
  int64_t alignTicks(int64_t frame);

  /** Empties a complete tick into `tick`. */
  void take(Tick& tick);

  /** Begins the next tick. Gives the number of invalid samples in the last. */
  uint64_t nextTick() {
    measuredFrames = 0;
    const uint32_t thousandths = leftoverThousandths + sampleRate;
    tickFrames = thousandths / 1000;
    leftoverThousandths = thousandths % 1000;
    return std::exchange(state.invalidSamples, 0);
  }

  template <class Archive>
  void describe(Archive& archive) {
    archive.section("audio", *this);
    archive.section("audioProduct", state.totals.product);
    archive.section("speechInput", speechInput);
  }
  /** State from other graphs is passed over, which costs no more than a change of sample rate does. */
  void save(ByteWriter& out);
  void load(ByteReader& in);

private:
  void measureWaiting() {
    kernel(setup, state, waitingFrames);
    if (speechIsHeard)
      speechInput.take(state, measuredFrames, waitingFrames);
    measuredFrames += std::exchange(waitingFrames, 0);
  }

  StrideState state;
  StrideSetup setup;
  StrideKernel kernel = chosenInstructionSet().kernel;
  std::array<Role, maxChannels> roles{};
  uint32_t sampleRate = 0, leftoverThousandths = 0;
  size_t tickFrames = 0, measuredFrames = 0, waitingFrames = 0;
  bool speechIsHeard = false;
  SpeechInput speechInput;
};

} // namespace needlework
