#pragma once

#include "meter/Measurement.h"

namespace needlework {

/** The current measurement, and the one that Undo brings back. That goes on unseen, so an undo loses nothing.
 */
class Undoable {
public:
  Undoable() { current().start(++lastId); }

  Measurement& current() { return both[index]; }
  const Measurement& current() const { return both[index]; }
  /** Its name is 0 while there is nothing to undo. */
  const Measurement& former() const { return both[1 - index]; }

  /** Both, in no order. */
  auto begin() { return both.begin(); }
  auto end() { return both.end(); }

  /** True if either has more sound than a host lets through while it opens a project. */
  bool holdProgramme() const;

  void reset();
  /** Swaps the two, so that an undo can be undone. */
  bool undo();
  /** Puts a copy in the current measurement's place, under its name. */
  void replaceCurrent(const Measurement& other);
  /** Makes a loaded measurement the successor of running ones, of which Undo then brings one back. */
  void succeed(const Undoable& replaced);

private:
  MeasurementId lastId = 0;
  /** The measurement that came from a saved state, and how long it was then. */
  MeasurementId loadedId = 0;
  uint64_t loadedTicks = 0;
  size_t index = 0;
  std::array<Measurement, 2> both;
};

} // namespace needlework
