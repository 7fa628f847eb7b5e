#pragma once

#include "strip/Lettering.h"
#include "strip/Scene.h"

namespace needlework::strip {

/** Integrated with its name and unit, and the true-peak lamp, in device pixels. */
class Figure {
public:
  Figure(Box room, float em);

  /** All but the number. */
  void paintFace(juce::Graphics& graphics, const Scene& scene) const;
  void paintNumber(juce::Graphics& graphics, const juce::String& text) const;
  /** Holds any number, and nothing of the face. */
  Box area() const { return number.expanded(0, 0.5F + 0.02F * large.size); }

private:
  void placeInOneLine(Box room, float em);
  void placeInTwoLines(Box room);

  Type large{}, small{}, caption{};
  const char* name = "INTEGRATED";
  Box nameBox, number, unit, lamp;
};

} // namespace needlework::strip
