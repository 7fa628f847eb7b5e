#pragma once

#include "Post.h"
#include "Processor.h"
#include "StoredChoice.h"
#include "audio/Devices.h"
#include "remote/CommandPort.h"
#include "remote/ReadingsSender.h"

namespace needlework::app {

/** Remote control by OSC, as the user has set it up (OscChoice in ui/app/protocol.ts). Message thread. */
class Remote final : private juce::Timer {
public:
  Remote(Processor& meter, const Devices& soundDevices, Post poster);

  void receive(RemoteMessage type, const juce::var& message);
  void announce();

private:
  void timerCallback() override;
  void connect();
  juce::String listen();
  juce::String startSending();
  void obey(const Command& command);

  Processor& processor;
  const Devices& devices;
  const Post post;
  StoredChoice choice;
  juce::String problem;
  std::unique_ptr<CommandPort> commands;
  std::optional<ReadingsSender> sender;
  unsigned ticks = 0;
};

} // namespace needlework::app
