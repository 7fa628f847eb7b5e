#include "audio/Jack.h"

#include "audio/JackLibrary.h"

#include <atomic>

namespace needlework::app {
namespace {

using Jack = JackLibrary;

constexpr const char* ownClientName = "Needlework";
/** The device whose ports are left for a patchbay to connect. */
constexpr const char* unpatchedName = "Patchbay";
constexpr int unpatchedChannels = 64;

const Jack& jack() {
  return *Jack::get();
}

struct CloseClient {
  void operator()(Jack::Client* client) const { jack().client_close(client); }
};
using JackClient = std::unique_ptr<Jack::Client, CloseClient>;

JackClient openClient() {
  return JackClient(jack().client_open(ownClientName, Jack::noStartServer, nullptr));
}

/** The full names of the audio ports that an input can hear, or that an output can play to. */
juce::StringArray portsFor(bool input, Jack::Client* client, unsigned long flags = 0) {
  const char** names =
      jack().get_ports(client, nullptr, Jack::audioType, flags | (input ? Jack::isOutput : Jack::isInput));
  juce::StringArray ports;
  for (const char** name = names; name != nullptr && *name != nullptr; ++name)
    ports.add(juce::String::fromUTF8(*name));
  if (names != nullptr)
    jack().free(static_cast<void*>(names));
  return ports;
}

juce::String clientOf(const juce::String& port) {
  return port.upToFirstOccurrenceOf(":", false, false);
}

/** Either inputs or outputs, patched in order to those of the client that it is named for. It is opened once.
 */
class JackDevice final : public juce::AudioIODevice, private juce::Timer {
public:
  JackDevice(JackClient opened, const juce::String& partner, bool input)
      : AudioIODevice(partner, jackDriverName), isInput(input), client(std::move(opened)),
        rate(jack().get_sample_rate(client.get())), serverRate(rate.load()) {}

  ~JackDevice() override { close(); }

  juce::StringArray getInputChannelNames() override { return isInput ? channelNames() : juce::StringArray(); }
  juce::StringArray getOutputChannelNames() override {
    return isInput ? juce::StringArray() : channelNames();
  }
  juce::BigInteger getActiveInputChannels() const override { return isInput ? channels : 0; }
  juce::BigInteger getActiveOutputChannels() const override { return isInput ? 0 : channels; }
  juce::Array<double> getAvailableSampleRates() override { return {getCurrentSampleRate()}; }
  double getCurrentSampleRate() override { return rate; }
  juce::Array<int> getAvailableBufferSizes() override { return {getCurrentBufferSizeSamples()}; }
  int getDefaultBufferSize() override { return getCurrentBufferSizeSamples(); }
  int getCurrentBufferSizeSamples() override {
    return isOpen() ? static_cast<int>(jack().get_buffer_size(client.get())) : 0;
  }
  int getCurrentBitDepth() override { return 32; }
  int getInputLatencyInSamples() override { return 0; }
  int getOutputLatencyInSamples() override { return 0; }
  juce::String getLastError() override { return {}; }
  bool isOpen() override { return client != nullptr && !serverHasGone; }
  bool isPlaying() override { return isOpen() && callback != nullptr; }

  juce::String open(const juce::BigInteger& inputs, const juce::BigInteger& outputs, double, int) override {
    channels = isInput ? inputs : outputs;
    for (int number = 1; number <= channels.getHighestBit() + 1; ++number) {
      const auto portName = (isInput ? "in_" : "out_") + std::to_string(number);
      ports.push_back(jack().port_register(client.get(), portName.c_str(), Jack::audioType,
                                           isInput ? Jack::isInput : Jack::isOutput, 0));
      if (ports.back() == nullptr)
        return "JACK has no more ports to give.";
    }
    buffers.resize(ports.size());
    jack().set_process_callback(client.get(), process, this);
    jack().set_sample_rate_callback(client.get(), noteRate, this);
    jack().on_shutdown(client.get(), noteShutdown, this);
    if (jack().activate(client.get()) != 0)
      return "JACK would not start it.";
    patch();
    startTimerHz(2);
    return {};
  }

  void close() override {
    stopTimer();
    client.reset();
    stop();
  }

  void start(juce::AudioIODeviceCallback* next) override {
    next->audioDeviceAboutToStart(this);
    callback = next;
  }

