#pragma once

#include "Value.h"

#include <juce_core/juce_core.h>

#include <initializer_list>
#include <string>
#include <string_view>

namespace needlework {

/** Void unless the line is JSON of modest depth. */
juce::var parseJson(std::string_view line);
Value toValue(const juce::var& parsed, int levels = Value::mostLevels);
/** One line of ASCII. */
std::string toJsonLine(const juce::var& value);

juce::var jsonObject(std::initializer_list<juce::NamedValueSet::NamedValue> properties);

/** The text of a parsed string. JUCE 7 leaves an escaped surrogate pair as two characters; this joins them.
 */
juce::String textOf(const juce::var& value);
/** Empty unless the bytes are UTF-8. */
juce::String fromUtf8(std::string_view bytes);

} // namespace needlework
