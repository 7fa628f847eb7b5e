#include "vst3/DirectAudio.h"

#include "vst3/Counted.h"

#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivstattributes.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>
#include <pluginterfaces/vst/ivstprocesscontext.h>

#include <cstring>

namespace needlework::vst3 {
namespace {

using namespace Steinberg;
using namespace Steinberg::Vst;

/** The key and the word are those of the SDK's vstpresetkeys.h, which JUCE leaves out. */
StateKind kindOf(IBStream* state) {
  const FUnknownPtr<IStreamAttributes> stream(state);
  auto* attributes = stream ? stream->getAttributes() : nullptr;
  String128 type{};
  if (attributes == nullptr ||
      attributes->getString("StateType", type, sizeof type - sizeof(TChar)) != kResultOk || type[0] == 0)
    return StateKind::unknown;
  return std::basic_string_view<TChar>(type) == STR16("Project") ? StateKind::project : StateKind::preset;
}

Transport transportOf(const ProcessData& data, double sampleRate) {
  Transport transport;
  transport.offline = data.processMode == kOffline;
  if (const auto* context = data.processContext) {
    transport.rolling = (context->state & ProcessContext::kPlaying) != 0;
    transport.timelineSeconds = static_cast<double>(context->projectTimeSamples) / sampleRate;
  }
  return transport;
}

HostTimeline timelineOf(const ProcessData& data, double sampleRate) {
  HostTimeline timeline;
  const auto* context = data.processContext;
  const auto has = [context](uint32 flags) {
    return context != nullptr && (context->state & flags) == flags;
  };
  // A bounce may play through a loop that is still switched on.
  if (data.processMode != kOffline &&
      has(ProcessContext::kCycleActive | ProcessContext::kCycleValid |
          ProcessContext::kProjectTimeMusicValid | ProcessContext::kTempoValid))
    timeline.loop = HostTimeline::loopOf(static_cast<double>(context->projectTimeSamples) / sampleRate,
                                         context->projectTimeMusic, context->cycleStartMusic,
                                         context->cycleEndMusic, context->tempo);
  if (has(ProcessContext::kSmpteValid) && context->frameRate.framesPerSecond > 0) {
    constexpr double subframesPerFrame = 80;
    const auto [nominal, flags] = context->frameRate;
    timeline.setFrameRate(nominal, (flags & FrameRate::kPullDownRate) != 0,
                          (flags & FrameRate::kDropRate) != 0);
    timeline.originSeconds = context->smpteOffsetSubframes / subframesPerFrame / timeline.framesPerSecond;
  }
  return timeline;
}

/** One direction of a block. A host may leave out the bus, or any of its channels. */
template <typename Sample>
struct Channels {
  Channels(const AudioBusBuffers* buses, int32 busCount) {
    if (buses == nullptr || busCount < 1)
      return;
    if constexpr (std::is_same_v<Sample, float>)
      pointers = buses->channelBuffers32;
    else
      pointers = buses->channelBuffers64;
    count = pointers != nullptr ? buses->numChannels : 0;
  }

  Sample* operator[](int32 index) const { return index < count ? pointers[index] : nullptr; }
  bool hasAll(int32 wanted) const {
    return count >= wanted && std::find(pointers, pointers + wanted, nullptr) == pointers + wanted;
  }

  Sample** pointers = nullptr;
  int32 count = 0;
};

template <typename Sample>
void passThrough(const Channels<Sample>& input, const Channels<Sample>& output, size_t frames) {
  for (int32 index = 0; index < output.count; ++index) {
    if (output[index] == nullptr || output[index] == input[index])
      continue;
    if (input[index] != nullptr)
      std::memcpy(output[index], input[index], frames * sizeof(Sample));
    else
      std::fill_n(output[index], frames, Sample{});
  }
}

/** JUCE's rule for a VST3 parameter's ID, which saved automation holds it to. */
ParamID idOf(const juce::AudioProcessorParameterWithID& parameter) {
  return static_cast<ParamID>(parameter.paramID.hashCode()) & 0x7fffffff;
}

void addChange(IParameterChanges& changes, const ReadingParameter& reading, float position) {
  int32 index = 0;
  if (auto* queue = changes.addParameterData(idOf(reading), index))
    queue->addPoint(0, position, index);
}

/** JUCE takes only a parameter's last value in a block, and a footswitch may go on and off within one. */
void catchShortPress(IParameterChanges& changes, juce::AudioProcessorParameterWithID& button) {
  for (int32 index = 0; index < changes.getParameterCount(); ++index) {
    auto* queue = changes.getParameterData(index);
    if (queue == nullptr || queue->getParameterId() != idOf(button))
      continue;
    int32 offset = 0;
    ParamValue position = 0;
    for (int32 point = 0; point + 1 < queue->getPointCount(); ++point)
      if (queue->getPoint(point, offset, position) == kResultOk && position >= 0.5)
        button.setValue(1);
  }
}

class DirectAudio final : public Counted<IComponent, IAudioProcessor> {
public:
  DirectAudio(FUnknown& juceComponent, Processor& processor, std::optional<SpeakerArrangement> only)
      : component(&juceComponent), audio(&juceComponent), meter(processor), isFixed(only),
        arrangement(only.value_or(SpeakerArr::kStereo)) {}

