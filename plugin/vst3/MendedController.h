#pragma once

#include <pluginterfaces/vst/ivsteditcontroller.h>

namespace needlework::vst3 {

/**
 * JUCE's VST3 controller, kept clear of the faults of two hosts.
 *
 * Ardour 7.3 freezes for good if it is asked to read the parameters again from within `setComponentState`, as
 * JUCE asks. Hosts read them after a load without being asked, so none is.
 *
 * Qtractor 0.9 cuts the position of a parameter with more than two steps to 0 or 1, and sets that when it
 * opens a project, which would change the delivery preset. It is told that those parameters have no steps.
 *
 * The caller owns one reference to the result.
 */
Steinberg::Vst::IEditController* mendedForHosts(Steinberg::Vst::IEditController& juceController);

} // namespace needlework::vst3
