#include "strip/Print.h"

namespace needlework::strip {
namespace {

constexpr float washAlpha = 0.16F;
/** The lamp's measures, in the size of its letters. */
constexpr float lampWidth = 3.1F, lampHeight = 1.4F;

void fillWash(juce::Graphics& graphics, Box box, float em) {
  graphics.setColour(juce::Colour(look().colours.warm).withAlpha(washAlpha));
  graphics.fillRoundedRectangle(box, 0.3F * em);
  useColour(graphics, look().colours.warm);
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

void printHeader(juce::Graphics& graphics, const Scene& scene, Box box, float em) {
  const Type title{1.05F * em, Weight::bold}, small{0.9F * em};
  const float gap = 0.25F * em;
  const auto widthOf = [&](const juce::String& text) { return std::ceil(small.widthOf(text) + 0.7F * em); };
  box.removeFromLeft(gap);

  float wanted = title.widthOf(scene.title);
  for (const Mark& mark : scene.marks)
    wanted += widthOf(mark.full) + gap;
  const bool isRoomy = wanted <= box.getWidth() || box.getWidth() > 24 * em;
  for (const Mark& mark : scene.marks) {
    const auto& text = isRoomy ? mark.full : mark.brief;
    if (text.isEmpty() || widthOf(text) > box.getWidth())
      continue;
    const Box badge = box.removeFromRight(widthOf(text)).toNearestIntEdges().toFloat();
    box.removeFromRight(gap);
    fillWash(graphics, badge, em);
    small.draw(graphics, text, badge, Align::middle);
  }
  useColour(graphics, look().colours.soft);
  title.draw(graphics, title.shortened(scene.title, box.getWidth()), box);
}

void printFigure(juce::Graphics& graphics, const Scene& scene, const juce::String& integrated, Box box,
                 float em) {
  const auto& colours = look().colours;
  useColour(graphics, colours.panel);
  graphics.fillRect(box);
  const Box head = box.removeFromLeft(std::round(headEms * em));
  box.removeFromRight(0.3F * em);

  // Where it is high enough, the lamp stands over the unit and leaves the figure more room.
  const Type small{std::max(0.88F * em, std::min(0.17F * box.getHeight(), 0.06F * box.getWidth()))};
  const float lampPx = lampWidth * small.size, unitPx = small.widthOf("LUFS") + 0.5F * small.size;
  const bool isStacked =
      box.getHeight() >= 2.6F * small.size && box.getWidth() < 2.7F * box.getHeight() + lampPx + unitPx;
  const juce::String widest = levelText(-88.8);
  const float room = box.getWidth() - lampPx - (isStacked ? 0.4F * small.size : unitPx);
  const Type large{std::min(1.1F * box.getHeight(), room / Type{1}.widthOf(widest))};

  const Box line = box.withSizeKeepingCentre(box.getWidth(), large.capHeight());
  const Box figure = line.withWidth(large.widthOf(widest));
  useColour(graphics, colours.text);
  Type{std::min(em, 0.5F * large.size), Weight::bold}.draw(graphics, "I", head, Align::middle);
  useColour(graphics, integrated.containsAnyOf("0123456789") ? colours.text : colours.faint);
  large.draw(graphics, integrated, figure, Align::end);

  Box side = isStacked
                 ? line.withSizeKeepingCentre(line.getWidth(), std::max(line.getHeight(), 2.4F * small.size))
                 : line;
  side.setLeft(figure.getRight() + 0.4F * small.size);
  const Box lamp = Box(side).removeFromRight(lampPx).withSizeKeepingCentre(lampPx, lampHeight * small.size);
  printLamp(graphics, scene.isOver, isStacked ? lamp.withY(side.getY()) : lamp, small.size);
  useColour(graphics, colours.dim);
  small.draw(graphics, scene.unit(), side.removeFromBottom(small.capHeight()));
}

void printWarning(juce::Graphics& graphics, const juce::StringArray& lines, Box box, float em) {
  if (lines.isEmpty())
    return;
  fillWash(graphics, box, em);
  const Box indent = box.removeFromLeft(warningIndentEms * em).withHeight(warningLineEms * em);
  drawIcon(graphics, look().icons.warning, indent.reduced(0.1F * em));
  for (const auto& line : lines)
    Type{em}.draw(graphics, line, box.removeFromTop(warningLineEms * em));
}

} // namespace needlework::strip
