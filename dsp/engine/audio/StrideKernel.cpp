// Compiled once for each instruction set, as the function NEEDLEWORK_KERNEL. All else here is local, inlined
// or typed by its vector, so that the linker cannot hand wide instructions to a processor without them.

#include "audio/Strides.h"

#include <utility>

#if NEEDLEWORK_KERNEL_IS_VECTOR
#include <xsimd/xsimd.hpp>
#endif

namespace needlework::kernels {
namespace {

#if NEEDLEWORK_KERNEL_IS_VECTOR
using Floats = xsimd::batch<float>;
using Doubles = xsimd::batch<double>;
/** Enough for stereo. */
using FewDoubles = std::conditional_t<Doubles::size == 2, Doubles, xsimd::batch<double, xsimd::sse2>>;
NEEDLEWORK_INLINE bool allOf(xsimd::batch_bool<float> conditions) {
  return xsimd::all(conditions);
}
#else
using Floats = float;
using Doubles = double;
using FewDoubles = double;
NEEDLEWORK_INLINE bool allOf(bool condition) {
  return condition;
}
#endif

constexpr size_t floatLanes = ops::laneCount<Floats>, doubleLanes = ops::laneCount<Doubles>;
static_assert(maxStrideFrames % floatLanes == 0 && maxChannels % doubleLanes == 0);

using Plane = float[maxStrideFrames];

/** Folds the lanes in halves, which compilers turn into a few shuffles. */
template <size_t count, class Combine>
NEEDLEWORK_INLINE float fold(const float (&lanes)[count], Combine combine) {
  if constexpr (count == 1) {
    return lanes[0];
  } else {
    float half[count / 2];
    for (size_t lane = 0; lane < count / 2; ++lane)
      half[lane] = combine(lanes[lane], lanes[lane + count / 2]);
    return fold(half, combine);
  }
}

template <class Combine>
NEEDLEWORK_INLINE void foldInto(double& total, Floats values, Combine combine) {
  float lanes[floatLanes];
  ops::store(lanes, values);
  total = combine(total, static_cast<double>(fold(lanes, combine)));
}

constexpr auto plus = [](auto a, auto b) { return a + b; };
constexpr auto larger = [](auto a, auto b) { return ops::maximum(a, b); };

/** 1 in the lanes that hold one of the remaining frames, and 0 in the others. */
NEEDLEWORK_INLINE Floats laneWeights(size_t remaining) {
  static constexpr float onesThenZeros[32] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
  return ops::load<Floats>(onesThenZeros + 16 - remaining);
}

void silenceInvalid(float* samples, size_t frames, uint64_t& count) {
  auto valid = Floats(0) == Floats(0);
  for (size_t frame = 0; frame < frames; frame += floatLanes)
    valid = valid & (ops::absolute(ops::load<Floats>(samples + frame)) <= Floats(largestValidSample));
  if (allOf(valid))
    return;
  for (size_t frame = 0; frame < frames; ++frame)
    if (!(ops::absolute(samples[frame]) <= largestValidSample)) {
      samples[frame] = 0;
      ++count;
    }
}

template <class Waveform>
void runWaveform(const typename Waveform::Constants& constants, StrideState& state, size_t channel,
                 size_t frames, Plane& truePeaks) {
  Floats rectified(0), square(0), truePeak(0), samplePeak(0);
  Waveform::template run<Floats>(constants, state.lines[channel], frames,
                                 [&](size_t frame, auto out) NEEDLEWORK_INLINE_LAMBDA {
                                   ops::store(truePeaks + frame, out.truePeak);
                                   if (frames - frame < floatLanes) {
                                     const Floats weights = laneWeights(frames - frame);
                                     out.rectified *= weights;
                                     out.square *= weights;
                                     out.truePeak *= weights;
                                     out.samplePeak *= weights;
                                   }
                                   rectified += out.rectified;
                                   square += out.square;
                                   truePeak = ops::maximum(truePeak, out.truePeak);
                                   samplePeak = ops::maximum(samplePeak, out.samplePeak);
                                 });
  foldInto(state.totals.rectified[channel], rectified, plus);
  foldInto(state.totals.square[channel], square, plus);
  foldInto(state.totals.truePeak[channel], truePeak, larger);
  foldInto(state.totals.samplePeak[channel], samplePeak, larger);
}

void runProduct(const StrideSetup& setup, StrideState& state, size_t frames) {
  using graphs::Product;
  std::memcpy(state.productLines[Product::leftLine].stride(), state.lines[setup.left][0].stride(),
              sizeof(Plane));
  std::memcpy(state.productLines[Product::rightLine].stride(), state.lines[setup.right][0].stride(),
              sizeof(Plane));
  Floats sum(0);
  Product::run<Floats>({}, state.productLines, frames, [&](size_t frame, auto out) NEEDLEWORK_INLINE_LAMBDA {
    sum += frames - frame < floatLanes ? out.product * laneWeights(frames - frame) : out.product;
  });
  foldInto(state.totals.product, sum, plus);
}

template <class V, size_t... lane>
NEEDLEWORK_INLINE V gather(const float* const* planes, size_t frame, std::index_sequence<lane...>) {
  return V{static_cast<double>(planes[lane][frame])...};
}

/** Steps a lanes graph over the channels from `first` on, and folds each step's outputs into their totals. */
template <class Graph, class V, class PlaneOf, class Fold>
NEEDLEWORK_INLINE void runLaneGroup(const typename Graph::Constants constants,
                                    double (*savedCells)[maxChannels], double* totals, size_t first,
                                    size_t frames, PlaneOf planeOf, Fold fold) {
  constexpr size_t lanes = ops::laneCount<V>;
  const float* planes[lanes];
  for (size_t lane = 0; lane < lanes; ++lane)
    planes[lane] = planeOf(first + lane);
  V cells[Graph::cellCount];
  for (size_t cell = 0; cell < Graph::cellCount; ++cell)
    cells[cell] = ops::load<V>(savedCells[cell] + first);

  // Each step waits for the one before it, so gathering the next frame costs no time.
  auto total = ops::load<V>(totals + first);
  for (size_t frame = 0; frame < frames; ++frame)
    total = fold(
        total, Graph::step(constants, cells, {gather<V>(planes, frame, std::make_index_sequence<lanes>())}));

  ops::store(totals + first, total);
  for (size_t cell = 0; cell < Graph::cellCount; ++cell)
    ops::store(savedCells[cell] + first, cells[cell]);
}

template <class Graph, class PlaneOf, class Fold>
void runLanes(const typename Graph::Constants& constants, double (*cells)[maxChannels], double* totals,
              size_t channelCount, size_t frames, PlaneOf planeOf, Fold fold) {
  static constexpr Plane silence{};
  const auto planeOrSilence = [&](size_t channel) {
    return channel < channelCount ? planeOf(channel) : silence;
  };
  for (size_t first = 0; first < channelCount; first += doubleLanes)
    if (channelCount - first <= ops::laneCount<FewDoubles>)
      runLaneGroup<Graph, FewDoubles>(constants, cells, totals, first, frames, planeOrSilence, fold);
    else
      runLaneGroup<Graph, Doubles>(constants, cells, totals, first, frames, planeOrSilence, fold);
}

} // namespace

void NEEDLEWORK_KERNEL(const StrideSetup& setup, StrideState& state, size_t frames) {
  alignas(64) Plane truePeaks[maxChannels];
  for (size_t channel = 0; channel < setup.channelCount; ++channel) {
    silenceInvalid(state.lines[channel][0].stride(), frames, state.invalidSamples);
    if (setup.oversampling == 8)
      runWaveform<graphs::Waveform8x>(setup.waveform8x, state, channel, frames, truePeaks[channel]);
    else if (setup.oversampling == 4)
      runWaveform<graphs::Waveform4x>(setup.waveform4x, state, channel, frames, truePeaks[channel]);
    else if (setup.oversampling == 2)
      runWaveform<graphs::Waveform2x>(setup.waveform2x, state, channel, frames, truePeaks[channel]);
    else
      runWaveform<graphs::Waveform1x>(setup.waveform1x, state, channel, frames, truePeaks[channel]);
  }

  runLanes<graphs::Weighting>(
      setup.weighting, state.weightingCells, state.totals.weightedPower, setup.channelCount, frames,
      [&](size_t channel) { return state.lines[channel][0].stride(); },
      [](auto sum, auto out) { return sum + out.power; });
  // Here it runs while the filters above are still waiting for their last steps.
  if (setup.hasPair)
    runProduct(setup, state, frames);
  if (setup.quasiPeakOn)
    runLanes<graphs::QuasiPeak>(
        setup.quasiPeak, state.quasiPeakCells, state.totals.quasiPeak, setup.channelCount, frames,
        [&](size_t channel) { return truePeaks[channel]; },
        [](auto most, auto out) { return ops::maximum(most, out.level); });
}

} // namespace needlework::kernels
