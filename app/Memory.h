#pragma once

#include "Processor.h"

#include <atomic>

namespace needlework::app {

/** Does for the app what a project does for the plugin: keeps its state from run to run. Message thread. */
class Memory final : private juce::AudioProcessorListener, private juce::Timer {
public:
  explicit Memory(Processor& owner);
  ~Memory() override;

private:
  void audioProcessorParameterChanged(juce::AudioProcessor*, int, float) override { changed = true; }
  void audioProcessorChanged(juce::AudioProcessor*, const ChangeDetails&) override { changed = true; }
  void timerCallback() override;
  void save();

  Processor& processor;
  const juce::File file;
  std::atomic<bool> changed{false};
  bool warned = false;
};

} // namespace needlework::app
