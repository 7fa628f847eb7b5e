#pragma once

#include "strip/Look.h"

#include <juce_gui_basics/juce_gui_basics.h>

namespace needlework::strip {

using Box = juce::Rectangle<float>;

inline void useColour(juce::Graphics& graphics, Argb colour) {
  graphics.setColour(juce::Colour(colour));
}

/** The editor's typeface at one size. A text with letters that it lacks is set in the system's. */
struct Type {
  float size;
  Weight weight = Weight::medium;
  float spacing = 0;

  float widthOf(const juce::String& text) const;
  float capHeight() const { return size * look().capHeight / look().unitsPerEm; }
  /** With its baseline on y = 0, and aligned to x = 0. */
  juce::Path outline(const juce::String& text, Align align) const;
  /** With its capitals midway between the top and the foot of the box. */
  void draw(juce::Graphics& graphics, const juce::String& text, Box box, Align align = Align::start) const;

  /** Cut short with an ellipsis if it is wider. */
  juce::String shortened(const juce::String& text, float width) const;
  juce::StringArray wrapped(const juce::String& text, float width, int mostLines) const;
};

/** One of `look().icons`, as large as fits. */
void drawIcon(juce::Graphics& graphics, const char* icon, Box box);

} // namespace needlework::strip
