#pragma once

#include "Format.h"

#include <cmath>
#include <utility>

namespace needlework {

/** Follows the host's transport from block to block. */
class Playhead {
public:
  /** Takes the start of a block. True if the transport starts or stops there. */
  bool follow(const Transport& transport) {
    // Between two bounces, or while it is inactive, a host need not say that the transport stood.
    const bool wasInterrupted = std::exchange(interrupted, false) || transport.offline != block.offline;
    const auto expected = timelineSeconds();
    const bool jumped = transport.timelineSeconds && expected &&
                        std::abs(*transport.timelineSeconds - *expected) > slackSeconds;
    const bool turned = transport.rolling != block.rolling || (wasInterrupted && jumped);
    block = transport;
    framesIntoBlock = 0;
    return turned;
  }

  void advance(size_t frames) { framesIntoBlock += frames; }
  void setSampleRate(double rate) {
    block.timelineSeconds = timelineSeconds();
    framesIntoBlock = 0;
    sampleRate = rate;
  }
  /** Says that the host has stopped and restarted the audio. */
  void markInterruption() { interrupted = true; }
  /** For a loaded meter, which has seen no block yet. */
  void takeOver(const Playhead& other) { block.rolling = other.block.rolling; }

  bool isRolling() const { return block.rolling; }

  /** Where the audio has come to. */
  std::optional<double> timelineSeconds() const {
    Transport now = block;
    now.advance(static_cast<double>(framesIntoBlock) / sampleRate);
    return now.timelineSeconds;
  }

private:
  static constexpr double slackSeconds = 0.5;

  Transport block{false, std::nullopt, false};
  size_t framesIntoBlock = 0;
  double sampleRate = 1;
  bool interrupted = false;
};

} // namespace needlework
