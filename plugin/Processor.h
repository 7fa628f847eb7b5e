#pragma once

#include "HostName.h"
#include "Housekeeper.h"
#include "Layouts.h"
#include "Parameters.h"
#include "Project.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace needlework {

/**
 * One meter as hosts see it: a Project with host parameters. It only ever reads the audio.
 * A program with its own audio source may call `prepare` and `process` on `session` directly.
 */
class Processor final : public juce::AudioProcessor {
public:
  Processor();

  Project project{[this] { markProjectChanged(); }};
  Session& session = project.session;
  Notices& notices = project.notices;
  /** Message thread. Empty if the host gives none. */
  juce::String trackName;

  /** What the host has said of the state that it is loading. */
  StateKind stateKind = StateKind::unknown;
  ResetParameter* const resetParameter = new ResetParameter(project);

  /** Message thread. Change settings through this, so that the host hears of it. */
  SettingParameter& parameter(Setting setting) { return *settings[static_cast<size_t>(setting)]; }

  /** Never during audio. Tells the user if the format cannot be measured. */
  void prepare(const Format& format);

  /** Audio thread. As `Session::process`, with what the plugin itself knows of when the block came. */
  template <typename Sample>
  void measure(const Sample* const* channels, size_t frames, Transport told) {
    told.clockSeconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    told.afterStop = frames > 0 && hostStopped.exchange(false);
    session.process(channels, frames, told);
  }

  /** Audio thread, after each block. Calls `tell(parameter, position)` for each reading that is news. */
  template <typename Tell>
  void publishReadings(int frames, const Tell& tell) {
    framesUntilReadings -= frames;
    if (frames > 0 && framesUntilReadings > 0)
      return;
    framesUntilReadings = framesBetweenReadings;
    const auto headline = session.headline();
    for (auto* reading : readings)
      if (const auto position = reading->takeChange(headline))
        tell(*reading, *position);
  }

  bool isBusesLayoutSupported(const BusesLayout& layout) const override;
  void prepareToPlay(double sampleRate, int maxFrames) override;
  void releaseResources() override {}
  /** Not the user's Reset: this is how an Audio Unit, or a VST3's `setProcessing`, says that the audio
   * stopped. */
  void reset() override { hostStopped = true; }
  void processBlock(juce::AudioBuffer<float>& audio, juce::MidiBuffer&) override;
  void processBlock(juce::AudioBuffer<double>& audio, juce::MidiBuffer&) override;
  bool supportsDoublePrecisionProcessing() const override { return true; }
  juce::AudioProcessorParameter* getBypassParameter() const override { return bypass; }

  void getStateInformation(juce::MemoryBlock& bytes) override;
  void setStateInformation(const void* bytes, int size) override;

  void updateTrackProperties(const TrackProperties& track) override {
    // A host may tell of the colour alone. The name is optional only in JUCE 8.
    if (const auto name = std::optional<juce::String>(track.name).value_or(""); name.isNotEmpty())
      trackName = name;
  }

  bool hasEditor() const override { return true; }
  juce::AudioProcessorEditor* createEditor() override;

  const juce::String getName() const override { return "Needlework"; }
  double getTailLengthSeconds() const override;
  bool acceptsMidi() const override { return false; }
  bool producesMidi() const override { return false; }
  int getNumPrograms() override { return 1; }
  int getCurrentProgram() override { return 0; }
  void setCurrentProgram(int) override {}
  const juce::String getProgramName(int) override { return "Default"; }
  void changeProgramName(int, const juce::String&) override {}

private:
  void addReading(double Headline::*figure, const char* id, const char* title, const char* unit,
                  Release release);
  /** Adds the settings up to `last` that have no parameter yet. */
  void addSettings(Setting last, Release release);

  template <typename Sample>
  void measureBuffer(const juce::AudioBuffer<Sample>& audio);
  void readPlayHead();
  void announceParameters();
  void tend();
  void markProjectChanged();

  std::vector<SettingParameter*> settings;
  std::vector<ReadingParameter*> readings;
  juce::AudioParameterBool* bypass = nullptr;

  /** Ardour knows only the writable parameters of an LV2, and prints a warning for each value of another. */
  const bool hostTakesReadings = wrapperType != wrapperType_LV2 || !hostIsArdour();
  Transport transport;
  std::atomic<bool> hostStopped{false};
  int preparedChannels = 2;
  int framesBetweenReadings = 0;
  int framesUntilReadings = 0;

  Housekeeper housekeeper{session, [this] { tend(); }};
};

/** The Processor that JUCE's wrapper last made on this thread, once. */
Processor* takeCreatedProcessor();

} // namespace needlework
