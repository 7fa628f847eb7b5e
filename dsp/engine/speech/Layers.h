#pragma once

// The weights of Silero VAD. dsp/generate/speech-weights.ts writes their definitions at build time.

#include <cstddef>

namespace needlework::speech {

/** Outputs that are worked out together: whole vectors of any width. */
inline constexpr size_t groupSize = 32;

/** A matrix and a bias. Each group of outputs has its weights in one run, so that memory is read in order. */
template <size_t inputCount, size_t outputCount>
struct alignas(64) Layer {
  static constexpr size_t inputs = inputCount, groups = (outputCount + groupSize - 1) / groupSize;

  float weights[groups * inputs * groupSize];
  float biases[groups * groupSize];
};

extern const Layer<128, 129> cosines;
extern const Layer<128, 128> sines;
extern const Layer<387, 128> convolution1;
extern const Layer<384, 64> convolution2;
extern const Layer<128, 64> convolution3;
extern const Layer<64, 128> convolution4;
extern const Layer<128, 512> inputGates, recurrentGates;
extern const Layer<128, 1> readout;

} // namespace needlework::speech
