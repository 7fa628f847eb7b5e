#include "meter/Undoable.h"

#include <algorithm>

namespace needlework {
namespace {

/** A second click on Reset should not cost the programme that the first one ended. */
constexpr uint64_t repeatedResetTicks = 3 * ticksPerSecond;
/** The gating blocks of 3 s: the first takes 0.4 s, and each further one 0.1 s. */
constexpr double blocksOfProgramme = 27;

} // namespace

bool Undoable::holdProgramme() const {
  return std::any_of(both.begin(), both.end(), [](const Measurement& each) {
    return each.id != 0 && each.blocks().countAbove(0) >= blocksOfProgramme;
  });
}

void Undoable::reset() {
  const bool repeated = former().id != 0 && current().ticks < std::min(repeatedResetTicks, former().ticks);
  if (!repeated && current().ticks > 0)
    index = 1 - index;
  current().start(++lastId);
}

bool Undoable::undo() {
  if (former().id == 0)
    return false;
  index = 1 - index;
  return true;
}

void Undoable::replaceCurrent(const Measurement& other) {
  const MeasurementId id = current().id;
  current() = other;
  current().id = id;
}

void Undoable::succeed(const Undoable& replaced) {
  current().id = loadedId = lastId = replaced.lastId + 1;
  loadedTicks = current().ticks;

  // Hosts also load states for presets and for their own undo, often twice. That must not cost a programme.
  const Measurement& last = replaced.current();
  const uint64_t unsavedTicks = last.ticks - (last.id == replaced.loadedId ? replaced.loadedTicks : 0);
  if (unsavedTicks < repeatedResetTicks && replaced.former().id != 0)
    both[1 - index] = replaced.former();
  else if (last.ticks >= repeatedResetTicks)
    both[1 - index] = last;
}

} // namespace needlework
