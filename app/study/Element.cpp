#include "study/Element.h"

#include "audio/Downmix.h"
#include "audio/Resampler.h"

#include <cmath>

namespace needlework::app {
namespace {

constexpr int minSeconds = 1;
constexpr int maxSeconds = 60;
/** What is taken from the start of a longer file: the length in the thesis. */
constexpr int usualSeconds = 30;
/** Under this, reaching 0 LU would raise noise, or a burst that the gate hid, by too much. */
constexpr double minLoudnessLufs = -60;
constexpr double maxCrestLu = 12;

/** The start of the file as stereo, at its own rate. */
void decode(Decoder& decoder, const Format& format, Element& element) {
  const auto maxFrames = static_cast<size_t>(maxSeconds * format.sampleRate);
  for (std::vector<float> samples; !element.shortened && decoder.read(samples);) {
    const auto start = element.left.size();
    const auto frames = samples.size() / format.channels.size();
    element.left.resize(start + frames);
    element.right.resize(start + frames);
    downmix(samples.data(), format.channels,
            {element.left.data() + start, element.right.data() + start, static_cast<int>(frames)});
    element.shortened = start + frames > maxFrames;
  }
  if (!element.shortened)
    element.problem = decoder.problem;
}

void convert(double sampleRate, Element& element) {
  const auto left = std::move(element.left);
  const auto right = std::move(element.right);
  const double seconds = element.shortened ? usualSeconds : static_cast<double>(left.size()) / sampleRate;
  const int frames = static_cast<int>(std::lround(seconds * trialRate)) / tickFrames * tickFrames;
  element.left.assign(static_cast<size_t>(frames), 0);
  element.right.assign(static_cast<size_t>(frames), 0);
  size_t next = 0;
  Resampler(sampleRate, trialRate)
      .render({element.left.data(), element.right.data(), frames}, [&](Stereo part) {
        const auto count = std::min(static_cast<size_t>(part.frames), left.size() - next);
        std::copy_n(left.data() + next, count, part.left);
        std::copy_n(right.data() + next, count, part.right);
        next += count;
      });
}

/** So that neither the cut nor the step in level between two elements clicks. */
void fadeEdges(std::vector<float>& channel) {
  constexpr size_t frames = trialRate / 200;
  for (size_t frame = 0; frame < frames; ++frame) {
    const float gain = static_cast<float>(frame) / frames;
    channel[frame] *= gain;
    channel[channel.size() - 1 - frame] *= gain;
  }
}

void measure(Element& element) {
  Session session;
  const std::array<const float*, 2> channels{element.left.data(), element.right.data()};
  session.process(channels.data(), element.left.size(), {true, std::nullopt, true});
  const Figures figures = session.finalFigures();
  element.loudnessLufs = figures.integrated;
  element.maxMomentaryLu = figures.maxMomentary - element.loudnessLufs;
  if (figures.invalidSamples > 0)
    element.problem = "holds samples that are not numbers";
  else if (element.loudnessLufs < minLoudnessLufs)
    element.problem = "is silent, or too quiet to be brought to 0 LU safely";
  else if (element.maxMomentaryLu > maxCrestLu)
    element.problem = "its loudest moment is " + juce::String(element.maxMomentaryLu, 1) +
                      " LU over its average; " + juce::String(maxCrestLu) + " LU is the most that is safe";
}

} // namespace

Element loadElement(const juce::String& path, juce::Time modified, Decoder& decoder) {
  Element element;
  element.path = path;
  element.modified = modified;
  const auto header = decoder.open();
  if (!header) {
    element.problem = decoder.problem;
    return element;
  }
  decode(decoder, header->format, element);
  if (element.problem.isEmpty() &&
      static_cast<double>(element.left.size()) < minSeconds * header->format.sampleRate)
    element.problem = "is shorter than a second";
  if (element.problem.isNotEmpty())
    return element;
  convert(header->format.sampleRate, element);
  fadeEdges(element.left);
  fadeEdges(element.right);
  measure(element);
  return element;
}

} // namespace needlework::app
