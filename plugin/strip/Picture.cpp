#include "strip/Picture.h"

#include "strip/Print.h"

namespace needlework::strip {

Picture::Picture(const Scene& shown, const Layout& places, Box window, float pixelDensity)
    : density(pixelDensity), scene(shown), layout(places),
      bars(shown, inPixels(places.bars), places.em * pixelDensity, places.barsAreUpright),
      figure(inPixels(places.figure), places.em * pixelDensity) {
  const auto size = (window * density).getSmallestIntegerContainer();
  still = juce::Image(juce::Image::RGB, size.getWidth(), size.getHeight(), false);
  juce::Graphics graphics(still);
  graphics.fillAll(juce::Colour(look().colours.panel));
  for (const Box box : layout.cards) {
    cards.emplace_back(inPixels(box), density);
    cards.back().paintFace(graphics, scene, cards.size() - 1);
  }
  bars.paintFace(graphics);
  figure.paintFace(graphics, scene);
  printHeader(graphics, scene, inPixels(layout.header), layout.em * density);
  printWarning(graphics, layout.warningLines, inPixels(layout.warning), layout.em * density);
}

void Picture::paint(juce::Graphics& graphics) const {
  graphics.addTransform(juce::AffineTransform::scale(1 / density));
  graphics.setImageResamplingQuality(juce::Graphics::lowResamplingQuality);
  // As a fill it costs what is copied. Drawn as an image, it would cost its whole height.
  graphics.setTiledImageFill(still, 0, 0, 1);
  graphics.fillAll();
  bars.paintLevels(graphics);
  for (const Card& card : cards)
    card.paintNeedle(graphics);
}

juce::RectangleList<int> Picture::move(const Pose& pose) {
  juce::RectangleList<float> moved;
  for (size_t channel = 0; channel < cards.size(); ++channel)
    cards[channel].moveNeedle(pose.vu[channel], moved);
  bars.move(pose, moved);
  juce::RectangleList<int> areas;
  for (const Box box : moved)
    areas.addWithoutMerging((box / density).getSmallestIntegerContainer());
  return areas;
}

juce::Rectangle<int> Picture::showIntegrated(double lufs) {
  const auto text = scene.text(lufs);
  if (std::exchange(integrated, text) == text)
    return {};
  juce::Graphics graphics(still);
  graphics.reduceClipRegion(figure.area().getSmallestIntegerContainer());
  graphics.fillAll(juce::Colour(look().colours.panel));
  figure.paintNumber(graphics, integrated);
  return (figure.area().expanded(1) / density).getSmallestIntegerContainer();
}

} // namespace needlework::strip
