#include "speech/SpeechInput.h"

#include <algorithm>

namespace needlework {
namespace {

constexpr double heardRate = speech::samplesPerTick * ticksPerSecond;
/** Of the lower of the two rates: 7 kHz, unless the audio has less. */
constexpr double cutoffShare = 7.0 / 16;

/** A sinc under a Hann window. */
double lowPass(double frames, double cutoff, double span) {
  constexpr double pi = 3.14159265358979323846;
  const double angle = 2 * pi * cutoff * frames;
  return 2 * cutoff * (angle == 0 ? 1 : std::sin(angle) / angle) * (1 + std::cos(2 * pi * frames / span)) / 2;
}

} // namespace

void SpeechInput::prepare(uint32_t sampleRate) {
  rate = sampleRate;
  taps = (rate / 1000 + tapGroup - 1) / tapGroup * tapGroup;
  phases = filters.size() / taps;
  clear();
  const double cutoff = cutoffShare * std::min(1.0, heardRate / rate), span = static_cast<double>(taps);
  for (size_t phase = 0; phase < phases; ++phase)
    for (size_t tap = 0; tap < taps; ++tap) {
      const double middle = span / 2 - 1 + static_cast<double>(phase) / static_cast<double>(phases);
      filters[phase * taps + tap] =
          static_cast<float>(lowPass(static_cast<double>(tap) - middle, cutoff, span));
    }
}

void SpeechInput::choose(size_t choice, const Role* roles, size_t channelCount) {
  const auto tryChoice = [&](size_t index) {
    heardCount = 0;
    for (size_t channel = 0; channel < channelCount; ++channel)
      if (index < std::size(dialogueRoles)
              ? (dialogueRoles[index] >> static_cast<size_t>(roles[channel]) & 1) != 0
              : index - std::size(dialogueRoles) == channel)
        channels[heardCount++] = static_cast<uint8_t>(channel);
    return heardCount > 0;
  };
  // A layout that lacks the choice gets the first group that it has.
  for (size_t next = 0; !tryChoice(choice) && next < std::size(dialogueRoles);)
    choice = next++;
}

void SpeechInput::take(const StrideState& state, size_t framesBefore, size_t frames) {
  float* sums = mix.data() + taps + framesBefore;
  std::fill_n(sums, frames, 0.0F);
  for (size_t index = 0; index < heardCount; ++index) {
    const float* samples = state.lines[channels[index]][0].stride();
    const float share = 1 / static_cast<float>(heardCount);
    for (size_t frame = 0; frame < frames; ++frame)
      sums[frame] += share * samples[frame];
  }
}

void SpeechInput::endTick(size_t tickFrames, uint32_t lateThousandths, double* samples) {
  // In 16 000ths of a frame, which makes every place a whole number.
  constexpr size_t unit = speech::samplesPerTick * 1000;
  const size_t end = tickFrames * unit + lateThousandths * speech::samplesPerTick;
  for (size_t index = 0; index < speech::samplesPerTick; ++index) {
    // Only a tick that was cut short has too few frames.
    const size_t place = end - std::min(end, (speech::samplesPerTick - index) * rate);
    const float *frames = mix.data() + place / unit,
                *filter = filters.data() + place % unit * phases / unit * taps;
    // Sums side by side, which the compiler makes vectors of.
    float sums[4]{};
    for (size_t tap = 0; tap < taps; tap += tapGroup)
      for (size_t lane = 0; lane < 4; ++lane) {
        const auto term = [&](size_t part) { return frames[tap + part + lane] * filter[tap + part + lane]; };
        sums[lane] += (term(0) + term(4)) + (term(8) + term(12));
      }
    samples[index] = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  }
  std::copy(mix.data() + tickFrames, mix.data() + tickFrames + taps, mix.data());
}

void SpeechInput::save(ByteWriter& out) const {
  const auto isSound = [](float sample) { return sample != 0; };
  std::for_each(mix.begin(), std::find_if(mix.rbegin(), mix.rend(), isSound).base(),
                [&](float sample) { out.number(sample); });
}

void SpeechInput::load(ByteReader& in) {
  for (float& sample : mix)
    sample = in.atEnd() ? 0 : static_cast<float>(in.number(2.0 * largestValidSample));
}

} // namespace needlework
