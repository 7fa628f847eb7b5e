#include "player/FileSource.h"

#include "audio/Downmix.h"

#include <cmath>

namespace needlework::app {

FileSource::FileSource(Session& meter, FileChoice chosen, double fromSeconds)
    : Thread("Decoder"), choice(std::move(chosen)), session(meter), startSeconds(fromSeconds),
      decoder(createDecoder(choice, fromSeconds)) {
  startThread();
}

FileSource::~FileSource() {
  signalThreadShouldExit();
  decoder->cancel();
  stopThread(-1);
}

void FileSource::run() {
  const auto header = decoder->open();
  if (!header) {
    progress = State::failed;
    return;
  }
  opened = *header;
  makeQueue();
  for (std::vector<float> samples; !threadShouldExit();) {
    if (decoder->read(samples)) {
      enqueue(samples);
      continue;
    }
    if (!decoder->nextFormat)
      break;
    progress = State::changing;
    while (progress == State::changing && !threadShouldExit())
      wait(-1);
  }
  progress = State::decoded;
}

void FileSource::makeQueue() {
  constexpr int queueSeconds = 2;
  queue.setTotalSize(queueSeconds * static_cast<int>(opened.format.sampleRate));
  ring.resize(static_cast<size_t>(queue.getTotalSize()) * opened.format.channels.size());
}

void FileSource::change() {
  startSeconds = positionSeconds();
  framesPlayed = 0;
  opened.format = decoder->nextFormat.value_or(opened.format);
  makeQueue();
  progress = State::ready;
  notify();
}

void FileSource::enqueue(const std::vector<float>& samples) {
  const auto channelCount = opened.format.channels.size();
  const float* next = samples.data();
  for (auto frames = static_cast<int>(samples.size() / channelCount); frames > 0 && !threadShouldExit();) {
    queue.write(frames).forEach([&](int slot) {
      std::copy_n(next, channelCount, &ring[static_cast<size_t>(slot) * channelCount]);
      next += channelCount;
      --frames;
    });
    if (frames > 0) {
      // Playing starts with a full queue, so that it does not run dry at once.
      progress = State::ready;
      wait(200);
    }
  }
}

double FileSource::positionSeconds() const {
  const double seconds = startSeconds + static_cast<double>(framesPlayed) / opened.format.sampleRate;
  return choice.looped ? std::fmod(seconds, opened.seconds) : seconds;
}

void FileSource::prepare(const Clock& clock) {
  resampler.emplace(opened.format.sampleRate, clock.sampleRate);
}

void FileSource::render(const float* const* /*inputs*/, Stereo output) {
  if (playing && resampler)
    resampler->render(output, [this](Stereo part) { play(part); });
  else
    playSlice(ring.data(), {output.left, output.right, 0});
}

void FileSource::play(Stereo output) {
  // If the decoder falls behind, the listener hears a gap, and the meter misses nothing.
  for (int done = 0; done < output.frames && queue.getNumReady() > 0;) {
    int start = 0, frames = 0, wrappedStart = 0, wrappedFrames = 0;
    queue.prepareToRead(std::min(sliceFrames, output.frames - done), start, frames, wrappedStart,
                        wrappedFrames);
    playSlice(&ring[static_cast<size_t>(start) * opened.format.channels.size()],
              {output.left + done, output.right + done, frames});
    queue.finishedRead(frames);
    done += frames;
  }
}

void FileSource::playSlice(const float* interleaved, Stereo output) {
  const auto& roles = opened.format.channels;
  const auto frames = static_cast<size_t>(output.frames);
  std::array<const float*, maxChannels> channels{};
  for (size_t channel = 0; channel < roles.size(); ++channel) {
    for (size_t frame = 0; frame < frames; ++frame)
      planar[channel][frame] = interleaved[frame * roles.size() + channel];
    channels[channel] = planar[channel].data();
  }
  // An empty slice tells the meter that the transport has stopped.
  session.process(channels.data(), frames, {frames > 0, positionSeconds(), false});
  downmix(interleaved, roles, output);
  framesPlayed += output.frames;
}

} // namespace needlework::app
