#pragma once

#include <juce_core/juce_core.h>

namespace needlework {

/** The same folder as dsp/node/settings-folder.ts finds. */
inline juce::File settingsFolder() {
  using juce::File;
  const auto base = File::getSpecialLocation(File::userApplicationDataDirectory);
#if JUCE_MAC
  return base.getChildFile("Application Support/Needlework");
#elif JUCE_WINDOWS
  return base.getChildFile("Needlework");
#else
  // JUCE looks for this variable in a file, and not in the environment.
  const auto chosen = juce::SystemStats::getEnvironmentVariable("XDG_CONFIG_HOME", {});
  return (chosen.startsWithChar('/') ? File(chosen) : base).getChildFile("needlework");
#endif
}

} // namespace needlework
