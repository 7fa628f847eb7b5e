#include "strip/Motion.h"

#include "strip/Look.h"

#include <algorithm>

namespace needlework::strip {
namespace {

constexpr double starvedSeconds = 0.7;

float between(float from, float to, float share) {
  if (std::min(from, to) < lowestReadingDb)
    return share < 0.5F ? from : to;
  return from + (to - from) * share;
}

Pose interpolate(const Pose& from, const Pose& to, double seconds) {
  const auto share = static_cast<float>((seconds - from.seconds) / (to.seconds - from.seconds));
  Pose pose{seconds, between(from.momentaryLufs, to.momentaryLufs, share),
            between(from.shortTermLufs, to.shortTermLufs, share)};
  for (size_t channel = 0; channel < maxChannels; ++channel)
    pose.vu[channel] = between(from.vu[channel], to.vu[channel], share);
  return pose;
}

} // namespace

void Motion::push(const std::vector<Pose>& news, double wall) {
  if (news.empty())
    return;
  const auto& pacing = look().pacing;
  if (!deliveries.empty() && wall - deliveries.back().wall > starvedSeconds)
    poses.clear();
  double awaited = poses.empty() ? 0 : poses.back().seconds;
  for (const Pose& pose : news) {
    const double step = poses.empty() ? 0 : pose.seconds - poses.back().seconds;
    if (!(step > 0 && step <= pacing.maxStepSeconds)) {
      poses.clear();
      deliveries.clear();
      awaited = shownSeconds = pose.seconds;
      shownWall = wall;
    }
    poses.push_back(pose);
  }
  deliveries.push_back({wall, wall - awaited});
  while (wall - deliveries.front().wall >= pacing.memorySeconds)
    deliveries.pop_front();
  moveTo(std::max(shownSeconds, poses.back().seconds - pacing.maxLagSeconds));
}

Pose Motion::advance(double wall) {
  if (poses.empty() || isStarved(wall))
    return {};
  const double elapsed = std::max(0.0, wall - shownWall);
  shownWall += elapsed;
  const auto latest = std::max_element(deliveries.begin(), deliveries.end(),
                                       [](const Delivery& a, const Delivery& b) { return a.lead < b.lead; });
  const double unhurried = shownSeconds + elapsed;
  const double leeway = look().pacing.slew * elapsed;
  moveTo(std::min(std::clamp(wall - latest->lead, unhurried - leeway, unhurried + leeway),
                  poses.back().seconds));
  return poses.size() > 1 ? interpolate(poses[0], poses[1], shownSeconds) : poses[0];
}

bool Motion::isStarved(double wall) const {
  if (poses.empty() || wall - deliveries.back().wall <= starvedSeconds)
    return false;
  // Hosts stop calling a plugin whose input is silent, which is no fault.
  const Pose& last = poses.back();
  return std::max(last.shortTermLufs, *std::max_element(last.vu.begin(), last.vu.end())) >= lowestReadingDb;
}

void Motion::moveTo(double seconds) {
  shownSeconds = seconds;
  while (poses.size() > 1 && poses[1].seconds <= seconds)
    poses.pop_front();
}

} // namespace needlework::strip
