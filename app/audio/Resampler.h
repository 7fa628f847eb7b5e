#pragma once

#include "audio/Source.h"

#include <cstddef>
#include <vector>

namespace needlework::app {

/** Converts stereo for listening with a windowed sinc. JUCE's converters let aliases through: see
 * docs/app.md. */
class Resampler {
public:
  Resampler(double fromRate, double toRate);

  /** Fills `output`, calling `pull(Stereo)` to have each stretch of silent input filled. Never allocates. */
  template <typename Pull>
  void render(Stereo output, const Pull& pull) {
    if (step == 1)
      return pull(output);
    for (int frame = 0; frame < output.frames; ++frame) {
      while (position + reach >= static_cast<double>(left.size()))
        pull(makeRoom());
      interpolate(output.left[frame], output.right[frame]);
    }
  }

private:
  Stereo makeRoom();
  void interpolate(float& leftOutput, float& rightOutput);

  /** Input frames to each output frame. */
  double step;
  /** Input frames on each side of `position` that count. */
  double reach;
  std::vector<float> kernel;
  std::vector<float> left;
  std::vector<float> right;
  double position;
};

} // namespace needlework::app
