#include "strip/Card.h"

namespace needlework::strip {
namespace {

/** A narrower card gets fewer and larger marks. A denser screen can show finer ones. */
constexpr float smallCardWidth = 200;
/** The least move of the needle's tip that is painted. */
constexpr float visibleMovePx = 0.2F;
/** A long, slanting needle is repainted in pieces of about this length, and not with the whole box around it.
 */
constexpr float pieceLengthPx = 90;
constexpr float unlitShade = 0.55F;

juce::ColourGradient gradientOf(const std::vector<Stop>& stops, juce::Point<float> from,
                                juce::Point<float> to, bool isRadial) {
  juce::ColourGradient gradient(juce::Colour(stops.front().colour), from, juce::Colour(stops.back().colour),
                                to, isRadial);
  for (const Stop& stop : stops)
    if (stop.offset > 0 && stop.offset < 1)
      gradient.addColour(stop.offset, juce::Colour(stop.colour));
  return gradient;
}

juce::String nameOf(const Scene& scene, size_t channel) {
  const juce::String name = look().card.names[static_cast<size_t>(scene.channels[channel])];
  return name.isNotEmpty() ? name : juce::String(channel + 1);
}

juce::Path outlineOf(const Shape& shape, const juce::String& blank, float pixelsAUnit) {
  if (shape.path == nullptr) {
    const Type type{shape.size, shape.weight, shape.spacing};
    auto letters = type.outline(juce::String::fromUTF8(shape.text).replace("%", blank), shape.align);
    letters.applyTransform(juce::AffineTransform::translation(0, shape.drop)
                               .rotated(juce::degreesToRadians(shape.degrees))
                               .translated(shape.x, shape.y));
    return letters;
  }
  auto path = juce::Drawable::parseSVGPath(shape.path);
  if (shape.width > 0)
    juce::PathStrokeType(shape.width).createStrokedPath(path, path, {}, pixelsAUnit);
  return path;
}

} // namespace

Card::Card(Box place, float pixelDensity)
    : box(place), density(pixelDensity), pixelsAUnit(place.getWidth() / look().card.width) {}

void Card::paintFace(juce::Graphics& graphics, const Scene& scene, size_t channel) const {
  const juce::Graphics::ScopedSaveState saved(graphics);
  graphics.reduceClipRegion(box.toNearestInt());
  paintLamp(graphics);
  if (scene.isStarved)
    graphics.fillAll(juce::Colour(look().colours.panel).withAlpha(unlitShade));

  const bool isSmall = box.getWidth() / std::sqrt(density) < smallCardWidth;
  const auto reference = wholeIfPossible(levelText(scene.referenceDbfs));
  for (const Shape& shape : look().card.faces[scene.face][isSmall ? 1 : 0]) {
    useColour(graphics, shape.colour);
    graphics.fillPath(
        outlineOf(shape, shape.blank == Shape::Blank::name ? nameOf(scene, channel) : reference, pixelsAUnit),
        juce::AffineTransform::scale(pixelsAUnit).translated(box.getPosition()));
  }
}

void Card::paintLamp(juce::Graphics& graphics) const {
  const auto& card = look().card;
  // JUCE works a gradient out in as many steps as it is long, so these are given in pixels and not in shares.
  const float side = box.getWidth();
  const juce::Point centre(card.glowX * side, card.glowY * side);
  const auto ontoCard = juce::AffineTransform::scale(1, box.getHeight() / side).translated(box.getPosition());
  for (const auto& gradient :
       {gradientOf(card.glow, centre, centre.translated(card.glowRadius * side, 0), true),
        gradientOf(card.shade, {0, 0}, {0, side}, false)}) {
    graphics.setFillType(juce::FillType(gradient).transformed(ontoCard));
    graphics.fillRoundedRectangle(box, card.corner * pixelsAUnit);
  }
}

juce::Point<float> Card::pointAt(float atDegrees, float radius, float offsetPx) const {
  const auto pivot = box.getPosition() + juce::Point(look().card.pivotX, look().card.pivotY) * pixelsAUnit;
  return pivot +
         juce::Point(offsetPx, -radius * pixelsAUnit).rotatedAboutOrigin(juce::degreesToRadians(atDegrees));
}

float Card::asidePx(const Look::Corner& corner) const {
  return std::max(std::abs(corner.aside) * pixelsAUnit, look().needle.leastAsidePx * density);
}

void Card::paintNeedle(juce::Graphics& graphics) const {
  const auto& needle = look().needle;
  const auto at = [&](const Look::Corner& corner) {
    return pointAt(degrees, corner.radius, std::copysign(asidePx(corner), corner.aside));
  };
  juce::Path outline;
  outline.startNewSubPath(at(needle.corners.back()));
  for (const auto& corner : needle.corners)
    outline.lineTo(at(corner));
  outline.closeSubPath();
  // A path costs the whole height of what is being painted, whatever its own.
  const juce::Graphics::ScopedSaveState saved(graphics);
  if (!graphics.reduceClipRegion(outline.getBounds().getSmallestIntegerContainer()))
    return;
  useColour(graphics, needle.colour);
  graphics.fillPath(outline);
}

void Card::moveNeedle(float vu, juce::RectangleList<float>& moved) {
  const auto& needle = look().needle;
  const auto &foot = needle.corners[0], &tip = needle.corners[1];
  const float volts = std::pow(10.0F, vu / 20);
  const float to = std::min(needle.restDegrees + volts * needle.degreesPerVolt, needle.pinDegrees);
  if (juce::degreesToRadians(std::abs(to - degrees)) * tip.radius * pixelsAUnit < visibleMovePx)
    return;

  const float from = std::exchange(degrees, to);
  const float marginPx = asidePx(foot) + 1;
  const int pieces = 1 + static_cast<int>((tip.radius - foot.radius) * pixelsAUnit / pieceLengthPx);
  const float step = (tip.radius - foot.radius) / static_cast<float>(pieces);
  for (int piece = 0; piece < pieces; ++piece) {
    const float inner = foot.radius + static_cast<float>(piece) * step;
    const auto around = [&](float at) {
      return Box(pointAt(at, inner), pointAt(at, inner + step)).expanded(marginPx);
    };
    moved.addWithoutMerging(around(from).getUnion(around(to)));
  }
}

} // namespace needlework::strip
