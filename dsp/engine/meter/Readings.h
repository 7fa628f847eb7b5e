#pragma once

// Frame, Row and Figures are generated from dsp/model/reading-table.ts.
#include "generated/Readings.h"

namespace needlework {

/** Receives readings on whichever thread runs the meter. */
class ReadingsSink {
public:
  virtual void take(const Frame& frame) = 0;
  virtual void take(const Row& row) = 0;
  /** A measurement that is to be filed as a programme, once the next has begun. */
  virtual void takeEnding(const Figures&) {}

protected:
  ~ReadingsSink() = default;
};

/** For a meter whose readings nobody follows. */
struct NoSink final : ReadingsSink {
  void take(const Frame&) override {}
  void take(const Row&) override {}
};

} // namespace needlework
