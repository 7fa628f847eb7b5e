#pragma once

#include "host/Instance.h"

#include <atomic>
#include <chrono>
#include <thread>

namespace needlework::host {

/** Audio in an instance's present format, one whole channel after another. */
class Tape {
public:
  Tape(const Instance& instance, std::string samples)
      : bytes(std::move(samples)), channels(static_cast<size_t>(instance.channelCount())),
        sampleBytes(instance.setup().symbolicSampleSize == kSample64 ? sizeof(double) : sizeof(float)) {}

  size_t frames() const { return bytes.size() / channels / sampleBytes; }

  /** A pointer into each channel, valid until the next call. */
  void** at(size_t frame) {
    for (size_t channel = 0; channel < channels; ++channel)
      pointers.at(channel) = &bytes[(channel * frames() + frame) * sampleBytes];
    return pointers.data();
  }

  std::string bytes;

private:
  size_t channels;
  size_t sampleBytes;
  std::array<void*, 64> pointers{};
};

/** Plays a tape round and round through an instance, in real time, for as long as it lives. */
class Player {
public:
  Player(Instance& instance, Tape tape)
      : thread([this, &instance, looped = std::move(tape)]() mutable { run(instance, looped); }) {}

  ~Player() {
    playing = false;
    thread.join();
  }

private:
  void run(Instance& instance, Tape& tape) const {
    const auto start = std::chrono::steady_clock::now();
    for (size_t played = 0; playing;) {
      const size_t frame = played % tape.frames();
      const size_t frames =
          std::min(static_cast<size_t>(instance.setup().maxSamplesPerBlock), tape.frames() - frame);
      instance.process(tape.at(frame), tape.at(frame), static_cast<int32>(frames));
      played += frames;
      std::this_thread::sleep_until(
          start + std::chrono::duration<double>(static_cast<double>(played) / instance.setup().sampleRate));
    }
  }

  std::atomic<bool> playing{true};
  std::thread thread;
};

} // namespace needlework::host
