#include "player/Decoder.h"

#include <juce_audio_formats/juce_audio_formats.h>

namespace needlework::app {
namespace {

class BuiltInDecoder final : public Decoder {
public:
  BuiltInDecoder(FileChoice chosen, double start) : choice(std::move(chosen)), startSeconds(start) {}

  std::optional<Header> open() override {
    juce::AudioFormatManager formats;
    formats.registerBasicFormats();
    reader.reset(formats.createReaderFor(choice.file.createInputStream()));
    if (!choice.file.existsAsFile())
      problem = "no such file";
    else if (!reader || reader->numChannels > 2 || !choice.options.isEmpty())
      problem = "without Node.js, only mono and stereo WAV and AIFF files can be opened";
    else if (reader->lengthInSamples <= 0)
      problem = "is empty";
    else if (reader->lengthInSamples * reader->numChannels * (reader->bitsPerSample / 8) >
             choice.file.getSize())
      problem = "is truncated";
    else if (reader->sampleRate < minSampleRate || reader->sampleRate > maxSampleRate)
      problem = "its sample rate cannot be measured";
    if (problem.isNotEmpty())
      return std::nullopt;
    position = static_cast<juce::int64>(startSeconds * reader->sampleRate);
    const auto roles = reader->numChannels == 1 ? std::vector{Role::M} : std::vector{Role::L, Role::R};
    return Header{
        {reader->sampleRate, roles}, static_cast<double>(reader->lengthInSamples) / reader->sampleRate, {}};
  }

  bool read(std::vector<float>& samples) override {
    if (choice.looped)
      position %= reader->lengthInSamples;
    const auto frames = static_cast<int>(std::min<juce::int64>(8192, reader->lengthInSamples - position));
    if (frames <= 0)
      return false;
    juce::AudioBuffer<float> planar(static_cast<int>(reader->numChannels), frames);
    reader->read(&planar, 0, frames, position, true, true);
    position += frames;
    samples.clear();
    for (int frame = 0; frame < frames; ++frame)
      for (int channel = 0; channel < planar.getNumChannels(); ++channel)
        samples.push_back(planar.getSample(channel, frame));
    return true;
  }

private:
  const FileChoice choice;
  const double startSeconds;
  std::unique_ptr<juce::AudioFormatReader> reader;
  juce::int64 position = 0;
};

} // namespace

std::unique_ptr<Decoder> createBuiltInDecoder(const FileChoice& choice, double startSeconds) {
  return std::make_unique<BuiltInDecoder>(choice, startSeconds);
}

} // namespace needlework::app
