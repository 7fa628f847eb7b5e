#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace needlework {

struct Notice {
  enum class Level { info, warning };
  Level level;
  std::string text;
  /** Counts up from 1. */
  uint64_t number;
};

/** Things to tell the user, held until an editor is there to show them. Any thread but the audio thread. */
class Notices {
public:
  void inform(std::string text) { add(Notice::Level::info, std::move(text)); }
  void warn(std::string text) { add(Notice::Level::warning, std::move(text)); }

  /** Drops a notice that has stopped being true before anyone saw it. */
  void withdraw(const std::string& text) {
    const std::lock_guard lock(mutex);
    const auto same = [&](const Notice& notice) { return notice.text == text; };
    latest.erase(std::remove_if(latest.begin(), latest.end(), same), latest.end());
  }

  /** Where a new reader starts: after the last notice that anyone has taken. */
  uint64_t lastTaken() const {
    const std::lock_guard lock(mutex);
    return taken;
  }

  /** The notices after `last`, which moves past them. Each reader keeps its own. */
  std::vector<Notice> takeAfter(uint64_t& last) {
    const std::lock_guard lock(mutex);
    std::vector<Notice> news;
    std::copy_if(latest.begin(), latest.end(), std::back_inserter(news),
                 [last](const Notice& notice) { return notice.number > last; });
    last = taken = added;
    return news;
  }

  /** The latest warning that no reader has taken. It stays for one to take. */
  std::optional<std::string> unreadWarning() const {
    const std::lock_guard lock(mutex);
    const auto found = std::find_if(latest.rbegin(), latest.rend(), [this](const Notice& notice) {
      return notice.level == Notice::Level::warning && notice.number > taken;
    });
    return found == latest.rend() ? std::nullopt : std::optional(found->text);
  }

private:
  static constexpr size_t mostHeld = 8;

  void add(Notice::Level level, std::string text) {
    withdraw(text);
    const std::lock_guard lock(mutex);
    if (latest.size() == mostHeld)
      latest.erase(latest.begin());
    latest.push_back({level, std::move(text), ++added});
  }

  mutable std::mutex mutex;
  std::vector<Notice> latest;
  uint64_t added = 0, taken = 0;
};

} // namespace needlework
