#pragma once

#include <pluginterfaces/vst/vstspeaker.h>

#include <array>

namespace needlework::vst3 {

/** The plugin under another name, with one layout only. */
struct FixedLayout {
  const char* name;
  Steinberg::Vst::SpeakerArrangement arrangement;
};

/**
 * Ardour 7 never changes a plugin's layout: on a 5.1 bus it runs three stereo instances, and on a mono track
 * it feeds one channel to both inputs. A class ID follows from the place in this list, so only ever append.
 */
inline const std::array<FixedLayout, 5> fixedLayouts{
    {{"Needlework Mono", Steinberg::Vst::SpeakerArr::kMono},
     {"Needlework 5.0", Steinberg::Vst::SpeakerArr::k50},
     {"Needlework 5.1", Steinberg::Vst::SpeakerArr::k51},
     {"Needlework 7.1", Steinberg::Vst::SpeakerArr::k71Music},
     {"Needlework 7.1.4", Steinberg::Vst::SpeakerArr::k71_4}}};

} // namespace needlework::vst3