  tresult PLUGIN_API queryInterface(const TUID id, void** result) override {
    if (is<FUnknown>(id) || is<IPluginBase>(id) || is<IComponent>(id))
      return offer<IComponent>(result);
    if (is<IAudioProcessor>(id))
      return offer<IAudioProcessor>(result);
    return component->queryInterface(id, result);
  }

  tresult PLUGIN_API setBusArrangements(SpeakerArrangement* inputs, int32 inputCount,
                                        SpeakerArrangement* outputs, int32 outputCount) override {
    if (inputCount != 1 || outputCount != 1 || *inputs != *outputs)
      return kResultFalse;
    if (!isFixed && !isActive && !rolesOfVst3(*inputs).empty())
      arrangement = *inputs;
    return arrangement == *inputs ? kResultTrue : kResultFalse;
  }

  tresult PLUGIN_API getBusArrangement(BusDirection, int32 index, SpeakerArrangement& result) override {
    result = arrangement;
    return index == 0 ? kResultTrue : kResultFalse;
  }

  tresult PLUGIN_API getBusInfo(MediaType type, BusDirection direction, int32 index, BusInfo& bus) override {
    const auto result = component->getBusInfo(type, direction, index, bus);
    if (result == kResultOk && type == kAudio)
      bus.channelCount = SpeakerArr::getChannelCount(arrangement);
    return result;
  }

  tresult PLUGIN_API setActive(TBool active) override {
    const auto result = component->setActive(active);
    isActive = active != 0;
    if (isActive) {
      const juce::SpinLock::ScopedLockType lock(preparing);
      sampleRate = meter.getSampleRate();
      channelCount = SpeakerArr::getChannelCount(arrangement);
      meter.prepare({sampleRate, rolesOfVst3(arrangement)});
    }
    return result;
  }

  tresult PLUGIN_API setState(IBStream* state) override {
    const juce::ScopedValueSetter kind(meter.stateKind, kindOf(state));
    return component->setState(state);
  }

  tresult PLUGIN_API process(ProcessData& data) override {
    if (auto* changes = data.inputParameterChanges)
      catchShortPress(*changes, *meter.resetParameter);
    ProcessData parametersOnly = data;
    parametersOnly.numSamples = parametersOnly.numInputs = parametersOnly.numOutputs = 0;
    audio->process(parametersOnly);

    if (data.symbolicSampleSize == kSample64)
      processAudio<double>(data);
    else
      processAudio<float>(data);
    if (auto* changes = data.outputParameterChanges)
      meter.publishReadings(data.numSamples, [changes](const ReadingParameter& reading, float position) {
        addChange(*changes, reading, position);
      });
    return kResultOk;
  }

  // The rest is JUCE's.
  tresult PLUGIN_API initialize(FUnknown* context) override { return component->initialize(context); }
  tresult PLUGIN_API terminate() override { return component->terminate(); }
  tresult PLUGIN_API getControllerClassId(TUID id) override { return component->getControllerClassId(id); }
  tresult PLUGIN_API setIoMode(IoMode mode) override { return component->setIoMode(mode); }
  int32 PLUGIN_API getBusCount(MediaType type, BusDirection direction) override {
    return component->getBusCount(type, direction);
  }
  tresult PLUGIN_API getRoutingInfo(RoutingInfo& input, RoutingInfo& output) override {
    return component->getRoutingInfo(input, output);
  }
  tresult PLUGIN_API activateBus(MediaType type, BusDirection direction, int32 index, TBool active) override {
    return component->activateBus(type, direction, index, active);
  }
  tresult PLUGIN_API getState(IBStream* state) override { return component->getState(state); }
  tresult PLUGIN_API canProcessSampleSize(int32 size) override { return audio->canProcessSampleSize(size); }
  uint32 PLUGIN_API getLatencySamples() override { return audio->getLatencySamples(); }
  tresult PLUGIN_API setupProcessing(ProcessSetup& setup) override { return audio->setupProcessing(setup); }
  tresult PLUGIN_API setProcessing(TBool processing) override { return audio->setProcessing(processing); }
  uint32 PLUGIN_API getTailSamples() override { return audio->getTailSamples(); }

private:
  template <typename Sample>
  void processAudio(ProcessData& data) {
    const auto frames = static_cast<size_t>(std::max(data.numSamples, 0));
    const Channels<Sample> input(data.inputs, data.numInputs);
    const Channels<Sample> output(data.outputs, data.numOutputs);
    // Against the rules, some hosts activate during a block. That block passes unmeasured; nothing waits.
    if (const juce::SpinLock::ScopedTryLockType lock(preparing);
        lock.isLocked() && channelCount > 0 && input.hasAll(channelCount)) {
      if (frames > 0)
        meter.session.describeTimeline(timelineOf(data, sampleRate));
      meter.measure(input.pointers, frames, transportOf(data, sampleRate));
    }
    passThrough(input, output, frames);
    if (output.count > 0)
      data.outputs->silenceFlags = input.count > 0 ? data.inputs->silenceFlags : 0;
  }

  const FUnknownPtr<IComponent> component;
  const FUnknownPtr<IAudioProcessor> audio;
  Processor& meter;
  const bool isFixed;
  SpeakerArrangement arrangement;
  bool isActive = false;

  juce::SpinLock preparing;
  double sampleRate = 0;
  int32 channelCount = 0;
};

} // namespace

IComponent* withDirectAudio(FUnknown& juceComponent, Processor& meter,
                            std::optional<SpeakerArrangement> fixed) {
  return new DirectAudio(juceComponent, meter, fixed);
}

} // namespace needlework::vst3
