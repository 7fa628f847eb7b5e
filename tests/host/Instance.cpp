#include "host/Instance.h"

#include <bitset>
#include <cmath>
#include <stdexcept>

namespace needlework::host {
namespace {

void require(bool condition, const std::string& failure) {
  if (!condition)
    throw std::runtime_error(failure);
}

template <typename Interface>
IPtr<Interface> create(IPluginFactory& factory, const TUID classId) {
  void* made = nullptr;
  require(factory.createInstance(classId, Interface::iid, &made) == kResultOk, "the factory made nothing");
  return owned(static_cast<Interface*>(made));
}

} // namespace

Instance::Instance(IPluginFactory& factory) {
  PClassInfo info;
  factory.getClassInfo(0, &info);
  component = create<IComponent>(factory, info.cid);
  component->initialize(&application);
  audio = FUnknownPtr<IAudioProcessor>(component);

  TUID controllerId;
  component->getControllerClassId(controllerId);
  editController = create<IEditController>(factory, controllerId);
  editController->initialize(&application);
  editController->setComponentHandler(this);

  const FUnknownPtr<IConnectionPoint> componentEnd(component);
  const FUnknownPtr<IConnectionPoint> controllerEnd(editController);
  componentEnd->connect(controllerEnd);
  controllerEnd->connect(componentEnd);
}

Instance::~Instance() {
  deactivate();
  const FUnknownPtr<IConnectionPoint> componentEnd(component);
  const FUnknownPtr<IConnectionPoint> controllerEnd(editController);
  componentEnd->disconnect(controllerEnd);
  controllerEnd->disconnect(componentEnd);
  editController->terminate();
  component->terminate();
}

void Instance::deactivate() {
  if (channels == 0)
    return;
  audio->setProcessing(0);
  component->setActive(0);
  channels = 0;
}

bool Instance::prepare(const ProcessSetup& newSetup, SpeakerArrangement arrangement) {
  deactivate();
  if (audio->setBusArrangements(&arrangement, 1, &arrangement, 1) != kResultTrue)
    return false;
  currentSetup = newSetup;
  context.sampleRate = newSetup.sampleRate;
  require(audio->setupProcessing(currentSetup) == kResultOk, "the setup was refused");
  component->activateBus(kAudio, kInput, 0, 1);
  component->activateBus(kAudio, kOutput, 0, 1);
  require(component->setActive(1) == kResultOk, "activation failed");
  audio->setProcessing(1);
  channels = static_cast<int32>(std::bitset<64>(arrangement).count());
  return true;
}

void Instance::restartProcessing() {
  audio->setProcessing(0);
  audio->setProcessing(1);
}

void Instance::process(void** input, void** output, int32 frames) {
  std::array<AudioBusBuffers, 2> buses;
  buses[0].numChannels = buses[1].numChannels = channels;
  // The 32-bit and 64-bit pointers are a union.
  buses[0].channelBuffers32 = reinterpret_cast<Sample32**>(input);
  buses[1].channelBuffers32 = reinterpret_cast<Sample32**>(output);

  ProcessData data;
  data.processMode = currentSetup.processMode;
  data.symbolicSampleSize = currentSetup.symbolicSampleSize;
  data.numSamples = frames;
  data.numInputs = data.numOutputs = 1;
  data.inputs = &buses[0];
  data.outputs = &buses[1];
  data.inputParameterChanges = &inputChanges;
  data.outputParameterChanges = &outputChanges;
  data.processContext = &context;

  const std::lock_guard lock(mutex);
  if (audio->process(data) != kResultOk)
    throw std::runtime_error("process failed");
  inputChanges.count = 0;
  if ((context.state & ProcessContext::kPlaying) != 0)
    context.projectTimeSamples += frames;
  context.projectTimeMusic = static_cast<double>(context.projectTimeSamples) / context.sampleRate;
  if ((context.state & ProcessContext::kCycleActive) != 0 &&
      context.projectTimeMusic >= context.cycleEndMusic) {
    context.projectTimeMusic -= context.cycleEndMusic - context.cycleStartMusic;
    context.projectTimeSamples = std::llround(context.projectTimeMusic * context.sampleRate);
  }
}

void Instance::automate(ParamID id, ParamValue position) {
  const std::lock_guard lock(mutex);
  int32 index = 0;
  inputChanges.addParameterData(id, index)->addPoint(0, position, index);
}

IEditController& Instance::controller() {
  const std::lock_guard lock(mutex);
  for (int32 index = 0; index < outputChanges.count; ++index) {
    const auto* change = outputChanges.getParameterData(index);
    editController->setParamNormalized(change->id, change->last());
  }
  outputChanges.count = 0;
  return *editController;
}

std::string Instance::save() {
  Stream stream;
  require(component->getState(&stream) == kResultOk, "the plugin gave no state");
  return std::move(stream.bytes);
}

void Instance::load(std::string state, const std::string& stateType) {
  Stream stream;
  stream.bytes = std::move(state);
  stream.attributes.key = "StateType";
  stream.attributes.value = stateType;
  loading = true;
  component->setState(&stream);
  stream.seek(0, IBStream::kIBSeekSet, nullptr);
  editController->setComponentState(&stream);
  loading = false;
}

tresult Instance::restartComponent(int32 flags) {
  if (loading && (flags & (kReloadComponent | kParamValuesChanged | kLatencyChanged)) != 0)
    ++restartsWhileLoading;
  return kResultOk;
}

tresult Instance::setDirty(TBool dirty) {
  dirtyMarks += dirty != 0 ? 1 : 0;
  return kResultOk;
}

tresult Instance::beginEdit(ParamID id) {
  edits.push_back({"begin", id});
  return kResultOk;
}

tresult Instance::performEdit(ParamID id, ParamValue position) {
  edits.push_back({"set", id});
  automate(id, position);
  return kResultOk;
}

tresult Instance::endEdit(ParamID id) {
  edits.push_back({"end", id});
  return kResultOk;
}

} // namespace needlework::host
