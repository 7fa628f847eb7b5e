#include "remote/CommandPort.h"

#include "remote/Osc.h"

#include <array>
#include <optional>

namespace needlework::app {
namespace {

/** Commands are obeyed once none has come for this long. */
constexpr std::chrono::milliseconds settleTime(100);
/** More than this many without such a pause are a flood, which lasts until there is a longer one. */
constexpr size_t mostCommandsInBurst = 8;
constexpr std::chrono::seconds floodEndTime(1);

/** Indexed by Command::Kind. */
constexpr std::array<std::string_view, 7> commandNames{"next", "reset", "pause", "resume", "a", "b", "ab"};

/** A button sends nothing, or 1 as it is pressed and 0 as it is let go. */
bool isPress(const osc::Argument& value) {
  const auto* const whole = std::get_if<std::int32_t>(&value);
  const auto* const real = std::get_if<float>(&value);
  return (whole != nullptr && *whole > 0) || (real != nullptr && *real > 0);
}

std::optional<Command> commandOf(const osc::Message& message) {
  const std::string_view address = message.address;
  if (address.substr(0, oscRoot.size()) != oscRoot || message.arguments.size() > 1)
    return std::nullopt;
  const auto known = std::find(commandNames.begin(), commandNames.end(), address.substr(oscRoot.size()));
  if (known == commandNames.end())
    return std::nullopt;
  const auto kind = static_cast<Command::Kind>(known - commandNames.begin());
  if (message.arguments.empty() || isPress(message.arguments.front()))
    return Command{kind, {}};
  const auto* const name = std::get_if<std::string>(&message.arguments.front());
  return name != nullptr && kind == Command::Kind::next ? std::optional(Command{kind, *name}) : std::nullopt;
}

} // namespace

std::unique_ptr<CommandPort> CommandPort::open(int port, bool onEveryNetwork) {
  std::unique_ptr<CommandPort> opened(new CommandPort());
  if (!opened->socket.bindToPort(port, onEveryNetwork ? "" : "127.0.0.1"))
    return nullptr;
  opened->startThread();
  return opened;
}

CommandPort::~CommandPort() {
  stopThread(-1);
}

void CommandPort::run() {
  constexpr int waitMs = 50;
  // The byte to spare shows a packet that is too long.
  std::array<char, osc::maxPacketBytes + 1> packet{};
  while (!threadShouldExit()) {
    if (socket.waitUntilReady(true, waitMs) != 1)
      continue;
    const int size = socket.read(packet.data(), static_cast<int>(packet.size()), false);
    for (const auto& message : osc::parse({packet.data(), static_cast<size_t>(std::max(0, size))}))
      if (auto command = commandOf(message))
        hold(std::move(*command));
  }
}

void CommandPort::hold(Command command) {
  const std::lock_guard lock(mutex);
  const auto now = Clock::now();
  isFlooded = isFlooded && now - lastCommand < floodEndTime;
  lastCommand = now;
  if (isFlooded)
    return;
  held.commands.push_back(std::move(command));
  isFlooded = held.commands.size() > mostCommandsInBurst;
  if (isFlooded)
    held = {{}, true};
}

CommandPort::News CommandPort::take() {
  const std::lock_guard lock(mutex);
  return isFlooded || Clock::now() - lastCommand >= settleTime ? std::exchange(held, {}) : News();
}

} // namespace needlework::app
