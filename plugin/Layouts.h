#pragma once

#include "generated/Model.h"

#include <juce_audio_basics/juce_audio_basics.h>

#include <vector>

namespace needlework {

/**
 * The role of each channel, in buffer order, from dsp/model/speakers.ts. None if there are too many, or one
 * has no sure weight (numbered or ambisonic channels): to refuse the layout is better than to read it
 * wrongly.
 */
std::vector<Role> rolesOf(const juce::AudioChannelSet& channels);
std::vector<Role> rolesOfVst3(uint64_t arrangement);

} // namespace needlework
