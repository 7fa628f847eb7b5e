#include "remote/Remote.h"

namespace needlework::app {
namespace {

constexpr int remoteTicksPerSecond = 50;
constexpr unsigned ticksPerSending = 5;

bool isPortNumber(const juce::var& port) {
  return port.isInt() && static_cast<int>(port) >= 1 && static_cast<int>(port) <= 65535;
}

bool isTrue(const juce::var& value) {
  return value.equalsWithSameType(true);
}

} // namespace

Remote::Remote(Processor& meter, const Devices& soundDevices, Post poster)
    : processor(meter), devices(soundDevices), post(std::move(poster)),
      choice("osc.json", "set-up of OSC", meter.notices) {
  connect();
  if (problem.isNotEmpty())
    processor.notices.warn(problem.toStdString());
}

void Remote::receive(RemoteMessage type, const juce::var& message) {
  switch (type) {
  case RemoteMessage::chooseOsc:
    choice.replace(message["choice"]);
    connect();
    return announce();
  }
}

void Remote::announce() {
  post(jsonObject({{"type", "osc"}, {"choice", choice.all()}, {"problem", problem}}));
}

void Remote::connect() {
  commands.reset();
  sender.reset();
  problem = isTrue(choice["listens"]) ? listen() : juce::String();
  if (isTrue(choice["sends"]))
    problem = (problem + " " + startSending()).trim();
  startTimerHz(commands || sender ? remoteTicksPerSecond : 0);
}

juce::String Remote::listen() {
  if (isPortNumber(choice["port"]))
    commands = CommandPort::open(choice["port"], isTrue(choice["onEveryNetwork"]));
  return commands
             ? juce::String()
             : "OSC cannot listen on port " + choice["port"].toString() + ". Another program may have it.";
}

juce::String Remote::startSending() {
  const auto typed = textOf(choice["targetHost"]).trim();
  const auto host = typed == "localhost" ? juce::String("127.0.0.1") : typed;
  const juce::IPAddress address(host);
  if (address.isIPv6 || address.isNull() || address.toString() != host || !isPortNumber(choice["targetPort"]))
    return "OSC readings need a port, and an address of four numbers such as 127.0.0.1.";
  sender.emplace(processor.session, host, choice["targetPort"]);
  return {};
}

void Remote::timerCallback() {
  const auto news = commands ? commands->take() : CommandPort::News();
  if (news.floodHasBegun)
    processor.notices.warn(
        "OSC commands are coming in a flood. None is obeyed until they stop for a second.");
  for (const auto& command : news.commands)
    obey(command);
  if (sender && ++ticks % ticksPerSending == 0)
    sender->send(devices.hasProblem());
}

void Remote::obey(const Command& command) {
  const auto set = [this](Setting setting, bool on) { processor.parameter(setting).setExactly(on ? 1 : 0); };
  switch (command.kind) {
  case Command::Kind::next:
    return processor.project.nextProgramme(command.name);
  case Command::Kind::reset:
    return processor.project.reset();
  case Command::Kind::pause:
  case Command::Kind::resume:
    return set(Setting::paused, command.kind == Command::Kind::pause);
  case Command::Kind::showA:
  case Command::Kind::showB:
    return set(Setting::slot, command.kind == Command::Kind::showB);
  case Command::Kind::swap:
    return set(Setting::slot, processor.session.get(Setting::slot) == 0);
  }
}

} // namespace needlework::app
