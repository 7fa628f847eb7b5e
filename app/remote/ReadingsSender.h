#pragma once

#include "Session.h"
#include "remote/Osc.h"
#include "remote/OscSocket.h"

namespace needlework::app {

/** Sends a session's readings and alarms to one address, as OSC. Message thread. */
class ReadingsSender {
public:
  /** `host` is a numeric address, so that sending never waits for a name server. */
  ReadingsSender(Session& meter, juce::String host, int port);

  /** All of the present state, so that a lost packet or a late listener is made good the next time. */
  void send(bool deviceHasProblem);

private:
  void send(std::string_view name, std::vector<osc::Argument> arguments);
  void sendAlarms();

  Session& session;
  const juce::String targetHost;
  const int targetPort;
  juce::DatagramSocket socket;
  uint64_t lastAlarm = 0;
};

} // namespace needlework::app
