#include "audio/Devices.h"

#include "audio/Jack.h"
#include "audio/Roles.h"

namespace needlework::app {
namespace {

constexpr int maxFirstChannel = 255;
constexpr int bufferFrames = 512;
constexpr int maxQuietSeconds = 3;

double chooseRate(juce::AudioIODevice& device, double wanted) {
  const auto rates = device.getAvailableSampleRates();
  for (const double rate : {wanted, device.getCurrentSampleRate(), 48000.0, 44100.0})
    if (rates.contains(rate))
      return rate;
  return rates.getFirst();
}

} // namespace

Devices::Devices(AudioClock& audioClock, Notices& userNotices, Post poster)
    : clock(audioClock), notices(userNotices), post(std::move(poster)),
      choice("device.json", "choice of sound device", userNotices) {
  scan();
  startTimerHz(1);
}

Devices::~Devices() {
  close();
}

void Devices::use(Direction wanted) {
  if (std::exchange(direction, wanted) != wanted || !device)
    reopen();
}

void Devices::receive(DevicesMessage type, const juce::var& message) {
  switch (type) {
  case DevicesMessage::chooseDevice: {
    const auto before = choiceInUse();
    choice.replace(message["choice"]);
    // Opening it again would lose some audio, and patches made by hand.
    if (device && choiceInUse() == before)
      return announce();
    break;
  }
  case DevicesMessage::scanDevices:
    scan();
    break;
  }
  reopen();
}

std::string Devices::choiceInUse() const {
  juce::Array<juce::var> used{choice["driver"], choice["sampleRate"]};
  if (direction == Direction::input)
    used.add(choice["input"], choice["firstInput"], choice["channels"]);
  else
    used.add(choice["output"], choice["firstOutput"]);
  return toJsonLine(used);
}

void Devices::scan() {
  close();
  // A driver's list of devices is not always renewed by scanning again.
  drivers.clear();
  juce::AudioDeviceManager().createAudioDeviceTypes(drivers);
  for (auto* known : drivers)
    known->scanForDevices();
  if (auto jackDriver = createJackDriver())
    drivers.add(std::move(jackDriver));
}

bool Devices::usesJack() const {
  return choice["driver"].toString() == jackDriverName;
}

void Devices::timerCallback() {
  // Not every driver says so when its device is unplugged.
  quietSeconds = device && !clock.takeSignOfLife() ? quietSeconds + 1 : 0;
  if (device && (quietSeconds >= maxQuietSeconds || !device->isOpen())) {
    problem = "The device " + device->getName().quoted() + " has stopped.";
    notices.warn(problem.toStdString());
    close();
    announce();
  } else if (!device && direction && usesJack()) {
    // A server is restarted with nobody at the meter, and asking for it disturbs no other program.
    reopen();
    if (device)
      notices.inform("JACK is connected again.");
  }
}

juce::AudioIODeviceType* Devices::driver() {
  for (auto* known : drivers)
    if (known->getTypeName() == choice["driver"].toString())
      return known;
  return choice["driver"].toString().isEmpty() ? drivers.getFirst() : nullptr;
}

void Devices::close() {
  if (!device)
    return;
  device->close();
  device.reset();
  clock.audioDeviceStopped();
}

void Devices::reopen() {
  close();
  problem = direction ? open() : juce::String();
  if (problem.isNotEmpty())
    close();
  announce();
}

juce::String Devices::open() {
  const bool isInput = direction == Direction::input;
  const juce::String side = isInput ? "input" : "output";
  auto* type = driver();
  if (const auto chosen = textOf(choice["driver"]); type == nullptr && chosen.isNotEmpty())
    return chosen + " is not installed.";
  if (type != nullptr && usesJack())
    type->scanForDevices();
  const auto names = type != nullptr ? type->getDeviceNames(isInput) : juce::StringArray();
  if (usesJack() && names.isEmpty())
    return "The JACK server is not running.";
  auto name = textOf(choice[isInput ? "input" : "output"]);
  if (name.isEmpty() && names.isEmpty())
    return "There is no audio " + side + ".";
  if (name.isEmpty())
    name = names[std::max(0, type->getDefaultDeviceIndex(isInput))];
  // Another device in its place would be metered, or heard, without anyone having chosen it.
  if (!names.contains(name))
    return "The " + side + " " + name.quoted() + " is not connected.";
  device.reset(type->createDevice(isInput ? "" : name, isInput ? name : ""));
  if (!device)
    return "The " + side + " " + name.quoted() + " cannot be opened.";

  const int available = (isInput ? device->getInputChannelNames() : device->getOutputChannelNames()).size();
  const int first = std::clamp<int>(choice[isInput ? "firstInput" : "firstOutput"], 0, maxFirstChannel);
  roles = rolesNamed(choice["channels"]);
  if (roles.empty() || !isInput)
    roles = available - first == 1 ? std::vector{Role::M} : std::vector{Role::L, Role::R};
  const int count = static_cast<int>(roles.size());
  if (first + count > available)
    return "The " + side + " " + name.quoted() + " has no channel " + juce::String(first + count) + ".";

  // From the very first: JUCE adds low channels for a card that needs them, which would shift the chosen
  // ones.
  const auto channels = juce::BigInteger().setRange(0, first + count, true);
  const auto failure = device->open(isInput ? channels : 0, isInput ? 0 : channels,
                                    chooseRate(*device, choice["sampleRate"]), bufferFrames);
  if (failure.isNotEmpty())
    return "The " + side + " " + name.quoted() + " cannot be opened: " + failure;
  clock.attach(*device, {first, isInput ? count : 0, isInput ? 0 : count});
  return {};
}

void Devices::announce() {
  juce::StringArray driverNames;
  for (const auto* known : drivers)
    driverNames.add(known->getTypeName());
  juce::Array<juce::var> rates;
  if (device)
    rates.addArray(device->getAvailableSampleRates());
  const auto* type = driver();
  const auto names = [type](bool inputs) {
    return type != nullptr ? type->getDeviceNames(inputs) : juce::StringArray();
  };
  post(jsonObject({{"type", "devices"},
                   {"choice", choice.all()},
                   {"drivers", driverNames},
                   {"inputs", names(true)},
                   {"outputs", names(false)},
                   {"sampleRates", rates},
                   {"open", device ? device->getName() : juce::String()},
                   {"problem", problem}}));
}

} // namespace needlework::app
