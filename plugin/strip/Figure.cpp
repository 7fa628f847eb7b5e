#include "strip/Figure.h"

#include "strip/Layout.h"

namespace needlework::strip {
namespace {

float numberEms() {
  return Type{1}.widthOf(levelText(-88.8));
}

void printLamp(juce::Graphics& graphics, bool isOver, Box box, float size) {
  const auto& colours = look().colours;
  box = box.toNearestIntEdges().toFloat();
  useColour(graphics, isOver ? colours.alarm : colours.well);
  graphics.fillRoundedRectangle(box, 0.3F * size);
  const Box sign = box.removeFromLeft(1.5F * size).withTrimmedLeft(0.2F * size);
  useColour(graphics, isOver ? colours.well : colours.hover);
  if (isOver)
    drawIcon(graphics, look().icons.warning, sign.withSizeKeepingCentre(1.1F * size, 1.1F * size));
  else
    graphics.fillEllipse(sign.withSizeKeepingCentre(0.65F * size, 0.65F * size));
  useColour(graphics, isOver ? colours.well : colours.dim);
  Type{size, Weight::bold}.draw(graphics, "TP", box);
}

} // namespace

Figure::Figure(Box room, float em) {
  room.removeFromRight(0.3F * em);
  small = {std::max(0.88F * em, std::min(0.15F * room.getHeight(), 0.05F * room.getWidth()))};
  caption = {0.85F * small.size, Weight::bold, 0.06F * small.size};
  lamp.setSize(3.1F * small.size, 1.4F * small.size);
  if (room.getWidth() < narrowEms * em && room.getHeight() > 3.2F * em)
    placeInTwoLines(room.withTrimmedLeft(0.3F * em));
  else
    placeInOneLine(room, em);
}

void Figure::placeInTwoLines(Box room) {
  name = "";
  large = {std::min(room.getWidth() / numberEms(), room.getHeight() - lamp.getHeight())};
  unit = room.removeFromBottom(lamp.getHeight());
  lamp.setPosition(unit.getRight() - lamp.getWidth(), unit.getY());
  number = room.withSizeKeepingCentre(numberEms() * large.size, large.capHeight());
}

void Figure::placeInOneLine(Box room, float em) {
  const Box head = room.removeFromLeft(std::round(headEms * em));
  const float gap = 0.45F * small.size;
  // The name stands over the number, beside it or, where there is room for neither, is cut to its letter.
  const bool isNameAbove = room.getHeight() > std::max(4 * em, 0.22F * room.getWidth());
  const float nameHeight = isNameAbove ? 1.7F * caption.size : 0;
  const float highest = room.getHeight() - nameHeight;
  if (isNameAbove)
    room.setLeft(head.getCentreX());
  // Likewise the lamp stands over the unit if that leaves the number more room.
  const float spare = room.getWidth() - numberEms() * highest - lamp.getWidth() - 2 * gap;
  const float unitWidth = small.widthOf("LUFS");
  const bool isLampAbove = spare < unitWidth && room.getHeight() >= 2.5F * small.size;
  large = {std::max(1.0F, highest + std::min(0.0F, spare + (isLampAbove ? gap : -unitWidth)) / numberEms())};

  const float sideHeight = std::max(large.capHeight(), isLampAbove ? 2.4F * small.size : 0);
  Box line = room.withSizeKeepingCentre(room.getWidth(), sideHeight + nameHeight);
  nameBox = line.removeFromTop(nameHeight).withHeight(caption.capHeight());
  number = line.removeFromLeft(numberEms() * large.size).removeFromBottom(large.capHeight());
  line.removeFromLeft(gap);
  unit = Box(line).removeFromBottom(small.capHeight());
  lamp.setPosition(
      isLampAbove ? line.getPosition()
                  : juce::Point(line.getRight() - lamp.getWidth(), line.getCentreY() - lamp.getHeight() / 2));

  if (isNameAbove)
    return;
  if (spare > caption.widthOf(name) && line.getHeight() > 1.8F * small.size) {
    nameBox = line.withHeight(caption.capHeight());
  } else {
    name = "I";
    caption = {std::min(em, 0.55F * large.size), Weight::bold};
    nameBox = number.withX(head.getCentreX() - caption.widthOf(name) / 2);
  }
}

void Figure::paintFace(juce::Graphics& graphics, const Scene& scene) const {
  useColour(graphics, look().colours.dim);
  caption.draw(graphics, name, nameBox);
  small.draw(graphics, scene.unit(), unit);
  printLamp(graphics, scene.isOver, lamp, small.size);
}

void Figure::paintNumber(juce::Graphics& graphics, const juce::String& text) const {
  useColour(graphics, text.containsAnyOf("0123456789") ? look().colours.text : look().colours.faint);
  large.draw(graphics, text, number, Align::end);
}

} // namespace needlework::strip
