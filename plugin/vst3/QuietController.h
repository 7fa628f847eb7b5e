#pragma once

#include <pluginterfaces/vst/ivsteditcontroller.h>

namespace needlework::vst3 {

/**
 * JUCE's VST3 controller, but loading a state does not call back into the host.
 *
 * JUCE asks the host to read the parameters again from within `setComponentState`. Ardour 7.3 holds a lock
 * then that it also takes to answer, and freezes for good. Hosts read them after a load without being asked.
 * The caller owns one reference to the result.
 */
Steinberg::Vst::IEditController* withQuietLoads(Steinberg::Vst::IEditController& juceController);

} // namespace needlework::vst3
