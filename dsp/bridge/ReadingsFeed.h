#pragma once

#include "Feed.h"

#include <chrono>
#include <iterator>
#include <utility>

namespace needlework {

/**
 * The engine's messages in batches, because each delivery costs a web view far more than its size does.
 * The page interpolates by the audio clock, so the meters move at the display's rate all the same.
 */
class ReadingsFeed {
public:
  explicit ReadingsFeed(Session& session) : feed(session) {}

  /** The user has done something, and waits to see what comes of it. */
  void hurry() { activeAt = Clock::now(); }

  /** True once neither the meters nor the user have moved for a while. */
  bool isStill() const { return Clock::now() - activeAt > stillInterval; }

  std::vector<std::string> takeDue() {
    const auto now = Clock::now();
    if (now - takenAt < movingInterval)
      return {};
    takenAt = now;
    Feed::News news = feed.take();
    std::move(news.lines.begin(), news.lines.end(), std::back_inserter(held));
    if (!news.frames.empty()) {
      held.push_back(std::move(news.frames));
      activeAt = now;
    }
    if (isStill() && now - deliveredAt < stillInterval)
      return {};
    deliveredAt = now;
    return std::exchange(held, {});
  }

private:
  using Clock = std::chrono::steady_clock;

  /** Every call at 25 Hz, or every second one at 60. */
  static constexpr std::chrono::milliseconds movingInterval{25};
  /** On silence only the clock and the history move. */
  static constexpr std::chrono::milliseconds stillInterval{500};

  Feed feed;
  std::vector<std::string> held;
  Clock::time_point takenAt, deliveredAt, activeAt = Clock::now();
};

} // namespace needlework
