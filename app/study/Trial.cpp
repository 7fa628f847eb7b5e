#include "study/Trial.h"

#include "bridge/Json.h"

#include <cmath>

namespace needlework::app {
namespace {

/** The method itself reaches this: a fader at +7 dB meets an element at +7 dB. */
constexpr double maxGainLu = 14;
/** The thesis's liveliest element reaches this at that gain. Livelier ones are held to it. */
constexpr double maxMomentaryLu = 20;
constexpr double maxOffsetDb = 7;
constexpr double maxFaderDb = 60;
constexpr double smoothingSeconds = 0.02;

float gainOf(double db) {
  return static_cast<float>(std::pow(10.0, db / 20));
}

double within(double limit, double value) {
  return std::isfinite(value) ? std::clamp(value, -limit, limit) : 0;
}

juce::var outputLevelLu(Session& session) {
  const double lufs = session.headline().integratedLufs;
  return std::isfinite(lufs) ? juce::var(lufs - referenceLufs) : juce::var();
}

} // namespace

Trial::Trial(const std::vector<Step>& programme, double startFaderDb) {
  size_t frames = 0;
  for (const auto& step : programme) {
    const double offsetDb = within(maxOffsetDb, step.offsetDb);
    const double ceilingLu = std::min(maxGainLu, maxMomentaryLu - step.element->maxMomentaryLu);
    parts.push_back({step.element, gainOf(referenceLufs - step.element->loudnessLufs + offsetDb),
                     gainOf(ceilingLu - offsetDb), std::make_unique<Session>()});
    frames += step.element->left.size();
  }
  faderDb.resize(frames / tickFrames);
  setFader(startFaderDb);
  faderGain.reset(trialRate, smoothingSeconds);
  faderGain.setCurrentAndTargetValue(gainOf(wantedFaderDb));
}

void Trial::setFader(double db) {
  wantedFaderDb = static_cast<float>(within(maxFaderDb, db));
}

void Trial::prepare(const Clock& clock) {
  resampler.emplace(trialRate, clock.sampleRate);
  audibleThroughout = audibleThroughout && (clock.audible || hasEnded());
}

void Trial::render(const float* const* /*inputs*/, Stereo output) {
  if (resampler)
    resampler->render(output, [this](Stereo stretch) { play(stretch); });
}

void Trial::play(Stereo output) {
  for (int done = 0; done < output.frames && !hasEnded();) {
    const int frames =
        std::min(output.frames - done, tickFrames - static_cast<int>(frameInPart % tickFrames));
    playWithinTick({output.left + done, output.right + done, frames});
    done += frames;
  }
}

void Trial::playWithinTick(Stereo output) {
  if (frameInPart % tickFrames == 0) {
    faderDb[ticks] = wantedFaderDb;
    faderGain.setTargetValue(gainOf(faderDb[ticks]));
  }
  const auto& [element, gain, maxFaderGain, outputMeter] = parts[part];
  for (int frame = 0; frame < output.frames; ++frame, ++frameInPart) {
    const float wanted = faderGain.getNextValue();
    limitedFrames += wanted > maxFaderGain ? 1 : 0;
    const float applied = gain * std::min(wanted, maxFaderGain);
    output.left[frame] = applied * element->left[frameInPart];
    output.right[frame] = applied * element->right[frameInPart];
  }
  const std::array<const float*, 2> channels{output.left, output.right};
  meter.process(channels.data(), static_cast<size_t>(output.frames));
  outputMeter->process(channels.data(), static_cast<size_t>(output.frames));

  if (frameInPart == element->left.size()) {
    ++part;
    frameInPart = 0;
  }
  if (frameInPart % tickFrames == 0)
    ++ticks;
}

juce::var Trial::recording() {
  juce::Array<juce::var> levels;
  for (auto& played : parts)
    levels.add(outputLevelLu(*played.outputMeter));
  juce::Array<juce::var> fader;
  for (const double db : faderDb)
    fader.add(std::round(100 * db) / 100);
  return jsonObject({{"faderDb", fader},
                     {"elementOutputLu", levels},
                     {"programmeOutputLu", outputLevelLu(meter)},
                     {"limitedSeconds", static_cast<double>(limitedFrames) / trialRate},
                     {"audible", audibleThroughout}});
}

} // namespace needlework::app
