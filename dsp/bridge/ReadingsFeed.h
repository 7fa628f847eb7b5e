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
  void hurry() {
    activeAt = hurriedAt = Clock::now();
    feed.hurry();
  }

  /** True once neither the meters nor the user have moved for a while. */
  bool isStill() const { return Clock::now() - activeAt > stillInterval; }

  std::vector<std::string> takeDue() {
    const auto now = Clock::now();
    if (now - takenAt < movingInterval)
      return {};
    takenAt = now;
    Feed::News news = feed.take();
    std::move(news.lines.begin(), news.lines.end(), std::back_inserter(held));
    std::vector<std::string> due;
    if (!held.empty() && (now - hurriedAt < stillInterval || now - releasedAt >= figuresInterval)) {
      due = std::exchange(held, {});
      releasedAt = now;
    }
    if (!news.frames.empty()) {
      due.push_back(std::move(news.frames));
      activeAt = now;
    }
    return due;
  }

private:
  using Clock = std::chrono::steady_clock;

  /** Every call at 20 Hz, or every second one at 60. */
  static constexpr std::chrono::milliseconds movingInterval{25};
  /** All but the moving meters comes together, since it has the page lay out and paint text. */
  static constexpr std::chrono::milliseconds figuresInterval{220};
  static constexpr std::chrono::milliseconds stillInterval{500};

  Feed feed;
  std::vector<std::string> held;
  Clock::time_point takenAt, releasedAt, activeAt = Clock::now(), hurriedAt = activeAt;
};

} // namespace needlework
