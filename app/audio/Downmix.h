#pragma once

#include "Format.h"
#include "audio/Source.h"

namespace needlework::app {

struct StereoGains {
  float left, right;
};

/** After ITU-R BS.775: all but the front pair at −3 dB, and no LFE. */
inline StereoGains downmixGains(Role role) {
  constexpr float half = 0.70710678F;
  switch (role) {
  case Role::L:
    return {1, 0};
  case Role::R:
    return {0, 1};
  case Role::LFE:
    return {0, 0};
  case Role::M:
  case Role::C:
  case Role::X:
    return {half, half};
  default:
    return roleNames[static_cast<size_t>(role)][0] == 'L' ? StereoGains{half, 0} : StereoGains{0, half};
  }
}

/** Adds interleaved frames to `output`. */
inline void downmix(const float* interleaved, const std::vector<Role>& roles, Stereo output) {
  for (size_t channel = 0; channel < roles.size(); ++channel) {
    const auto gains = downmixGains(roles[channel]);
    const float* sample = interleaved + channel;
    for (int frame = 0; frame < output.frames; ++frame, sample += roles.size()) {
      output.left[frame] += gains.left * *sample;
      output.right[frame] += gains.right * *sample;
    }
  }
}

} // namespace needlework::app
