#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

#include <functional>
#include <utility>

namespace needlework::strip {

/** Calls `step` before each picture of a component's display. Message thread. */
class Pacer final : private juce::Timer {
public:
  Pacer(juce::Component& paced, std::function<void()> step) : component(paced), onStep(std::move(step)) {
#if JUCE_WINDOWS
    startTimer(watchMs);
#endif
  }

private:
  static constexpr int watchMs = 250, standInMs = 16;

  /** JUCE paints on Windows only at the display's signal. Where none comes, as under Wine, this stands in. */
  void timerCallback() override {
    auto* peer = component.getPeer();
    const bool standsIn = !std::exchange(signalled, false) && peer != nullptr && component.isShowing();
    startTimer(standsIn ? standInMs : watchMs);
    if (!standsIn)
      return;
    onStep();
    peer->performAnyPendingRepaintsNow();
  }

  juce::Component& component;
  const std::function<void()> onStep;
  bool signalled = false;
  /** JUCE's window wakes at the display's rate in any case, so following it costs no timer. */
  juce::VBlankAttachment display{&component, [this] {
                                   signalled = true;
                                   onStep();
                                 }};
};

} // namespace needlework::strip
