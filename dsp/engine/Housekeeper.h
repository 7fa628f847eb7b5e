#pragma once

#include "Session.h"

#include <functional>
#include <memory>

namespace needlework {

/**
 * Keeps a session's history and log up to date in the background, for as long as it lives. All the
 * housekeepers of a process share one thread for history. Logs are written apart from it, and a disk that
 * hangs holds up only the logs on that disk.
 */
class Housekeeper {
public:
  /** `afterRound` is called on the shared thread, ten times a second, and must not wait. */
  explicit Housekeeper(
      Session& kept, std::function<void()> afterRound = [] {});
  /** Ends the log. If its disk hangs, that is left to finish by itself. */
  ~Housekeeper();
  Housekeeper(const Housekeeper&) = delete;
  Housekeeper& operator=(const Housekeeper&) = delete;

private:
  struct Charge;
  class Crew;

  const std::shared_ptr<Charge> charge;
  const std::shared_ptr<Crew> crew;
};

} // namespace needlework
