#pragma once

#include <cstddef>

namespace needlework::speech {

/** The network hears 16 kHz. A step takes 32 ms of it, after the last 4 ms of the step before. */
inline constexpr size_t samplesPerTick = 16, stepSamples = 512, contextSamples = 64;
inline constexpr size_t spectrumCount = 4, binCount = 129, paddedBinCount = 160;
inline constexpr size_t cellCount = 128, gateCount = 4 * cellCount;
/** Two copies of the LSTM hear the same sound, and forget at different times. */
inline constexpr size_t memoryCount = 2;

/** All that the network works on. Its layout is the same for every instruction set. */
struct alignas(64) Network {
  /** With these, a step can be worked out anew. The last 64 samples mirror those before them. */
  float samples[contextSamples + stepSamples + 64];
  float hidden[memoryCount * cellCount], cells[memoryCount * cellCount];

  float real[spectrumCount * paddedBinCount], imaginary[spectrumCount * paddedBinCount];
  /** The zeros with which a convolution pads stand before `features1`, and around `magnitudes`. */
  float features1[(1 + spectrumCount) * 128], features2[2 * 64], features3[64], features4[128];
  float sharedGates[gateCount], gates[memoryCount * gateCount];
  float magnitudes[(1 + spectrumCount + 1) * binCount];

  /** The log odds of speech. */
  float logits[memoryCount];
};

/** A step is cut into stages of like cost. Only the last changes the memories and the logits. */
inline constexpr size_t stageCount = 18;
using NetworkKernel = void (*)(Network&, size_t stage);

} // namespace needlework::speech
