#pragma once

#include "generated/Racks.h"
#include "meter/PassFinder.h"
#include "meter/Readings.h"

#include <algorithm>

namespace needlework {

/** Cuts the ticks of a pass into the timeline's slots: rows of 100 ms, counted from timeline 0. */
class SlotCutter {
public:
  struct Start {
    /** Counted from timeline 0. */
    int64_t tick;
    /** The interpolator rings on the jump for so many. */
    int64_t ringingTicks;
    bool fromSilence;
  };

  void configure(const SettingValues& settings) { rack.configure(settings); }

  /** Goes on with the last pass, if that stopped here. */
  void begin(const Start& where);
  void slip(int64_t ticks) { slipTicks += ticks; }
  /** Offers what there is of the open slot. Later ticks may still complete it. */
  void offerOpenSlot();
  void stop() { cutting = false; }
  /** Keeps the audio so far out of all later slots. */
  void forget() { passTicks = 0; }

  bool isCutting() const { return cutting; }
  void step(const Tick& tick, const racks::Live& live);

  /** Hands over the slots that are ready. */
  template <class Use>
  void takeSlots(Use use) {
    if (isSteady())
      std::for_each_n(ready.begin(), std::exchange(readyCount, 0), use);
  }

private:
  static constexpr auto steadyTicks = static_cast<int64_t>(PassFinder::steadySeconds * ticksPerSecond);

  bool isSteady() const { return passTicks >= steadyTicks; }
  void cut(SlotClaim claim);

  bool cutting = false;
  Start start{};
  int64_t nextTick = 0, slipTicks = 0, passTicks = 0;
  double slotsBegun = 0;
  size_t channelCount = 0;
  /** Those of a pass that may yet prove too short to count. */
  std::array<Row, steadyTicks / ticksPerRow + 1> ready;
  size_t readyCount = 0;
  racks::SlotMaker rack;
};

} // namespace needlework
