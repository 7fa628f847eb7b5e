#pragma once

#include "generated/Model.h"

#include <optional>
#include <string>
#include <vector>

namespace needlework {

/** What went wrong, in words for the user; empty on success. */
using Problem = std::optional<std::string>;

struct Format {
  double sampleRate = 48000;
  /** The role of each channel, in buffer order. */
  std::vector<Role> channels{Role::L, Role::R};

  /** Why this format cannot be measured, if it cannot. */
  Problem problem() const {
    if (!(sampleRate >= minSampleRate && sampleRate <= maxSampleRate))
      return "The sample rate must be from 8 to 384 kHz.";
    if (channels.empty() || channels.size() > maxChannels)
      return "There must be from 1 to " + std::to_string(maxChannels) + " channels.";
    for (const Role role : channels)
      if (static_cast<size_t>(role) >= roleNames.size())
        return "A channel has an unknown role.";
    return std::nullopt;
  }

  bool operator==(const Format& other) const {
    return sampleRate == other.sampleRate && channels == other.channels;
  }
};

/** What the host says about one block. */
struct Transport {
  bool rolling = true;
  /** Position of the block's first frame. */
  std::optional<double> timelineSeconds;
  /** No deadline holds, so processing may wait and allocate in order to keep all of the history. */
  bool offline = false;
  /** When the block came, on a steady clock. It tells a transport that stood from one that rolled on unseen.
   */
  std::optional<double> clockSeconds = std::nullopt;
  /** The host has said, since the last block, that it stopped processing. */
  bool afterStop = false;

  /** Moves on to a later part of the block. */
  void advance(double seconds) {
    if (rolling && timelineSeconds)
      *timelineSeconds += seconds;
    if (clockSeconds)
      *clockSeconds += seconds;
  }
};

} // namespace needlework
