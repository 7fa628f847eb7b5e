#pragma once

#include "remote/OscSocket.h"

#include <chrono>
#include <mutex>
#include <vector>

namespace needlework::app {

struct Command {
  enum class Kind { next, reset, pause, resume, showA, showB, swap };
  Kind kind;
  /** Of the next programme. */
  std::string name;
};

/**
 * Listens for OSC commands on a thread of its own, and drops all else there. A command is held for a moment,
 * until it is clear that no flood begins with it.
 */
class CommandPort final : private juce::Thread {
public:
  /** Null if the port cannot be had. */
  static std::unique_ptr<CommandPort> open(int port, bool onEveryNetwork);
  ~CommandPort() override;

  struct News {
    std::vector<Command> commands;
    bool floodHasBegun = false;
  };
  /** Any thread but the audio thread. */
  News take();

private:
  using Clock = std::chrono::steady_clock;

  CommandPort() : Thread("OSC") { keepToSelf(socket); }
  void run() override;
  void hold(Command command);

  juce::DatagramSocket socket;

  std::mutex mutex;
  News held;
  Clock::time_point lastCommand;
  bool isFlooded = false;
};

} // namespace needlework::app
