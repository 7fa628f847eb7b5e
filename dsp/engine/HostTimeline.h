#pragma once

#include <optional>

namespace needlework {

/** What a host says of its timeline, beyond a block's place on it. */
struct HostTimeline {
  struct Loop {
    double startSeconds, endSeconds;
  };

  /** Hosts give a loop in quarter notes. Only its end must be exact, and that matters within one block. */
  static Loop loopOf(double nowSeconds, double nowQuarters, double startQuarters, double endQuarters,
                     double quartersPerMinute) {
    const auto secondsAt = [&](double quarters) {
      return nowSeconds + (quarters - nowQuarters) * 60 / quartersPerMinute;
    };
    return {secondsAt(startQuarters), secondsAt(endQuarters)};
  }

  /** Drop-frame is for rates that are pulled down, though some hosts do not say both. */
  void setFrameRate(double nominal, bool pulledDown, bool drops) {
    framesPerSecond = pulledDown || drops ? nominal / 1.001 : nominal;
    dropFrame = drops;
  }

  /** While it is played. Some hosts wrap it inside a block, and give only the place of the block's start. */
  std::optional<Loop> loop;
  /** As Timecode in dsp/model/timecode.ts; a rate of 0 is none. */
  double framesPerSecond = 0;
  bool dropFrame = false;
  double originSeconds = 0;
};

} // namespace needlework
