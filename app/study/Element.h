#pragma once

#include "Session.h"
#include "player/Decoder.h"

namespace needlework::app {

/** Every element is brought to this format, so that any can follow any other. */
inline constexpr int trialRate = 48000;
/** One sample of the fader's record. Elements are whole ticks long. */
inline constexpr int tickFrames = trialRate / 100;
/** 0 LU. */
inline constexpr double referenceLufs = -23;

/** A stretch of audio for a trial, in memory and measured. */
struct Element {
  juce::String path;
  juce::Time modified;
  std::vector<float> left, right;
  double loudnessLufs = 0;
  /** Its loudest 400 ms, from its integrated loudness. */
  double maxMomentaryLu = 0;
  /** True if the file is longer than what is used. */
  bool shortened = false;
  /** Why it cannot be used. */
  juce::String problem;
};

/** Blocks for as long as decoding takes, or until `decoder` is cancelled. */
Element loadElement(const juce::String& path, juce::Time modified, Decoder& decoder);

} // namespace needlework::app
