#pragma once

#include "Bytes.h"
#include "speech/Steadiness.h"

namespace needlework {

/**
 * The speech detector. It takes a tick of 16 kHz audio at each step, and gives the log odds of speech in the
 * latest 32 ms that it has worked out. The work on those is spread over the ticks after them.
 *
 * Silero's LSTM drifts in long music, and is rash just after a fresh start. So two copies run, each of which
 * forgets all every 5 s, in turns; the more doubtful one answers.
 */
class SpeechNetwork {
public:
  /** A step's samples are all multiplied by the `gain` of its last tick. */
  template <class... Samples>
  double step(double gain, Samples... samples) {
    static_assert(sizeof...(samples) == speech::samplesPerTick);
    const float tick[]{static_cast<float>(samples)...};
    return hear(gain, tick);
  }
  double hear(double gain, const float* tick);

  double harmonicSteadiness() const { return steadiness.ofHarmonics; }
  double shapeSteadiness() const { return steadiness.ofShape; }
  double voicePower() const { return steadiness.power; }

  void clear();
  void save(ByteWriter& out);
  void load(ByteReader& in);

private:
  static speech::NetworkKernel chosenKernel();
  template <class Visit>
  void visitState(Visit visit);
  void beginStep(double gain);
  size_t stagesDone() const;

  speech::NetworkKernel kernel = chosenKernel();
  uint64_t ticks = 0;
  speech::Steadiness steadiness;
  float heard[speech::contextSamples + speech::stepSamples]{};
  speech::Network network{};
};

} // namespace needlework
