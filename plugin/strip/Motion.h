#pragma once

#include "generated/Readings.h"

#include <deque>
#include <vector>

namespace needlework::strip {

/** What the needles and bars show at one moment of the audio. */
struct Pose {
  double seconds = 0;
  float momentaryLufs = noReadingDb, shortTermLufs = noReadingDb;
  std::array<float, maxChannels> vu = filled<float, maxChannels>(noReadingDb);
};

/**
 * Plays poses back along the audio clock, as ui/motion/playhead.ts does for the editor. They arrive in
 * bursts, so the picture trails the newest by just enough never to run dry. Wall times are in seconds.
 */
class Motion {
public:
  void push(const std::vector<Pose>& news, double wall);
  Pose advance(double wall);
  /** True while the host has stopped sending audio in the middle of a sound. */
  bool isStarved(double wall) const;

private:
  struct Delivery {
    /** `lead` is that of the wall clock over the audio clock which would have bridged it. */
    double wall, lead;
  };

  void moveTo(double seconds);

  std::deque<Pose> poses;
  std::deque<Delivery> deliveries;
  double shownSeconds = 0, shownWall = 0;
};

} // namespace needlework::strip
