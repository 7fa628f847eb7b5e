// Silero VAD, a stage at a time. Compiled once for each instruction set, under the rules of StrideKernel.cpp.

#include "nodes/Operations.h"
#include "speech/Layers.h"
#include "speech/Network.h"

#if NEEDLEWORK_KERNEL_IS_VECTOR
#include <xsimd/xsimd.hpp>
#endif

namespace needlework::kernels {
namespace {

using namespace speech;

#if NEEDLEWORK_KERNEL_IS_VECTOR
using Floats = xsimd::batch<float>;
#else
using Floats = float;
#endif

constexpr size_t lanes = ops::laneCount<Floats>;
constexpr size_t windowSamples = 256, hopSamples = 128;

/** Vectors of numbers, each `stride` after the one before. They may overlap. */
template <class Number>
struct Columns {
  Number* first;
  size_t stride = 0;
};

struct Groups {
  size_t first, count;
};

enum class Activation { none, rectified };

/** Some groups of a layer's outputs, for several inputs at once, so that each weight is loaded once. */
template <size_t columns, Activation activation, class AnyLayer>
void apply(const AnyLayer& layer, Columns<const float> in, Columns<float> out,
           Groups groups = {0, AnyLayer::groups}, const float* biases = nullptr) {
  // Eight sums hide the latency of a multiplication, and leave registers for the weights.
  constexpr size_t width = 8 / columns < groupSize / lanes ? 8 / columns : groupSize / lanes;
  for (size_t output = groups.first * groupSize; output < (groups.first + groups.count) * groupSize;
       output += width * lanes) {
    Floats sums[columns][width];
    for (auto& column : sums)
      for (size_t part = 0; part < width; ++part)
        column[part] = ops::load<Floats>((biases != nullptr ? biases : layer.biases) + output + part * lanes);

    const float* weights = layer.weights + output / groupSize * groupSize * layer.inputs + output % groupSize;
    for (size_t input = 0; input < layer.inputs; ++input, weights += groupSize)
      for (size_t column = 0; column < columns; ++column)
        for (size_t part = 0; part < width; ++part)
          sums[column][part] +=
              ops::load<Floats>(weights + part * lanes) * Floats(in.first[column * in.stride + input]);

    for (size_t column = 0; column < columns; ++column)
      for (size_t part = 0; part < width; ++part)
        ops::store(out.first + column * out.stride + output + part * lanes,
                   activation == Activation::rectified ? ops::maximum(sums[column][part], Floats(0))
                                                       : sums[column][part]);
  }
}

/** Half of a Fourier transform. Its basis is even or odd, so each window is first folded in two. */
template <class Basis>
void transform(const Basis& basis, float sign, const float* samples, Columns<float> out) {
  constexpr size_t half = windowSamples / 2;
  float folded[spectrumCount * half];
  for (size_t spectrum = 0; spectrum < spectrumCount; ++spectrum) {
    const float* window = samples + spectrum * hopSamples;
    for (size_t index = 1; index < half; ++index)
      folded[spectrum * half + index - 1] = window[index] + sign * window[windowSamples - index];
    folded[spectrum * half + half - 1] = window[half];
  }
  apply<spectrumCount, Activation::none>(basis, {folded, half}, out);
}

void takeMagnitudes(Network& net) {
  for (size_t spectrum = 0; spectrum < spectrumCount; ++spectrum) {
    float* magnitudes = net.magnitudes + (1 + spectrum) * binCount;
    const float* reals = net.real + spectrum * paddedBinCount;
    for (size_t bin = 0; bin < binCount - 1; bin += lanes) {
      const auto real = ops::load<Floats>(reals + bin);
      const auto imaginary = ops::load<Floats>(net.imaginary + spectrum * paddedBinCount + bin);
      ops::store(magnitudes + bin, ops::squareRoot(real * real + imaginary * imaginary));
    }
    magnitudes[binCount - 1] = ops::absolute(reals[binCount - 1]);
  }
}

NEEDLEWORK_INLINE Floats sigmoid(Floats x) {
  return Floats(1) / (Floats(1) + ops::exponential(ops::minimum(-x, Floats(80))));
}

NEEDLEWORK_INLINE Floats hyperbolicTangent(Floats x) {
  return Floats(2) * sigmoid(x + x) - Floats(1);
}

void remember(Network& net) {
  float rectified[memoryCount * cellCount], outputs[memoryCount * groupSize];
  for (size_t index = 0; index < memoryCount * cellCount; index += lanes) {
    const float* gates = net.gates + index / cellCount * gateCount + index % cellCount;
    const auto gate = [gates](size_t which) { return ops::load<Floats>(gates + which * cellCount); };
    const Floats cell = sigmoid(gate(0)) * hyperbolicTangent(gate(2)) +
                        sigmoid(gate(1)) * ops::load<Floats>(net.cells + index);
    const Floats hidden = sigmoid(gate(3)) * hyperbolicTangent(cell);
    ops::store(net.cells + index, cell);
    ops::store(net.hidden + index, hidden);
    ops::store(rectified + index, ops::maximum(hidden, Floats(0)));
  }
  apply<memoryCount, Activation::none>(readout, {rectified, cellCount}, {outputs, groupSize});
  for (size_t memory = 0; memory < memoryCount; ++memory)
    net.logits[memory] = outputs[memory * groupSize];
}

} // namespace

void NEEDLEWORK_KERNEL(Network& net, size_t stage) {
  constexpr auto none = Activation::none, rectified = Activation::rectified;
  if (stage == 0) {
    transform(cosines, 1, net.samples, {net.real, paddedBinCount});
  } else if (stage == 1) {
    transform(sines, -1, net.samples, {net.imaginary, paddedBinCount});
    takeMagnitudes(net);
  } else if (stage < 6) {
    apply<4, rectified>(convolution1, {net.magnitudes, binCount}, {net.features1 + 128, 128}, {stage - 2, 1});
  } else if (stage < 8) {
    apply<2, rectified>(convolution2, {net.features1, 256}, {net.features2, 64}, {stage - 6, 1});
  } else if (stage == 8) {
    apply<1, rectified>(convolution3, {net.features2}, {net.features3});
    apply<1, rectified>(convolution4, {net.features3}, {net.features4});
  } else if (stage < 13) {
    apply<1, none>(inputGates, {net.features4}, {net.sharedGates}, {4 * (stage - 9), 4});
  } else if (stage < stageCount - 1) {
    apply<memoryCount, none>(recurrentGates, {net.hidden, cellCount}, {net.gates, gateCount},
                             {4 * (stage - 13), 4}, net.sharedGates);
  } else {
    remember(net);
  }
}

} // namespace needlework::kernels
