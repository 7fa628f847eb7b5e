// Times the engine beside libebur128, and prints one line of JSON.
// Usage: needlework-engine-bench RATE CHANNELS BLOCK_FRAMES sound|silence|dialogue

#include "Session.h"

#include <ebur128.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>
#include <string>

namespace {

using namespace needlework;
using Nanoseconds = std::vector<double>;

constexpr int rounds = 5;
/** Long enough for every window to fill and every periodic task to come round many times. */
constexpr size_t timedSeconds = 12;
/** Time for filters to decay into the denormal range. */
constexpr size_t settlingSeconds = 3;

struct Case {
  size_t sampleRate, channelCount, blockFrames;
  bool silent, dialogue;

  size_t blocksIn(size_t seconds) const { return seconds * sampleRate / blockFrames; }
};

/** One second of noise whose level wanders, so that the gates and the followers have work to do. */
struct Noise {
  std::vector<std::vector<float>> planar;
  std::vector<float> interleaved;

  Noise(const Case& setup, float gain) : planar(setup.channelCount) {
    std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed)
    std::normal_distribution<float> normal;
    for (size_t frame = 0; frame < setup.sampleRate + setup.blockFrames; ++frame) {
      const float level =
          gain * (1.1F + std::sin(20 * static_cast<float>(frame) / static_cast<float>(setup.sampleRate)));
      for (auto& channel : planar) {
        channel.push_back(level * normal(random));
        interleaved.push_back(channel.back());
      }
    }
  }
};

class Engine {
public:
  explicit Engine(const Case& setup) {
    Format format{static_cast<double>(setup.sampleRate), {}};
    for (const Role role : {Role::L, Role::R, Role::C, Role::LFE, Role::Lrs, Role::Rrs, Role::Lss, Role::Rss,
                            Role::Ltf, Role::Rtf, Role::Ltr, Role::Rtr})
      format.channels.push_back(role);
    format.channels.resize(setup.channelCount);
    session.prepare(format);
    session.set(Setting::dialogue, setup.dialogue ? 1 : 0);
    // After a reset the engine also keeps the measurement that an undo would bring back: the costlier state.
    process(Noise(setup, 0.1F), 0, setup.sampleRate / 100);
    session.reset();
  }

  void process(const Noise& noise, size_t offset, size_t frames) {
    const float* channels[maxChannels];
    for (size_t channel = 0; channel < noise.planar.size(); ++channel)
      channels[channel] = noise.planar[channel].data() + offset;
    session.process(channels, frames);
  }

  void betweenBlocks() { session.housekeep(); }

private:
  Session session;
};

class Libebur128 {
public:
  explicit Libebur128(const Case& setup)
      : state(ebur128_init(static_cast<unsigned>(setup.channelCount), setup.sampleRate,
                           EBUR128_MODE_I | EBUR128_MODE_LRA | EBUR128_MODE_TRUE_PEAK |
                               EBUR128_MODE_HISTOGRAM)) {
    // By default it leaves out every channel after the sixth.
    for (unsigned channel = 6; channel < setup.channelCount; ++channel)
      ebur128_set_channel(state, channel, EBUR128_LEFT);
  }
  ~Libebur128() { ebur128_destroy(&state); }

  void process(const Noise& noise, size_t offset, size_t frames) {
    ebur128_add_frames_float(state, noise.interleaved.data() + offset * noise.planar.size(), frames);
  }

  void betweenBlocks() {}

private:
  ebur128_state* state;
};

template <class Work>
double nanosecondsFor(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count();
}

/**
 * Runs the same audio through a new meter, timing `group` blocks at a time, and lowers each entry of `least`.
 * The least time of the same work over several rounds is its cost without the machine's interruptions.
 */
template <class Meter>
void timeRound(const Case& setup, const Noise& loud, const Noise& timed, size_t group, Nanoseconds& least) {
  Meter meter(setup);
  size_t block = 0, offset = 0;
  const auto next = [&](const Noise& noise) {
    meter.process(noise, offset, setup.blockFrames);
    ++block;
    offset += setup.blockFrames;
    if (offset >= setup.sampleRate)
      offset -= setup.sampleRate;
  };
  while (block < setup.blocksIn(1))
    next(loud);
  while (block < setup.blocksIn(1 + settlingSeconds))
    next(timed);

  least.resize(setup.blocksIn(timedSeconds) / group, HUGE_VAL);
  for (double& entry : least) {
    if (offset < group * setup.blockFrames)
      meter.betweenBlocks();
    entry = std::min(entry, nanosecondsFor([&] {
                       for (size_t count = 0; count < group; ++count)
                         next(timed);
                     }));
  }
}

} // namespace

int main(int count, char** arguments) {
  if (count != 5) {
    std::fputs("usage: needlework-engine-bench RATE CHANNELS BLOCK_FRAMES sound|silence|dialogue\n", stderr);
    return 2;
  }
  const auto number = [&](int index) {
    return static_cast<size_t>(std::strtoul(arguments[index], nullptr, 10));
  };
  const std::string kind = arguments[4];
  const Case setup{number(1), number(2), number(3), kind == "silence", kind == "dialogue"};
  const Noise loud(setup, 0.2F), timed(setup, setup.silent ? 0 : 0.1F);

  // Groups are long enough for the clock's own cost to vanish.
  const size_t group = std::max<size_t>(1, 4096 / setup.blockFrames);
  Nanoseconds engine, peer, eachBlock;
  for (int round = 0; round < rounds; ++round) {
    timeRound<Engine>(setup, loud, timed, group, engine);
    timeRound<Libebur128>(setup, loud, timed, group, peer);
    timeRound<Engine>(setup, loud, timed, 1, eachBlock);
  }

  const auto perFrame = [&](const Nanoseconds& times) {
    return std::accumulate(times.begin(), times.end(), 0.0) /
           static_cast<double>(times.size() * group * setup.blockFrames);
  };
  std::sort(eachBlock.begin(), eachBlock.end());
  std::printf(
      "{\"engineNs\": %.2f, \"libebur128Ns\": %.2f, \"worstOverMedian\": %.2f, \"worstBlockNs\": %.0f}\n",
      perFrame(engine), perFrame(peer), eachBlock.back() / eachBlock[eachBlock.size() / 2], eachBlock.back());
}
