#include "audio/Resampler.h"

#include <algorithm>
#include <cmath>

namespace needlework::app {
namespace {

constexpr double pi = 3.14159265358979323846;
constexpr int zeroCrossings = 24;
constexpr int kernelPoints = 256 * zeroCrossings;
/** Of the lower Nyquist frequency, leaving room for the filter's slope. */
constexpr double bandwidth = 0.93;
constexpr int pullFrames = 128;

} // namespace

Resampler::Resampler(double fromRate, double toRate)
    : step(fromRate / toRate), reach(zeroCrossings * std::max(1.0, step) / bandwidth),
      kernel(kernelPoints + 2), left(2 * static_cast<size_t>(std::ceil(reach)) + pullFrames + 1),
      right(left.size()), position(static_cast<double>(left.size())) {
  for (int point = 0; point < kernelPoints; ++point) {
    const double angle = pi * point / kernelPoints;
    const double blackman = 0.42 + 0.5 * std::cos(angle) + 0.08 * std::cos(2 * angle);
    const double sinc = point == 0 ? 1 : std::sin(zeroCrossings * angle) / (zeroCrossings * angle);
    kernel[static_cast<size_t>(point)] = static_cast<float>(sinc * blackman * zeroCrossings / reach);
  }
}

Stereo Resampler::makeRoom() {
  for (auto* channel : {&left, &right})
    std::fill(std::copy(channel->begin() + pullFrames, channel->end(), channel->begin()), channel->end(),
              0.0F);
  position -= pullFrames;
  return {&left[left.size() - pullFrames], &right[right.size() - pullFrames], pullFrames};
}

void Resampler::interpolate(float& leftOutput, float& rightOutput) {
  const auto first = static_cast<int>(std::ceil(position - reach));
  const auto last = static_cast<int>(position + reach);
  const auto pointsPerFrame = static_cast<float>(kernelPoints / reach);
  const auto centre = static_cast<float>(position - first);
  float leftSum = 0;
  float rightSum = 0;
  for (int frame = first; frame <= last; ++frame) {
    const float point = std::abs(static_cast<float>(frame - first) - centre) * pointsPerFrame;
    const auto below = static_cast<int>(point);
    const float* pair = kernel.data() + below;
    const float weight = pair[0] + (point - static_cast<float>(below)) * (pair[1] - pair[0]);
    leftSum += weight * left[static_cast<size_t>(frame)];
    rightSum += weight * right[static_cast<size_t>(frame)];
  }
  leftOutput = leftSum;
  rightOutput = rightSum;
  position += step;
}

} // namespace needlework::app
