#include "Processor.h"

#include "Editor.h"

#include <limits>

namespace needlework {
namespace {

constexpr double readingsPerSecond = 100;

thread_local Processor* createdProcessor = nullptr;

HostTimeline timelineOf(const juce::AudioPlayHead::PositionInfo& position, bool offline) {
  HostTimeline timeline;
  const auto [seconds, quarters, tempo] =
      std::tuple(position.getTimeInSeconds(), position.getPpqPosition(), position.getBpm());
  // A bounce may play through a loop that is still switched on.
  if (const auto loop = position.getLoopPoints();
      loop && position.getIsLooping() && !offline && seconds && quarters && tempo)
    timeline.loop = HostTimeline::loopOf(*seconds, *quarters, loop->ppqStart, loop->ppqEnd, *tempo);
  if (const auto rate = position.getFrameRate())
    timeline.setFrameRate(rate->getBaseRate(), rate->isPullDown(), rate->isDrop());
  timeline.originSeconds = position.getEditOriginTime().orFallback(0);
  return timeline;
}

} // namespace

Processor::Processor()
    : AudioProcessor(BusesProperties()
                         .withInput("Input", juce::AudioChannelSet::stereo())
                         .withOutput("Output", juce::AudioChannelSet::stereo())),
      // Hosts expect one. It changes nothing: the audio is untouched anyway, and a gap would falsify
      // integrated.
      bypass(new juce::AudioParameterBool({"bypass", firstRelease}, "Bypass", false)) {
  // Some hosts save a parameter by its index, so a release only ever adds lines at the end.
  addReading(&Headline::momentaryLufs, "momentary", "Momentary", "LUFS", firstRelease);
  addReading(&Headline::shortTermLufs, "shortTerm", "Short-term", "LUFS", firstRelease);
  addReading(&Headline::integratedLufs, "integrated", "Integrated", "LUFS", firstRelease);
  addReading(&Headline::maxTruePeakDbtp, "truePeak", "True peak", "dBTP", firstRelease);
  addParameter(bypass);
  addSettings(Setting::ladderSegments, firstRelease);

  addParameter(resetParameter);
  addSettings(static_cast<Setting>(settingSpecs.size() - 1), secondRelease);
  addReading(&Headline::dialogueLufs, "dialogueLoudness", "Dialogue loudness", "LUFS", secondRelease);
}

void Processor::addReading(double Headline::*figure, const char* id, const char* title, const char* unit,
                           Release release) {
  addParameter(readings.emplace_back(new ReadingParameter(session, figure, id, title, unit, release)));
}

void Processor::addSettings(Setting last, Release release) {
  for (size_t index = settings.size(); index <= static_cast<size_t>(last); ++index)
    addParameter(settings.emplace_back(new SettingParameter(session, static_cast<Setting>(index), release)));
}

bool Processor::isBusesLayoutSupported(const BusesLayout& layout) const {
  const auto input = layout.getMainInputChannelSet();
  return input == layout.getMainOutputChannelSet() && !rolesOf(input).empty();
}

void Processor::prepare(const Format& format) {
  preparedChannels = static_cast<int>(format.channels.size());
  framesBetweenReadings = static_cast<int>(format.sampleRate / readingsPerSecond);
  project.prepare(format);
}

void Processor::prepareToPlay(double sampleRate, int /*maxFrames*/) {
  // VST3 audio comes in the host's own channel order; see vst3/DirectAudio.h.
  if (wrapperType != wrapperType_VST3)
    prepare({sampleRate, rolesOf(getChannelLayoutOfBus(true, 0))});
  // JUCE's LV2 answers no request for values, so a host's own controls would show wrong ones.
  if (wrapperType == wrapperType_LV2)
    announceParameters();
}

void Processor::processBlock(juce::AudioBuffer<float>& audio, juce::MidiBuffer& /*midi*/) {
  measureBuffer(audio);
}

void Processor::processBlock(juce::AudioBuffer<double>& audio, juce::MidiBuffer& /*midi*/) {
  measureBuffer(audio);
}

template <typename Sample>
void Processor::measureBuffer(const juce::AudioBuffer<Sample>& audio) {
  readPlayHead();
  if (audio.getNumChannels() >= preparedChannels)
    measure(audio.getArrayOfReadPointers(), static_cast<size_t>(audio.getNumSamples()), transport);
  transport.advance(audio.getNumSamples() / getSampleRate());
  if (hostTakesReadings)
    publishReadings(audio.getNumSamples(), [](ReadingParameter& reading, float position) {
      reading.sendValueChangedMessageToListeners(position);
    });
}

void Processor::readPlayHead() {
  transport.offline = isNonRealtime();
  const auto* head = getPlayHead();
  // An LV2 host gives the position only when it changes course; until then the last one runs on.
  if (const auto position = head != nullptr ? head->getPosition() : juce::nullopt) {
    const auto seconds = position->getTimeInSeconds();
    transport.rolling = position->getIsPlaying();
    transport.timelineSeconds = seconds ? std::optional(*seconds) : std::nullopt;
    session.describeTimeline(timelineOf(*position, transport.offline));
  }
}

double Processor::getTailLengthSeconds() const {
  // Some hosts stop calling a plugin once its input has been silent for this long, which would freeze the
  // meters. VST3 has a value for "never"; elsewhere a tail may lengthen a bounce, so it only covers
  // short-term.
  return wrapperType == wrapperType_VST3 ? std::numeric_limits<double>::infinity() : 3;
}

void Processor::tend() {
  // The app has no project to ask about, and would write its whole state at every mark.
  if (wrapperType != wrapperType_Undefined)
    project.tend();
}

void Processor::markProjectChanged() {
  // JUCE's Audio Unit wrapper passes on only a change of program.
  updateHostDisplay(ChangeDetails().withNonParameterStateChanged(true).withProgramChanged(
      wrapperType == wrapperType_AudioUnit));
}

void Processor::getStateInformation(juce::MemoryBlock& bytes) {
  const auto encoded = project.save({bypass->get(), resetParameter->get()});
  bytes.replaceAll(encoded.data(), encoded.size());
}

void Processor::setStateInformation(const void* bytes, int size) {
  const auto loaded =
      project.load(static_cast<const uint8_t*>(bytes), static_cast<size_t>(std::max(size, 0)), stateKind);
  if (!loaded)
    return;
  static_cast<juce::AudioProcessorParameter*>(bypass)->setValue(loaded->bypassed ? 1 : 0);
  // Never to Off: automation that holds it on would then seem to press it again.
  if (loaded->resetIsOn)
    resetParameter->restoreOn();
  announceParameters();
}

void Processor::announceParameters() {
  for (auto* changed : getParameters())
    if (changed->isAutomatable())
      changed->sendValueChangedMessageToListeners(changed->getValue());
}

juce::AudioProcessorEditor* Processor::createEditor() {
  return new Editor(*this);
}

Processor* takeCreatedProcessor() {
  return std::exchange(createdProcessor, nullptr);
}

} // namespace needlework

juce::AudioProcessor* JUCE_CALLTYPE createPluginFilter() {
  needlework::createdProcessor = new needlework::Processor();
  return needlework::createdProcessor;
}
