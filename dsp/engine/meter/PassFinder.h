#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace needlework {

/**
 * Finds the passes: runs of audio that keep step with the host's timeline. No host need give its speed. In
 * reverse, at another speed or while scrubbing, the position leaves the count of samples again and again.
 */
class PassFinder {
public:
  /** A pass counts once it has lasted this long. */
  static constexpr double steadySeconds = 0.2;

  /** A slip is one tick, by which a host that chases another clock has drifted. */
  enum class Turn { none, slipsAhead, slipsBehind, ends, begins };

  /** Takes the start of a block; it has no position if it is not to be stored. */
  Turn follow(std::optional<double> seconds, size_t frames, double sampleRate) {
    const Turn turn =
        seconds ? moveTo(*seconds, static_cast<double>(framesSinceAnchor) / sampleRate) : stop();
    framesSinceAnchor += frames;
    return turn;
  }

  Turn stop() {
    anchor.reset();
    return std::exchange(inPass, false) ? Turn::ends : Turn::none;
  }

private:
  static constexpr double tickSeconds = 0.001, slackSeconds = 0.00075;
  /** Each beginning cuts a tick short, which must not happen at every block. */
  static constexpr double searchSeconds = 0.02;

  Turn moveTo(double seconds, double elapsed) {
    const double error = anchor ? seconds - (*anchor + elapsed) : INFINITY;
    if (std::abs(error) <= slackSeconds)
      return elapsed >= searchSeconds && !std::exchange(inPass, true) ? Turn::begins : Turn::none;

    framesSinceAnchor = 0;
    const bool wasSteady = !anchor || elapsed >= steadySeconds;
    if (inPass && wasSteady && std::abs(error) <= slackSeconds + tickSeconds) {
      anchor = seconds - error + std::copysign(tickSeconds, error);
      return error > 0 ? Turn::slipsAhead : Turn::slipsBehind;
    }
    const Turn turn = wasSteady ? Turn::begins : stop();
    anchor = seconds;
    inPass = wasSteady;
    return turn;
  }

  std::optional<double> anchor;
  uint64_t framesSinceAnchor = 0;
  bool inPass = false;
};

} // namespace needlework
