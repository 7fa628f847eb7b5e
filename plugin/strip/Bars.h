#pragma once

#include "strip/Lettering.h"
#include "strip/Motion.h"
#include "strip/Scene.h"

namespace needlework::strip {

/** The momentary and short-term bars with their scale, in device pixels. */
class Bars {
public:
  Bars(const Scene& shown, Box room, float emPx, bool upright);

  /** The scale, and the bars unlit. */
  void paintFace(juce::Graphics& graphics) const;
  void paintLevels(juce::Graphics& graphics) const;
  /** Adds what must be painted again. */
  void move(const Pose& pose, juce::RectangleList<float>& moved);

private:
  struct Bar {
    const char* name;
    Argb below, above;
    Box track, head;
    juce::Image lit;
    float litPx = 0;
  };

  void placeUpright(Box room);
  void placeLevel(Box room);
  void paintTrack(juce::Graphics& graphics, Box track, Argb below, Argb above) const;
  void paintTarget(juce::Graphics& graphics) const;
  void paintNumbers(juce::Graphics& graphics) const;
  juce::String numberAt(double lu) const;

  /** Whole pixels from the foot of the scale. */
  float pixelsTo(double lu) const;
  /** The part of a box that lies between two distances from the foot of the scale. */
  Box span(Box box, float fromPx, float toPx) const;

  const Scene& scene;
  const std::vector<double>& marksLu = look().scales[scene.scale];
  const float em, linePx;
  const bool isUpright;
  std::array<Bar, 2> bars;
  /** Empty where there is no room for numbers. */
  Box numbers;
};

} // namespace needlework::strip
