#pragma once

#include "strip/Lettering.h"
#include "strip/Scene.h"

namespace needlework::strip {

/** Where the parts of the strip go, in logical pixels. */
struct Layout {
  Layout() = default;
  Layout(Box window, const Scene& scene);

  /** The size of small print, by which the rest is measured. */
  float em = 0;
  Box header, bars, figure, warning;
  std::vector<Box> cards;
  bool barsAreUpright = false;
  juce::StringArray warningLines;

private:
  void placeWarning(Box& room, const juce::String& text);
  Box placeCards(Box room, int count);
  void placeLoudness(Box room);

  float gap = 0;
};

/** The width of the letters M, S and I at the left. */
inline constexpr float headEms = 1.5F;
/** A narrower figure takes two lines. */
inline constexpr float narrowEms = 11;
inline constexpr float warningLineEms = 1.25F, warningIndentEms = 1.7F;

} // namespace needlework::strip
