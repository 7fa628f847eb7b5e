// The built VST3's whole process call and memory, beside libebur128. Prints JSON for bench/plugin.ts.
// Usage: needlework-plugin-bench BUNDLE
#include "host/Tape.h"

#include <ebur128.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <list>
#include <memory>
#include <numeric>
#include <random>
#include <utility>

namespace needlework::host {
namespace {

using Clock = std::chrono::steady_clock;

constexpr unsigned sampleRate = 48000;
constexpr size_t channels = 2;
/** Short enough that the plugin's housekeeping thread keeps up between rounds, as it does in real time. */
constexpr size_t roundFrames = size_t{4096} * 24;
constexpr size_t minBlocks = 5000;
constexpr size_t minRounds = 30;

/** White noise, which serves as planar and as interleaved audio alike. */
std::vector<float> noise() {
  std::mt19937 random(1);
  std::normal_distribution<float> level(0, 0.1F);
  std::vector<float> samples(channels * roundFrames);
  std::generate(samples.begin(), samples.end(), [&] { return level(random); });
  return samples;
}

class Plugin {
public:
  Plugin(IPluginFactory& factory, size_t blockFrames) : instance(factory) {
    instance.prepare({kRealtime, kSample32, static_cast<int32>(blockFrames), sampleRate},
                     SpeakerArr::kStereo);
  }

  void process(float* block, size_t frames) {
    std::array<void*, channels> planes{block, block + frames};
    instance.process(planes.data(), planes.data(), static_cast<int32>(frames));
  }

private:
  Instance instance;
};

/** libebur128 measuring integrated, range and true peak. */
class Peer {
public:
  void process(float* block, size_t frames) { ebur128_add_frames_float(state.get(), block, frames); }

private:
  std::unique_ptr<ebur128_state, void (*)(ebur128_state*)> state{
      ebur128_init(channels, sampleRate, EBUR128_MODE_I | EBUR128_MODE_LRA | EBUR128_MODE_TRUE_PEAK),
      [](ebur128_state* finished) { ebur128_destroy(&finished); }};
};

template <typename Meter>
void playRound(Meter& meter, std::vector<float>& audio, size_t blockFrames, std::vector<double>& timesNs) {
  for (size_t frame = 0; frame < roundFrames; frame += blockFrames) {
    const auto start = Clock::now();
    meter.process(&audio[channels * frame], blockFrames);
    timesNs.push_back(std::chrono::duration<double, std::nano>(Clock::now() - start).count());
  }
}

void printTimes(const char* name, std::vector<double> timesNs) {
  std::sort(timesNs.begin(), timesNs.end());
  std::printf("\"%s\":{\"meanNs\":%.0f,\"p999Ns\":%.0f}", name,
              std::accumulate(timesNs.begin(), timesNs.end(), 0.0) / static_cast<double>(timesNs.size()),
              timesNs[timesNs.size() * 999 / 1000]);
}

/** The two take turns, so that a change in the machine's load meets both. */
void compareTimes(IPluginFactory& factory, std::vector<float>& audio, size_t blockFrames) {
  Plugin plugin(factory, blockFrames);
  Peer peer;
  std::vector<double> pluginNs;
  std::vector<double> peerNs;
  for (size_t round = 0; round < minRounds || pluginNs.size() < minBlocks; ++round) {
    playRound(plugin, audio, blockFrames, pluginNs);
    playRound(peer, audio, blockFrames, peerNs);
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  std::printf("{\"frames\":%zu,", blockFrames);
  printTimes("plugin", pluginNs);
  std::printf(",");
  printTimes("peer", peerNs);
  std::printf("}");
}

double residentBytes() {
  double totalPages = 0;
  double residentPages = 0;
  std::ifstream("/proc/self/statm") >> totalPages >> residentPages;
  return residentPages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

/** Growth of resident memory for each meter after the first, which also pays for what they share. */
template <typename Meter, typename... Arguments>
double bytesEach(std::list<Meter>& meters, std::vector<float>& audio, Arguments&... arguments) {
  constexpr int count = 32;
  constexpr int rounds = 5;
  std::vector<double> ignored;
  double before = 0;
  for (int made = 0; made <= count; ++made) {
    auto& meter = meters.emplace_back(arguments...);
    for (int round = 0; round < rounds; ++round, ignored.clear())
      playRound(meter, audio, 512, ignored);
    if (made == 0)
      before = residentBytes();
  }
  return (residentBytes() - before) / count;
}

void compareMemory(IPluginFactory& factory, std::vector<float>& audio) {
  // Both stay alive, so that the second cannot reuse what the first has freed.
  std::list<Plugin> plugins;
  std::list<Peer> peers;
  const size_t blockFrames = 512;
  std::printf("\"pluginBytes\":%.0f,", bytesEach(plugins, audio, factory, blockFrames));
  std::printf("\"peerBytes\":%.0f,", bytesEach(peers, audio));
}

void run(const std::string& bundle) {
  const auto factory = loadBundle(bundle);
  auto audio = noise();
  std::printf("{");
  compareMemory(*factory, audio);
  const char* separator = "\"blocks\":[";
  for (const size_t blockFrames : {32, 512, 4096}) {
    std::printf("%s", std::exchange(separator, ","));
    compareTimes(*factory, audio, blockFrames);
  }
  std::printf("]}\n");
}

} // namespace
} // namespace needlework::host

int main(int argc, char** argv) {
  try {
    needlework::host::run(argc == 2 ? argv[1] : "");
  } catch (const std::exception& error) {
    std::fprintf(stderr, "needlework-plugin-bench: %s\n", error.what());
    return 1;
  }
}
