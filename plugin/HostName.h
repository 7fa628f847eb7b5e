#pragma once

#include <juce_core/juce_core.h>

namespace needlework {

/** By the whole path, because Ardour's tools have names of their own. */
inline bool hostIsArdour() {
  return juce::File::getSpecialLocation(juce::File::hostApplicationPath)
      .getFullPathName()
      .containsIgnoreCase("ardour");
}

} // namespace needlework
