#pragma once

#include "strip/Lettering.h"
#include "strip/Scene.h"

namespace needlework::strip {

/** One channel's VU meter, in device pixels. */
class Card {
public:
  Card(Box place, float pixelDensity);

  /** The lamp and the print, which never move. */
  void paintFace(juce::Graphics& graphics, const Scene& scene, size_t channel) const;
  void paintNeedle(juce::Graphics& graphics) const;
  /** Adds what must be painted again, if the move can be seen. */
  void moveNeedle(float vu, juce::RectangleList<float>& moved);

private:
  void paintLamp(juce::Graphics& graphics) const;
  juce::Point<float> pointAt(float atDegrees, float radius, float offsetPx = 0) const;
  float asidePx(const Look::Corner& corner) const;

  Box box;
  float density, pixelsAUnit;
  float degrees = look().needle.restDegrees;
};

} // namespace needlework::strip
