#pragma once

#include "strip/Lettering.h"

namespace needlework::strip {

/** A button like the editor's. It shows its icon, or else its name. */
class Control final : public juce::Button {
public:
  explicit Control(const juce::String& name, const char* shownIcon = nullptr);

  /** Takes its place from the right end of `row`. */
  void placeIn(Box& row);

private:
  void paintButton(juce::Graphics& graphics, bool isHovered, bool isDown) override;
  Type type() const { return {0.62F * static_cast<float>(getHeight())}; }

  const char* icon;
};

} // namespace needlework::strip
