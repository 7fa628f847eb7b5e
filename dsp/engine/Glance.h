#pragma once

#include "Format.h"
#include "generated/Readings.h"

#include <string>
#include <vector>

namespace needlework {

class Session;

/** What Feed is to a page, for a display in C++: the readings as they are. Control, as in Session. */
class Glance {
public:
  struct Status {
    Format format;
    /** Without the ways of reading a needle. */
    Figures figures;
    /** Empty while the on-air log is written, or is off. */
    std::string logProblem;
  };

  explicit Glance(Session& watched);
  ~Glance();
  Glance(const Glance&) = delete;
  Glance& operator=(const Glance&) = delete;

  /** Those since the last call. */
  std::vector<Frame> takeFrames();
  Status status();

private:
  Session& session;
  std::vector<Frame> frames;
};

} // namespace needlework
