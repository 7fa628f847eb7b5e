#include "strip/Print.h"

namespace needlework::strip {
namespace {

constexpr float washAlpha = 0.16F;

void fillWash(juce::Graphics& graphics, Box box, float em) {
  graphics.setColour(juce::Colour(look().colours.warm).withAlpha(washAlpha));
  graphics.fillRoundedRectangle(box, 0.3F * em);
  useColour(graphics, look().colours.warm);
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
