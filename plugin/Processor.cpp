#include "Processor.h"

#include "Editor.h"

#include <limits>

namespace needlework {
namespace {

constexpr double readingsPerSecond = 100;

thread_local Processor* createdProcessor = nullptr;

} // namespace

Processor::Processor()
    : AudioProcessor(BusesProperties()
                         .withInput("Input", juce::AudioChannelSet::stereo())
                         .withOutput("Output", juce::AudioChannelSet::stereo())),
      readings{new ReadingParameter(session, &Headline::momentaryLufs, "momentary", "Momentary", "LUFS"),
               new ReadingParameter(session, &Headline::shortTermLufs, "shortTerm", "Short-term", "LUFS"),
               new ReadingParameter(session, &Headline::integratedLufs, "integrated", "Integrated", "LUFS"),
               new ReadingParameter(session, &Headline::maxTruePeakDbtp, "truePeak", "True peak", "dBTP")},
      // Hosts expect one. It changes nothing: the audio is untouched anyway, and a gap would falsify
      // integrated.
      bypass(new juce::AudioParameterBool({"bypass", 1}, "Bypass", false)) {
  // Settings come last, so that a new one moves no other's index.
  for (auto* reading : readings)
    addParameter(reading);
  addParameter(bypass);
  for (size_t index = 0; index < settings.size(); ++index) {
    settings[index] = new SettingParameter(session, static_cast<Setting>(index));
    addParameter(settings[index]);
  }
}

bool Processor::isBusesLayoutSupported(const BusesLayout& layout) const {
  const auto input = layout.getMainInputChannelSet();
  return input == layout.getMainOutputChannelSet() && rolesOf(input.getChannelTypes()).has_value();
}

void Processor::prepare(double sampleRate, const Speakers& speakers) {
  preparedChannels = speakers.size();
  framesBetweenReadings = static_cast<int>(sampleRate / readingsPerSecond);
  project.prepare({sampleRate, rolesOf(speakers).value_or(std::vector<Role>{})});
}

void Processor::prepareToPlay(double sampleRate, int /*maxFrames*/) {
  // VST3 audio comes in the host's own channel order; see vst3/DirectAudio.h.
  if (wrapperType != wrapperType_VST3)
    prepare(sampleRate, getChannelLayoutOfBus(true, 0).getChannelTypes());
}

void Processor::processBlock(juce::AudioBuffer<float>& audio, juce::MidiBuffer& /*midi*/) {
  measure(audio);
}

void Processor::processBlock(juce::AudioBuffer<double>& audio, juce::MidiBuffer& /*midi*/) {
  measure(audio);
}

template <typename Sample>
void Processor::measure(const juce::AudioBuffer<Sample>& audio) {
  readPlayHead();
  if (audio.getNumChannels() >= preparedChannels)
    session.process(audio.getArrayOfReadPointers(), static_cast<size_t>(audio.getNumSamples()), transport);
  transport.advance(audio.getNumSamples() / getSampleRate());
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
  }
}

double Processor::getTailLengthSeconds() const {
  // Some hosts stop calling a plugin once its input has been silent for this long, which would freeze the
  // meters. VST3 has a value for "never"; elsewhere a tail may lengthen a bounce, so it only covers
  // short-term.
  return wrapperType == wrapperType_VST3 ? std::numeric_limits<double>::infinity() : 3;
}

void Processor::markProjectChanged() {
  updateHostDisplay(ChangeDetails().withNonParameterStateChanged(true));
}

void Processor::getStateInformation(juce::MemoryBlock& bytes) {
  const auto encoded = project.save({bypass->get()});
  bytes.replaceAll(encoded.data(), encoded.size());
}

void Processor::setStateInformation(const void* bytes, int size) {
  const auto loaded =
      project.load(static_cast<const uint8_t*>(bytes), static_cast<size_t>(std::max(size, 0)));
  if (!loaded)
    return;
  static_cast<juce::AudioProcessorParameter*>(bypass)->setValue(loaded->bypassed ? 1 : 0);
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
