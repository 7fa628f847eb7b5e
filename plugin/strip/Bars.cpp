#include "strip/Bars.h"

#include "strip/Layout.h"

namespace needlework::strip {
namespace {

/** Where there is no room to number every mark, every third is numbered. */
constexpr size_t majorStep = 3;

} // namespace

Bars::Bars(const Scene& shown, Box room, float emPx, bool upright)
    : scene(shown), em(emPx), linePx(std::max(1.0F, std::round(emPx / 14))),
      isUpright(upright), bars{{{"M", look().colours.accentDeep, look().colours.accent, {}, {}, {}},
                                {"S", look().colours.paleDeep, look().colours.pale, {}, {}, {}}}} {
  isUpright ? placeUpright(room) : placeLevel(room);
  for (Bar& bar : bars) {
    const auto area = bar.track.toNearestInt();
    bar.lit =
        juce::Image(juce::Image::RGB, std::max(1, area.getWidth()), std::max(1, area.getHeight()), false);
    juce::Graphics graphics(bar.lit);
    graphics.setOrigin(-area.getPosition());
    paintTrack(graphics, bar.track, bar.below, bar.above);
    paintTarget(graphics);
  }
}

void Bars::placeUpright(Box room) {
  const float gap = std::round(0.5F * em), numbersWidth = std::round(3 * em);
  const float width = std::floor(std::min(5 * em, (room.getWidth() - numbersWidth - 2 * gap) / 2));
  room = room.withSizeKeepingCentre(numbersWidth + 2 * (width + gap), room.getHeight());
  room = room.withTrimmedTop(1.9F * em).withTrimmedBottom(0.7F * em).toNearestIntEdges().toFloat();
  numbers = room.removeFromLeft(numbersWidth).withTrimmedRight(1.3F * gap);
  for (Bar& bar : bars) {
    bar.track = room.removeFromLeft(width + gap).withWidth(width);
    bar.head = bar.track.withHeight(1.7F * em).translated(0, -1.7F * em);
  }
}

void Bars::placeLevel(Box room) {
  const float numbersHeight = room.getHeight() > 2.6F * em ? std::round(1.2F * em) : 0;
  const float pitch = std::floor(std::min(3.8F * em, (room.getHeight() - numbersHeight) / 2));
  const float gap = std::max(1.0F, std::round(std::min(0.2F * pitch, 0.5F * em))),
              headWidth = std::round(headEms * em);
  room = room.withSizeKeepingCentre(room.getWidth(), 2 * pitch + numbersHeight);
  room = room.withTrimmedLeft(headWidth).withTrimmedRight(0.3F * em).toNearestIntEdges().toFloat();
  for (Bar& bar : bars) {
    bar.track = room.removeFromTop(pitch).withTrimmedTop(gap);
    bar.head = bar.track.withWidth(headWidth).translated(-headWidth, 0);
  }
  numbers = room.withHeight(numbersHeight).translated(0, linePx);
}

float Bars::pixelsTo(double lu) const {
  const double share = std::clamp((lu - marksLu.front()) / (marksLu.back() - marksLu.front()), 0.0, 1.0);
  const Box& track = bars[0].track;
  return std::round(static_cast<float>(share) * (isUpright ? track.getHeight() : track.getWidth()));
}

Box Bars::span(Box box, float fromPx, float toPx) const {
  const Box& track = bars[0].track;
  return isUpright ? box.withY(track.getBottom() - toPx).withHeight(toPx - fromPx)
                   : box.withX(track.getX() + fromPx).withWidth(toPx - fromPx);
}

void Bars::paintFace(juce::Graphics& graphics) const {
  const auto& colours = look().colours;
  for (const Bar& bar : bars) {
    paintTrack(graphics, bar.track, colours.well, colours.well);
    const bool departs = &bar == bars.data() && !scene.isEbuMomentary;
    useColour(graphics, departs ? colours.warm : colours.text);
    Type{std::min(em, 1.15F * bar.head.getHeight()), Weight::bold}.draw(
        graphics, juce::String(bar.name) + (departs ? "*" : ""), bar.head, Align::middle);
  }
  paintTarget(graphics);
  paintNumbers(graphics);
}

void Bars::paintTrack(juce::Graphics& graphics, Box track, Argb below, Argb above) const {
  useColour(graphics, above);
  graphics.fillRect(track);
  useColour(graphics, below);
  graphics.fillRect(span(track, 0, pixelsTo(0)));
  useColour(graphics, look().colours.panel);
  for (size_t mark = 1; mark + 1 < marksLu.size(); ++mark) {
    const float from = pixelsTo(marksLu[mark]) - std::floor(linePx / 2);
    graphics.fillRect(span(track, from, from + linePx));
  }
}

void Bars::paintTarget(juce::Graphics& graphics) const {
  const Box across = bars[0].track.getUnion(bars[1].track).expanded(std::round(0.12F * em));
  useColour(graphics, look().colours.band);
  graphics.fillRect(span(across, pixelsTo(-scene.toleranceLu), pixelsTo(scene.toleranceLu)));
  const float from = pixelsTo(0) - std::floor(linePx / 2);
  useColour(graphics, look().colours.text);
  graphics.fillRect(span(across, from, from + linePx));
}

juce::String Bars::numberAt(double lu) const {
  return wholeIfPossible(scene.text(scene.targetLufs + lu));
}

void Bars::paintNumbers(juce::Graphics& graphics) const {
  if (numbers.isEmpty())
    return;
  const Type plain{0.88F * em};
  const float needed = isUpright ? 1.4F * em : plain.widthOf(numberAt(marksLu.front())) + 0.8F * em;
  const float pitch = pixelsTo(marksLu[1]);
  const size_t step = pitch >= needed ? 1 : majorStep;
  const bool targetOnly = static_cast<float>(step) * pitch < needed;
  for (size_t mark = 0; mark < marksLu.size(); mark += step) {
    const double lu = marksLu[mark];
    if (targetOnly && lu != 0)
      continue;
    const Type type{plain.size, lu == 0 ? Weight::bold : Weight::medium};
    const float half = type.widthOf(numberAt(lu)) / 2;
    Box box = span(numbers, pixelsTo(lu) - half, pixelsTo(lu) + half);
    if (!isUpright)
      box.setX(std::min(box.getX(), numbers.getRight() + 0.3F * em - box.getWidth()));
    useColour(graphics, lu == 0 ? look().colours.text : look().colours.dim);
    type.draw(graphics, numberAt(lu), box, Align::end);
  }
}

void Bars::paintLevels(juce::Graphics& graphics) const {
  for (const Bar& bar : bars) {
    const Box area = span(bar.track, 0, bar.litPx);
    if (!graphics.clipRegionIntersects(area.toNearestInt()))
      continue;
    graphics.setTiledImageFill(bar.lit, juce::roundToInt(bar.track.getX()),
                               juce::roundToInt(bar.track.getY()), 1);
    graphics.fillRect(area);
  }
}

void Bars::move(const Pose& pose, juce::RectangleList<float>& moved) {
  const std::array levels{pose.momentaryLufs, pose.shortTermLufs};
  for (size_t index = 0; index < bars.size(); ++index) {
    const float to = pixelsTo(levels[index] - scene.targetLufs);
    if (const float from = std::exchange(bars[index].litPx, to); from != to)
      moved.addWithoutMerging(span(bars[index].track, std::min(from, to), std::max(from, to)));
  }
}

} // namespace needlework::strip
