#pragma once

#include "Post.h"

#include <juce_audio_devices/juce_audio_devices.h>

#include <mutex>

namespace needlework::app {

/** Passes what every MIDI input sends to the page, where study/midi.ts makes a fader of it. Message thread.
 */
class MidiInputs final : private juce::MidiInputCallback, private juce::AsyncUpdater {
public:
  explicit MidiInputs(Post poster);
  ~MidiInputs() override;

  juce::StringArray names() const;

private:
  void handleIncomingMidiMessage(juce::MidiInput* input, const juce::MidiMessage& message) override;
  void handleAsyncUpdate() override;

  const Post post;
  std::mutex mutex;
  juce::Array<juce::var> waiting;
  std::vector<std::unique_ptr<juce::MidiInput>> inputs;
};

} // namespace needlework::app
