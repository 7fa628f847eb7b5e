#pragma once

#include <juce_audio_devices/juce_audio_devices.h>

namespace needlework::app {

inline constexpr const char* jackDriverName = "JACK";

/**
 * JACK, and so PipeWire, whose devices are its clients; null where it is not installed. JUCE's own driver
 * leaves out a port that is not patched, so that the channels after it would be metered in the wrong roles.
 */
std::unique_ptr<juce::AudioIODeviceType> createJackDriver();

} // namespace needlework::app
