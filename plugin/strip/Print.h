#pragma once

#include "strip/Layout.h"

namespace needlework::strip {

// The strip's words. Boxes and ems are in device pixels.

/** The title, and as many of the marks as fit. */
void printHeader(juce::Graphics& graphics, const Scene& scene, Box box, float em);
void printWarning(juce::Graphics& graphics, const juce::StringArray& lines, Box box, float em);

} // namespace needlework::strip
