#include "audio/AudioClock.h"

#include "Format.h"

#include <chrono>
#include <cmath>

namespace needlework::app {

AudioClock::AudioClock() : Thread("Silent audio clock") {
  startThread(Priority::high);
}

AudioClock::~AudioClock() {
  stopThread(-1);
}

void AudioClock::drive(Source* next) {
  const std::lock_guard lock(mutex);
  source = next;
  if (source != nullptr)
    source->prepare(clock);
}

void AudioClock::attach(juce::AudioIODevice& device, Channels chosen) {
  {
    const std::lock_guard lock(mutex);
    channels = chosen;
  }
  device.start(this);
}

void AudioClock::change(const Source::Clock& next) {
  const std::lock_guard lock(mutex);
  clock = next;
  audible = next.audible;
  if (source != nullptr)
    source->prepare(clock);
}

void AudioClock::audioDeviceAboutToStart(juce::AudioIODevice* device) {
  change({device->getCurrentSampleRate(), channels.inputs, true});
}

void AudioClock::audioDeviceStopped() {
  change(timerClock);
  notify();
}

Stereo AudioClock::render(const float* const* inputs, int frames) {
  const Stereo output{left.data(), right.data(), frames};
  std::fill_n(output.left, frames, 0.0F);
  std::fill_n(output.right, frames, 0.0F);
  if (source != nullptr)
    source->render(inputs, output);
  return output;
}

void AudioClock::audioDeviceIOCallbackWithContext(const float* const* inputs, int inputCount,
                                                  float* const* outputs, int outputCount, int frames,
                                                  const juce::AudioIODeviceCallbackContext& /*context*/) {
  deviceCalled = true;
  for (int channel = 0; channel < outputCount; ++channel)
    std::fill_n(outputs[channel], frames, 0.0F);
  const std::unique_lock lock(mutex, std::try_to_lock);
  if (!lock || (channels.inputs > 0 && inputCount < channels.first + channels.inputs) ||
      (channels.outputs > 0 && outputCount < channels.first + channels.outputs))
    return;

  // A file may hold anything, and some drivers wrap round past full scale.
  const auto safe = [](float sample) {
    return std::isfinite(sample) ? std::clamp(sample, -1.0F, 1.0F) : 0.0F;
  };
  for (int start = 0; start < frames; start += maxFrames) {
    std::array<const float*, maxChannels> part{};
    for (int channel = 0; channel < channels.inputs; ++channel)
      part[static_cast<size_t>(channel)] = inputs[channels.first + channel] + start;
    const auto sound = render(part.data(), std::min(maxFrames, frames - start));
    for (int frame = 0; frame < sound.frames; ++frame) {
      if (channels.outputs == 1)
        outputs[channels.first][start + frame] = safe((sound.left[frame] + sound.right[frame]) / 2);
      if (channels.outputs == 2) {
        outputs[channels.first][start + frame] = safe(sound.left[frame]);
        outputs[channels.first + 1][start + frame] = safe(sound.right[frame]);
      }
    }
  }
}

void AudioClock::run() {
  using namespace std::chrono;
  constexpr auto period = 10ms;
  constexpr int periodFrames = static_cast<int>(timerClock.sampleRate) / 100;
  // After a longer stall, such as sleep, playback goes on from where it was rather than racing.
  constexpr auto maxCatchUp = 500ms;

  for (auto due = steady_clock::now(); !threadShouldExit();) {
    wait(audible ? -1
                 : static_cast<int>(
                       ceil<milliseconds>(std::max<nanoseconds>(due - steady_clock::now(), 0ns)).count()));
    const auto now = steady_clock::now();
    if (now - due > maxCatchUp)
      due = now;
    for (; due <= now; due += period) {
      const std::lock_guard lock(mutex);
      if (!clock.audible)
        render(nullptr, periodFrames);
    }
  }
}

} // namespace needlework::app