  void stop() override {
    if (auto* const former = callback.exchange(nullptr))
      former->audioDeviceStopped();
  }

private:
  static JackDevice& self(void* device) { return *static_cast<JackDevice*>(device); }
  static void noteShutdown(void* device) { self(device).serverHasGone = true; }

  static int noteRate(Jack::Frames hertz, void* device) {
    self(device).serverRate = hertz;
    return 0;
  }

  /** Audio thread. */
  static int process(Jack::Frames frames, void* device) {
    auto& me = self(device);
    for (size_t index = 0; index < me.ports.size(); ++index)
      me.buffers[index] = static_cast<float*>(jack().port_get_buffer(me.ports[index], frames));
    const int count = static_cast<int>(me.ports.size());
    if (auto* const target = me.callback.load(); target != nullptr && me.rate == me.serverRate)
      target->audioDeviceIOCallbackWithContext(me.buffers.data(), me.isInput ? count : 0, me.buffers.data(),
                                               me.isInput ? 0 : count, static_cast<int>(frames), {});
    else if (!me.isInput)
      for (float* buffer : me.buffers)
        std::fill_n(buffer, frames, 0.0F);
    return 0;
  }

  juce::StringArray partnerPorts() const {
    juce::StringArray own;
    for (const auto& port : portsFor(isInput, client.get()))
      if (clientOf(port) == getName())
        own.add(port);
    return own;
  }

  juce::StringArray channelNames() const {
    if (getName() != unpatchedName)
      return partnerPorts();
    juce::StringArray numbers;
    for (int number = 1; number <= unpatchedChannels; ++number)
      numbers.add(juce::String(number));
    return numbers;
  }

  /** Only ports that are free, so that a partner which restarts is heard again, and a patch by hand stays. */
  void patch() {
    const auto partners = partnerPorts();
    for (int index = 0; index < std::min(partners.size(), static_cast<int>(ports.size())); ++index) {
      const auto* port = ports[static_cast<size_t>(index)];
      const char *own = jack().port_name(port), *partner = partners[index].toRawUTF8();
      if (jack().port_connected(port) == 0)
        jack().connect(client.get(), isInput ? partner : own, isInput ? own : partner);
    }
  }

  void timerCallback() override {
    if (serverHasGone)
      return;
    patch();
    // PipeWire changes its rate to suit what is playing.
    if (auto* const target = callback.load(); target != nullptr && rate != serverRate) {
      callback = nullptr;
      rate = serverRate.load();
      start(target);
    }
  }

  const bool isInput;
  JackClient client;
  juce::BigInteger channels;
  std::vector<Jack::Port*> ports;
  std::vector<float*> buffers;
  std::atomic<juce::AudioIODeviceCallback*> callback{nullptr};
  std::atomic<Jack::Frames> rate, serverRate;
  std::atomic<bool> serverHasGone{false};
};

class JackDriver final : public juce::AudioIODeviceType {
public:
  JackDriver() : AudioIODeviceType(jackDriverName) {}

  /** With no server there are none. Sound cards come first, so that one of them is the default. */
  void scanForDevices() override {
    const auto client = openClient();
    for (const bool input : {true, false}) {
      auto& names = input ? inputNames : outputNames;
      names.clear();
      if (!client)
        continue;
      for (const auto& port : portsFor(input, client.get(), Jack::isPhysical))
        names.addIfNotAlreadyThere(clientOf(port));
      names.add(unpatchedName);
      for (const auto& port : portsFor(input, client.get()))
        if (!port.startsWith(ownClientName))
          names.addIfNotAlreadyThere(clientOf(port));
    }
  }

  juce::StringArray getDeviceNames(bool inputs) const override { return inputs ? inputNames : outputNames; }
  int getDefaultDeviceIndex(bool) const override { return 0; }
  int getIndexOfDevice(juce::AudioIODevice* device, bool input) const override {
    return device != nullptr ? getDeviceNames(input).indexOf(device->getName()) : -1;
  }
  bool hasSeparateInputsAndOutputs() const override { return true; }

  juce::AudioIODevice* createDevice(const juce::String& output, const juce::String& input) override {
    auto client = openClient();
    return client ? new JackDevice(std::move(client), input + output, input.isNotEmpty()) : nullptr;
  }

private:
  juce::StringArray inputNames, outputNames;
};

} // namespace

std::unique_ptr<juce::AudioIODeviceType> createJackDriver() {
  return Jack::get() != nullptr ? std::make_unique<JackDriver>() : nullptr;
}

} // namespace needlework::app
