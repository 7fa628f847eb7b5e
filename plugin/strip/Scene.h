#pragma once

#include "Glance.h"
#include "Project.h"

#include <juce_core/juce_core.h>

#include <tuple>

namespace needlework::strip {

/** A few words on something that the readings depend on. `brief` is for a narrow window, and may be empty. */
struct Mark {
  juce::String full, brief;

  bool operator==(const Mark& other) const { return full == other.full; }
};

/** All that the strip shows but for the needles, the bars and the figure. It seldom changes. */
struct Scene {
  juce::String title, warning;
  /** The most important first. */
  std::vector<Mark> marks;
  bool isPaused = false, canUndoReset = false, isStarved = false, isOver = false;

  std::vector<Role> channels;
  size_t face = 0;
  double referenceDbfs = 0;

  size_t scale = 0;
  bool isRelative = false, isEbuMomentary = true;
  double targetLufs = 0, toleranceLu = 0;

  const char* unit() const { return isRelative ? "LU" : "LUFS"; }
  /** A loudness in that unit, to one decimal. */
  juce::String text(double lufs) const;

  auto fields() const {
    return std::tie(title, warning, marks, isPaused, canUndoReset, isStarved, isOver, channels, face,
                    referenceDbfs, scale, isRelative, isEbuMomentary, targetLufs, toleranceLu);
  }
};

/** It has no title, and warns only of what the engine knows. */
Scene sceneOf(const Project& project, const Glance::Status& status, bool isStarved);

/** The place in Frame::ballistics of the slot that is chosen. */
size_t activeBallistics(const Session& session);

/** As `formatLevel` in dsp/model/format.ts, with a plus sign if `isSigned`. */
juce::String levelText(double level, bool isSigned = false, int decimals = 1);

inline juce::String wholeIfPossible(const juce::String& number) {
  return number.endsWith(".0") ? number.dropLastCharacters(2) : number;
}

} // namespace needlework::strip
