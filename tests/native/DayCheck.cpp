#include "Checks.h"

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <numeric>

#if defined(__linux__)
#include <unistd.h>
#endif

namespace needlework::checks {
namespace {

constexpr size_t sampleRate = 8000, hopFrames = sampleRate / 10, hopsPerHour = 36000, hours = 28;

/** The gating of ITU-R BS.1770, on every block. */
double gatedPower(const std::vector<double>& hops) {
  const auto meanAbove = [&](double gate) {
    double sum = 0, count = 0;
    for (size_t end = 4; end <= hops.size(); ++end)
      if (const double block = std::accumulate(&hops[end - 4], &hops[end - 1] + 1, 0.0) / 4; block > gate) {
        sum += block;
        ++count;
      }
    return sum / count;
  };
  return meanAbove(std::max(1e-7, meanAbove(1e-7) / 10));
}

/** As JSON; null where it is not known. */
std::string residentKilobytes() {
#if defined(__linux__)
  long size = 0, resident = 0;
  std::ifstream("/proc/self/statm") >> size >> resident;
  return std::to_string(resident * sysconf(_SC_PAGESIZE) / 1024);
#else
  return "null";
#endif
}

} // namespace

/** More than a day of a tone whose level wanders over 70 dB. Levels are relative to a full-scale tone. */
void day() {
  std::vector<float> tone(10 * sampleRate), hop(hopFrames);
  for (size_t frame = 0; frame < tone.size(); ++frame)
    tone[frame] =
        static_cast<float>(std::sin(2 * std::acos(-1.0) * 1000 * static_cast<double>(frame) / sampleRate));
  std::vector<double> hopPowers(hours * hopsPerHour, 1);

  Session session;
  session.prepare({sampleRate, {Role::M}});
  feed(session, tone.data(), tone.size(), offline);
  const double fullScaleLufs = session.headline().shortTermLufs;
  session.prepare({sampleRate + 1, {Role::M}});
  session.prepare({sampleRate, {Role::M}});
  session.reset();

  std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed)
  std::normal_distribution<double> wander;
  std::string resident;
  double db = -20;
  for (size_t index = 0; index < hopPowers.size(); ++index) {
    db = std::clamp(db + wander(random) + 0.002 * (-20 - db), -75.0, -5.0);
    const auto gain = static_cast<float>(std::pow(10, db / 20));
    for (size_t frame = 0; frame < hopFrames; ++frame)
      hop[frame] = gain * tone[frame];
    hopPowers[index] = std::pow(10, (db + fullScaleLufs) / 10);
    feed(session, hop.data(), hopFrames, {true, static_cast<double>(index) / 10, true});
    if ((index + 1) % hopsPerHour == 0)
      resident += (resident.empty() ? "" : ", ") + residentKilobytes();
  }
  const size_t savedBytes = session.save().size();
  std::printf("{\"exact\": %.5f, \"integrated\": %.5f, \"savedBytes\": %zu, \"residentKilobytes\": [%s]}\n",
              10 * std::log10(gatedPower(hopPowers)), session.headline().integratedLufs, savedBytes,
              resident.c_str());
}

} // namespace needlework::checks
