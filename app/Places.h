#pragma once

#include <juce_core/juce_core.h>

namespace needlework::app {

/** Holds the demo, the study's default elements and the decoder. */
juce::File shareFolder();
juce::File studiesFolder();

/** Node.js, or no file if it is not installed. */
juce::File nodeProgram();

} // namespace needlework::app
