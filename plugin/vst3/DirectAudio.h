#pragma once

#include "Processor.h"

#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivstcomponent.h>

namespace needlework::vst3 {

/**
 * JUCE's VST3 component, but with the audio going straight from the host's buffers to the meter.
 *
 * JUCE's own path copies each block twice under a lock, in 7.0.5 allocates as it does so, and overruns its
 * buffer when a block is longer than announced. Here JUCE only gets each block's parameter changes. It does
 * not hear of the speakers either, since it knows fewer of them than dsp/model/speakers.ts.
 * A `fixed` arrangement is the only one that the result takes. The caller owns one reference to the result.
 */
Steinberg::Vst::IComponent* withDirectAudio(Steinberg::FUnknown& juceComponent, Processor& meter,
                                            std::optional<Steinberg::Vst::SpeakerArrangement> fixed);

} // namespace needlework::vst3
