#pragma once

#include <juce_core/juce_core.h>

namespace needlework::app {

// Each study is a folder of JSON files in `studiesFolder()`. The page alone knows what they hold.

/** The studies' folder, and the names of the JSON files in each study. */
juce::var listStudyFiles();
/** `{text}` or `{problem}`. */
juce::var readStudyFile(const juce::String& study, const juce::String& name);
/** Writes all of the text or changes nothing. */
juce::Result writeStudyFile(const juce::String& study, const juce::String& name, const juce::String& text,
                            bool mayReplace);

} // namespace needlework::app
