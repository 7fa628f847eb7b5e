#pragma once

// Checks of the engine that Node cannot make. Each prints what it saw as JSON, for tests/dsp to judge.

#include "Session.h"

#include <cmath>
#include <random>
#include <string>
#include <vector>

namespace needlework::checks {

void allocation();
void day();
void fuzz(const std::string& folder, const std::string& wholeLog);
void paths(const std::string& folder);
void threads(const std::string& folder);

/** Counts calls to operator new on this thread. */
extern thread_local size_t allocations;

inline std::vector<float> noise(size_t frames, float rms) {
  std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed)
  std::normal_distribution<float> normal(0, rms);
  std::vector<float> samples(frames);
  for (float& sample : samples)
    sample = normal(random);
  return samples;
}

/** Feeds the same samples to every channel. */
template <class Sample>
void feed(Session& session, const Sample* samples, size_t frames, const Transport& transport = {}) {
  const Sample* channels[maxChannels];
  for (const Sample*& channel : channels)
    channel = samples;
  session.process(channels, frames, transport);
}

inline const Transport offline{true, std::nullopt, true};

} // namespace needlework::checks
