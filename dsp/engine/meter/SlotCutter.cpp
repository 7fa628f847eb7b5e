#include "meter/SlotCutter.h"

namespace needlework {
namespace {

constexpr auto slotTicks = static_cast<int64_t>(ticksPerRow);
/** The K-weighting rings for this long after a jump, and hosts fade in. */
constexpr int64_t settlingTicks = 50;

/** A count-in lies before timeline 0. */
int64_t ticksIntoSlot(int64_t tick) {
  return (tick % slotTicks + slotTicks) % slotTicks;
}

} // namespace

void SlotCutter::begin(const Start& where) {
  // A stop cuts a tick in two, and the first part has been counted.
  const bool goesOn = isSteady() && (where.tick == nextTick || where.tick == nextTick - 1);
  if (!goesOn) {
    rack.clear();
    nextTick = where.tick;
    passTicks = 0;
    readyCount = 0;
  }
  slipTicks = where.tick - nextTick;
  start = where;
  cutting = true;
}

void SlotCutter::step(const Tick& tick, const racks::Live& live) {
  if (ticksIntoSlot(nextTick) == slotTicks / 2)
    nextTick += std::exchange(slipTicks, 0);
  const int64_t into = ticksIntoSlot(nextTick), slotStart = nextTick - into;
  if (into == 0)
    ++slotsBegun;

  TickPlace place{};
  place.rowIndex = slotsBegun;
  place.share = static_cast<double>(into) / slotTicks;
  channelCount = tick.channelCount;
  if (nextTick - start.tick < start.ringingTicks) {
    Tick bySamplePeaks = tick;
    bySamplePeaks.highestTruePeak = 0;
    std::fill_n(bySamplePeaks.truePeak, channelCount, 0.0);
    rack.step(bySamplePeaks, place, live);
  } else {
    rack.step(tick, place, live);
  }
  ++passTicks;
  ++nextTick;

  if (into < slotTicks - 1)
    return;
  const int64_t lead = slotStart - start.tick;
  cut(lead >= settlingTicks            ? SlotClaim::replaces
      : lead >= 0 && start.fromSilence ? SlotClaim::opens
                                       : SlotClaim::fills);
}

void SlotCutter::offerOpenSlot() {
  if (cutting && isSteady() && ticksIntoSlot(nextTick) > 0)
    cut(SlotClaim::fills);
}

void SlotCutter::cut(SlotClaim claim) {
  if (nextTick <= 0)
    return;
  Row& slot = ready[readyCount++] = {};
  slot.isSlot = true;
  slot.index = static_cast<uint64_t>((nextTick - 1) / slotTicks);
  slot.channelCount = channelCount;
  slot.claim = static_cast<double>(claim);
  rack.fill(slot);
}

} // namespace needlework
