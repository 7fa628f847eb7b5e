#pragma once

#include "Format.h"
#include "Notices.h"
#include "Post.h"
#include "StoredChoice.h"
#include "audio/AudioClock.h"

namespace needlework::app {

/**
 * The user's choice of sound device (DeviceChoice in ui/app/protocol.ts), kept from run to run. Only the
 * input or only the output is ever open, so the one cannot reach the other. Message thread.
 */
class Devices final : private juce::Timer {
public:
  enum class Direction { input, output };

  Devices(AudioClock& audioClock, Notices& userNotices, Post poster);
  ~Devices() override;

  void use(Direction wanted);
  /** Those of the open input. */
  const std::vector<Role>& inputRoles() const { return roles; }
  bool hasProblem() const { return problem.isNotEmpty(); }

  void receive(DevicesMessage type, const juce::var& message);
  void announce();

private:
  void timerCallback() override;
  std::string choiceInUse() const;
  void scan();
  bool usesJack() const;
  juce::AudioIODeviceType* driver();
  void reopen();
  juce::String open();
  void close();

  AudioClock& clock;
  Notices& notices;
  const Post post;
  StoredChoice choice;
  std::vector<Role> roles;
  std::optional<Direction> direction;
  juce::String problem;
  int quietSeconds = 0;
  juce::OwnedArray<juce::AudioIODeviceType> drivers;
  std::unique_ptr<juce::AudioIODevice> device;
};

} // namespace needlework::app
