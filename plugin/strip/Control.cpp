#include "strip/Control.h"

namespace needlework::strip {

Control::Control(const juce::String& name, const char* shownIcon) : Button(name), icon(shownIcon) {
  setTitle(name);
  setMouseClickGrabsKeyboardFocus(false);
}

void Control::placeIn(Box& row) {
  if (!isVisible())
    return;
  const float height = row.getHeight();
  setSize(getWidth(), juce::roundToInt(height));
  const float width = icon != nullptr ? 1.15F * height : type().widthOf(getName()) + 0.6F * height;
  setBounds(row.removeFromRight(std::round(width)).toNearestInt());
  row.removeFromRight(std::round(0.16F * height));
}

void Control::paintButton(juce::Graphics& graphics, bool isHovered, bool isDown) {
  const auto& colours = look().colours;
  const Box box = getLocalBounds().toFloat();
  const float corner = 0.2F * box.getHeight();
  useColour(graphics, getToggleState() ? colours.warm : isHovered || isDown ? colours.hover : colours.raised);
  graphics.fillRoundedRectangle(box, corner);
  if (hasKeyboardFocus(false)) {
    useColour(graphics, colours.accent);
    graphics.drawRoundedRectangle(box.reduced(1), corner, 2);
  }
  useColour(graphics, getToggleState() ? colours.well : isHovered ? colours.text : colours.soft);
  if (icon != nullptr)
    drawIcon(graphics, icon, box.reduced(0.16F * box.getHeight()));
  else
    type().draw(graphics, getName(), box, Align::middle);
}

} // namespace needlework::strip
