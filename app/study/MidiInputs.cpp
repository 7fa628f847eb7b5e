#include "study/MidiInputs.h"

namespace needlework::app {

MidiInputs::MidiInputs(Post poster) : post(std::move(poster)) {
  for (const auto& device : juce::MidiInput::getAvailableDevices())
    if (auto input = juce::MidiInput::openDevice(device.identifier, this)) {
      input->start();
      inputs.push_back(std::move(input));
    }
}

MidiInputs::~MidiInputs() {
  inputs.clear();
  cancelPendingUpdate();
}

juce::StringArray MidiInputs::names() const {
  juce::StringArray result;
  for (const auto& input : inputs)
    result.add(input->getName());
  return result;
}

void MidiInputs::handleIncomingMidiMessage(juce::MidiInput* input, const juce::MidiMessage& message) {
  if (!message.isController() && !message.isPitchWheel())
    return;
  const auto* data = message.getRawData();
  const std::lock_guard lock(mutex);
  waiting.add(jsonObject(
      {{"input", input->getName()}, {"bytes", juce::Array<juce::var>{data[0], data[1], data[2]}}}));
  triggerAsyncUpdate();
}

void MidiInputs::handleAsyncUpdate() {
  std::unique_lock lock(mutex);
  const auto events = std::exchange(waiting, {});
  lock.unlock();
  post(jsonObject({{"type", "midi"}, {"events", events}}));
}

} // namespace needlework::app
