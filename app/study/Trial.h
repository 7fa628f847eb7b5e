#pragma once

#include "Feed.h"
#include "audio/Resampler.h"
#include "study/Element.h"

#include <juce_audio_basics/juce_audio_basics.h>

#include <atomic>

namespace needlework::app {

/** Plays one programme through the fader, and records the fader and the loudness that comes out. */
class Trial final : public Source {
public:
  struct Step {
    std::shared_ptr<const Element> element;
    double offsetDb;
  };

  /** `programme` holds usable elements, at least one. */
  Trial(const std::vector<Step>& programme, double startFaderDb);

  /** A meter of its own, so that the user's settings do not bias a trial, nor a trial their measurement. */
  Session meter;
  Feed feed{meter};

  /** Any thread. */
  void setFader(double db);
  double seconds() const { return static_cast<double>(ticks) * tickFrames / trialRate; }
  bool hasEnded() const { return ticks == faderDb.size(); }
  /** Once it has ended: a Recording of study/formats.ts. */
  juce::var recording();

  void prepare(const Clock& clock) override;
  void render(const float* const* inputs, Stereo output) override;

private:
  struct Part {
    std::shared_ptr<const Element> element;
    /** Normalisation and offset. */
    float gain;
    float maxFaderGain;
    std::unique_ptr<Session> outputMeter;
  };

  void play(Stereo output);
  void playWithinTick(Stereo output);

  std::vector<Part> parts;
  std::atomic<float> wantedFaderDb{0};
  juce::SmoothedValue<float, juce::ValueSmoothingTypes::Multiplicative> faderGain;
  std::optional<Resampler> resampler;

  size_t part = 0;
  size_t frameInPart = 0;
  std::atomic<size_t> ticks{0};
  std::vector<float> faderDb;
  int limitedFrames = 0;
  bool audibleThroughout = true;
};

} // namespace needlework::app
