#include "Layouts.h"

#include "generated/Speakers.h"

#include <numeric>

namespace needlework {
namespace {

/** Each channel is given as the mask of its speaker. */
std::vector<Role> rolesOfMasks(const std::vector<uint64_t>& masks) {
  if (masks.size() == 1)
    return {Role::M};
  if (masks.size() > maxChannels)
    return {};

  const uint64_t all = std::accumulate(masks.begin(), masks.end(), uint64_t{0}, std::bit_or());
  std::vector<Role> roles;
  for (const uint64_t mask : masks) {
    const auto spec = std::find_if(speakerSpecs.begin(), speakerSpecs.end(),
                                   [mask](const SpeakerSpec& each) { return each.mask == mask; });
    if (spec == speakerSpecs.end())
      return {};
    roles.push_back((all & spec->besideMask) != 0 ? spec->roleBeside : spec->role);
  }
  return roles;
}

} // namespace

std::vector<Role> rolesOf(const juce::AudioChannelSet& channels) {
  const auto& known = juceSpeakers<juce::AudioChannelSet>;
  std::vector<uint64_t> masks;
  for (const auto channel : channels.getChannelTypes()) {
    const auto place = static_cast<size_t>(std::find(known.begin(), known.end(), channel) - known.begin());
    masks.push_back(place < known.size() ? speakerSpecs[place].mask : 0);
  }
  return rolesOfMasks(masks);
}

std::vector<Role> rolesOfVst3(uint64_t arrangement) {
  // A VST3 buffer holds its speakers in the order of their bits.
  std::vector<uint64_t> masks;
  for (uint64_t mask = 1; mask != 0; mask <<= 1)
    if ((arrangement & mask) != 0)
      masks.push_back(mask);
  return rolesOfMasks(masks);
}

} // namespace needlework
