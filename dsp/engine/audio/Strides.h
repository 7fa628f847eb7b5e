#pragma once

#include "generated/AudioGraphs.h"
#include "generated/Model.h"
#include "speech/Network.h"

#include <cstdint>
#include <vector>

namespace needlework {

/** Anything larger is as unusable as infinity, and its square would overflow a float: +240 dBFS. */
inline constexpr float largestValidSample = 1e12F;

/** What each channel's strides add up to within one tick. */
struct alignas(64) TickTotals {
  using Row = double[maxChannels];
  Row weightedPower, rectified, square; ///< Sums.
  Row truePeak, samplePeak, quasiPeak;  ///< Maxima.
  double product;                       ///< The sum of L·R.

  template <class Visit>
  void forEachOf(size_t channel, Visit visit) {
    for (double* row : {weightedPower, rectified, square, truePeak, samplePeak, quasiPeak})
      visit(row[channel]);
  }
};

/** All that the audio-rate graphs work on. Its layout is the same for every instruction set. */
struct StrideState {
  /** A channel's input waits in the stride of its first line. */
  Line lines[maxChannels][graphs::Waveform8x::lineCount];
  alignas(64) double weightingCells[graphs::Weighting::cellCount][maxChannels]{};
  alignas(64) double quasiPeakCells[graphs::QuasiPeak::cellCount][maxChannels]{};
  Line productLines[graphs::Product::lineCount];
  TickTotals totals{};
  uint64_t invalidSamples = 0;
};

struct StrideSetup {
  size_t channelCount = 0;
  int oversampling = 8;
  bool quasiPeakOn = false;
  /** Where L and R are, if there are both. */
  bool hasPair = false;
  size_t left = 0, right = 0;
  graphs::Waveform8x::Constants waveform8x;
  graphs::Waveform4x::Constants waveform4x;
  graphs::Waveform2x::Constants waveform2x;
  graphs::Waveform1x::Constants waveform1x;
  graphs::Weighting::Constants weighting;
  graphs::QuasiPeak::Constants quasiPeak;
};

/** Runs the audio-rate graphs over the waiting 1…maxStrideFrames frames, and adds to the totals. */
using StrideKernel = void (*)(const StrideSetup&, StrideState&, size_t frames);

struct InstructionSet {
  const char* name;
  StrideKernel kernel;
  speech::NetworkKernel networkKernel;
};

/** Those that this build has and this processor can run, best first. */
std::vector<InstructionSet> availableInstructionSets();

/** The best one, or the available one that the environment variable NEEDLEWORK_SIMD names. */
InstructionSet chosenInstructionSet();

} // namespace needlework
