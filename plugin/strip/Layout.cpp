#include "strip/Layout.h"

#include "State.h"

namespace needlework::strip {
namespace {

constexpr float smallestEm = 9;

/** Print grows more slowly than the window, so that the needles gain most. */
float emFor(Box window) {
  const float across = window.getWidth() / minStripSize.width,
              down = window.getHeight() / minStripSize.height;
  const float spare = std::min(1.5F, std::pow(std::max(across, down) / std::min(across, down), 0.3F));
  return smallestEm * std::sqrt(std::min(across, down) * spare);
}

struct Grid {
  int columns = 1, rows = 1;
  float cardWidth = 0;

  float cardHeight() const { return std::floor(cardWidth * look().card.height / look().card.width); }
  float width(float gap) const { return static_cast<float>(columns) * (cardWidth + gap) - gap; }
  float height(float gap) const { return static_cast<float>(rows) * (cardHeight() + gap) - gap; }
};

/** The grid with the largest cards, or a nearly as large one that spans the room's width or has fewer holes.
 */
Grid gridFor(int count, Box room, float gap) {
  Grid best;
  float bestMerit = 0;
  for (int columns = 1; columns <= count; ++columns) {
    const int rows = (count + columns - 1) / columns;
    const float across = (room.getWidth() + gap) / static_cast<float>(columns) - gap;
    const float down =
        ((room.getHeight() + gap) / static_cast<float>(rows) - gap) * look().card.width / look().card.height;
    const float filled = static_cast<float>(count) / static_cast<float>(columns * rows);
    const float merit = filled * (across <= down ? 1.4F * across : down);
    if (merit > bestMerit) {
      bestMerit = merit;
      best = {columns, rows, std::floor(std::min(across, down))};
    }
  }
  return best;
}

} // namespace

Layout::Layout(Box window, const Scene& scene) : em(emFor(window)), gap(std::round(0.3F * em)) {
  Box room = window.reduced(gap);
  header = room.removeFromTop(std::round(1.55F * em));
  room.removeFromTop(gap);
  placeWarning(room, scene.warning);
  placeLoudness(placeCards(room, static_cast<int>(scene.channels.size())));
}

void Layout::placeWarning(Box& room, const juce::String& text) {
  if (text.isEmpty())
    return;
  const int mostLines = std::clamp(static_cast<int>(room.getHeight() / (6 * em)), 1, 5);
  warningLines = Type{em}.wrapped(text, room.getWidth() - (warningIndentEms + 0.3F) * em, mostLines);
  warning = room.removeFromBottom(std::ceil(static_cast<float>(warningLines.size()) * warningLineEms * em));
  room.removeFromBottom(gap);
}

/** Above the loudness or beside it, whichever makes them larger. Returns the room that is left. */
Box Layout::placeCards(Box room, int count) {
  const float leastHeight = std::max(3.4F * em, 0.28F * room.getHeight());
  const float leastWidth = std::max(9 * em, 0.3F * room.getWidth());
  const Grid above = gridFor(count, room.withTrimmedBottom(leastHeight + gap), gap);
  const Grid beside = gridFor(count, room.withTrimmedRight(leastWidth + gap), gap);
  const bool isBeside = beside.cardWidth > above.cardWidth && room.getWidth() > room.getHeight();
  const Grid& grid = isBeside ? beside : above;

  const Box area = isBeside ? room.removeFromLeft(grid.width(gap)) : room.removeFromTop(grid.height(gap));
  const auto corner = area.withSizeKeepingCentre(grid.width(gap), grid.height(gap)).getPosition();
  for (int index = 0; index < count; ++index) {
    const auto cell = juce::Point(index % grid.columns, index / grid.columns).toFloat();
    cards.emplace_back(std::round(corner.x + cell.x * (grid.cardWidth + gap)),
                       std::round(corner.y + cell.y * (grid.cardHeight() + gap)), grid.cardWidth,
                       grid.cardHeight());
  }
  return isBeside ? room.withTrimmedLeft(2 * gap) : room.withTrimmedTop(gap);
}

void Layout::placeLoudness(Box room) {
  const float width = room.getWidth(), height = room.getHeight();
  barsAreUpright = height > 0.7F * width && height > 12 * em;
  if (width > 4 * height && width > 27 * em) {
    figure = room.removeFromRight(std::min(std::max(0.38F * width, 12 * em), 3 * height + 5 * em));
    bars = room.withTrimmedRight(0.5F * em);
  } else {
    const float share = width < narrowEms * em ? 0.55F : barsAreUpright ? 0.42F : 0.28F;
    figure = room.removeFromBottom(std::min(0.5F * height, share * width));
    bars = room;
  }
}

} // namespace needlework::strip
