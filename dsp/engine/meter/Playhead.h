#pragma once

#include "Format.h"

#include <cmath>

namespace needlework {

/** Follows the host's transport from block to block. */
class Playhead {
public:
  /** Takes the start of a block. True if the transport starts or stops there. */
  bool follow(const Transport& transport) {
    const bool turned = transport.rolling != block.rolling || stoodUnseen(transport);
    interrupted = false;
    block = transport;
    framesIntoBlock = 0;
    return turned;
  }

  /** Before `follow`. True if the host has kept audio from the meter, so that this block need not join the
   * last. */
  bool comesAfterBreak(const Transport& next) const {
    return next.afterStop || secondsAway(next).value_or(0) > clockSlackSeconds;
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
  std::optional<double> timelineSeconds() const { return present().timelineSeconds; }

private:
  static constexpr double slackSeconds = 0.5;
  /** Hosts call unevenly, so the clock is a rougher guide than the timeline. */
  static constexpr double clockSlackSeconds = 1;

  Transport present() const {
    Transport now = block;
    now.advance(static_cast<double>(framesIntoBlock) / sampleRate);
    return now;
  }

  /** How much later a block comes than the last one ended, where a clock means anything. */
  std::optional<double> secondsAway(const Transport& next) const {
    if (!next.clockSeconds || !block.clockSeconds || next.offline || block.offline)
      return std::nullopt;
    return *next.clockSeconds - *block.clockSeconds - static_cast<double>(framesIntoBlock) / sampleRate;
  }

  /** A host need not call while its transport stands, so two blocks that roll may have a stop between them.
   */
  bool stoodUnseen(const Transport& next) const {
    const Transport last = present();
    if (!next.timelineSeconds || !last.timelineSeconds)
      return false;
    const double moved = *next.timelineSeconds - *last.timelineSeconds;
    const auto away = secondsAway(next);

    // Without the host's word, time lost in one place is a stall or a change of buffer size.
    if (std::abs(moved) <= slackSeconds)
      return next.afterStop && !interrupted && away.value_or(0) > slackSeconds;
    // The plugin was switched off and on, and the transport rolled on meanwhile.
    if (away && moved > 0 && std::abs(moved - *away) <= clockSlackSeconds)
      return false;
    // Any other jump in unbroken audio is a loop or a locate.
    return interrupted || next.offline != last.offline || comesAfterBreak(next);
  }

  Transport block{false, std::nullopt, false};
  size_t framesIntoBlock = 0;
  double sampleRate = 1;
  bool interrupted = false;
};

} // namespace needlework
