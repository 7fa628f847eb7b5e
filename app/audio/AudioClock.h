#pragma once

#include "audio/Source.h"

#include <juce_audio_devices/juce_audio_devices.h>

#include <atomic>
#include <mutex>

namespace needlework::app {

/** Drives one source in real time: from the sound device while that runs, and otherwise from a timer. */
class AudioClock final : public juce::AudioIODeviceCallback, private juce::Thread {
public:
  AudioClock();
  ~AudioClock() override;

  /** Message thread. Once this returns, the former source is no longer called. May be null. */
  void drive(Source* next);
  /** A run of the device's channels, counted from its very first. */
  struct Channels {
    int first = 0;
    int inputs = 0;
    int outputs = 0;
  };
  /** Message thread. Starts a device whose channels are open from the first up to these. */
  void attach(juce::AudioIODevice& device, Channels chosen);
  /** Whether the device has asked for audio since the last call. */
  bool takeSignOfLife() { return deviceCalled.exchange(false); }

  void audioDeviceAboutToStart(juce::AudioIODevice* device) override;
  void audioDeviceStopped() override;
  void audioDeviceIOCallbackWithContext(const float* const* inputs, int inputCount, float* const* outputs,
                                        int outputCount, int frames,
                                        const juce::AudioIODeviceCallbackContext&) override;

private:
  static constexpr int maxFrames = 1024;
  static constexpr Source::Clock timerClock{48000, 0, false};

  void run() override;
  void change(const Source::Clock& next);
  Stereo render(const float* const* inputs, int frames);

  /** The device's thread only tries it, and so never waits. */
  std::mutex mutex;
  Source* source = nullptr;
  Source::Clock clock = timerClock;
  Channels channels;
  std::array<float, maxFrames> left{};
  std::array<float, maxFrames> right{};

  std::atomic<bool> audible{false};
  std::atomic<bool> deviceCalled{false};
};

} // namespace needlework::app
