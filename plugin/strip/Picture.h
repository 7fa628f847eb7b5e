#pragma once

#include "strip/Bars.h"
#include "strip/Card.h"
#include "strip/Figure.h"
#include "strip/Layout.h"

namespace needlework::strip {

/** One scene at one size. What stands still is painted once, pixel for pixel, and copied from then on. */
class Picture {
public:
  /** The scene and the layout must outlive it. Rectangles, here and below, are in logical pixels. */
  Picture(const Scene& shown, const Layout& places, Box window, float pixelDensity);

  void paint(juce::Graphics& graphics) const;
  /** Each returns what must be painted again. */
  juce::RectangleList<int> move(const Pose& pose);
  juce::Rectangle<int> showIntegrated(double lufs);

  /** Device pixels to a logical one. */
  const float density;

private:
  Box inPixels(Box box) const { return (box * density).toNearestIntEdges().toFloat(); }

  const Scene& scene;
  const Layout& layout;
  juce::Image still;
  std::vector<Card> cards;
  Bars bars;
  const Figure figure;
  juce::String integrated;
};

} // namespace needlework::strip
