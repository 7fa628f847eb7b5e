#pragma once

#include "generated/Racks.h"

namespace needlework {

/**
 * Reads each needle over a window of frames, away from the audio thread. A reset or a change of scale empties
 * the window.
 */
class VuReader {
public:
  void take(const Frame& frame) {
    if (frame.measurement == newest.measurement && frame.vuSettled[0] != 0 &&
        frame.channelCount == newest.channelCount) {
      rack.step(newest);
    } else {
      rack.resize(frame.channelCount);
      rack.configure({});
      rack.clear();
    }
    newest = frame;
  }

  void fill(Figures& figures, double windowSeconds) const {
    if (figures.measurement != newest.measurement || figures.channelCount != newest.channelCount)
      return;
    SettingValues settings;
    settings.values[static_cast<size_t>(Setting::vuWindowSeconds)] = windowSeconds;
    racks::VuWindow copy = rack;
    copy.configure(settings);
    copy.step(newest);
    copy.fill(figures);
  }

private:
  /** A graph takes a new window only with a step. This frame is held back so that there is always one. */
  Frame newest;
  racks::VuWindow rack;
};

} // namespace needlework
