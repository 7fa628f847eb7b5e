#pragma once

// How the instrument looks. generate/index.ts fills it in at build time, from the editor's TypeScript.

#include <array>
#include <cstdint>
#include <vector>

namespace needlework::strip {

using Argb = uint32_t;

enum class Weight { medium, bold };
enum class Align { start, middle, end };

/** Paths are SVG's. A glyph's is in the font's units, with y downwards from the baseline. */
struct Glyph {
  char32_t letter;
  float advance;
  const char* path;
};

/** A Shape of ui/meters/vu-card.ts. One with a path is stroked, or filled if its width is 0. */
struct Shape {
  Argb colour;
  const char* path;
  float width;

  /** Text is UTF-8, in which a `%` stands for the part that is known only when the card is painted. */
  enum class Blank { none, name, reference } blank = Blank::none;
  const char* text = nullptr;
  float x = 0, y = 0, drop = 0, degrees = 0, size = 0, spacing = 0;
  Weight weight = Weight::medium;
  Align align = Align::start;
};

struct Stop {
  double offset;
  Argb colour;
};

struct Look {
  struct {
    Argb panel, well, raised, hover, text, soft, dim, faint, band, warm, alarm;
    Argb accent, accentDeep, pale, paleDeep;
  } colours;

  /** Indexed by Weight, and sorted by letter. Figures are all of one width. */
  std::array<std::vector<Glyph>, 2> fonts;
  float unitsPerEm, capHeight;

  struct {
    const char *pause, *undo, *fold, *unfold, *warning;
    float grid, stroke;
  } icons;

  struct {
    float width, height, pivotX, pivotY, corner;
    float glowX, glowY, glowRadius;
    std::vector<Stop> glow, shade;
    /** Indexed by Setting::vuFace, and then by whether the card is small. */
    std::array<std::array<std::vector<Shape>, 2>, 2> faces;
    /** Indexed by Role. A channel with an empty name goes by its number. */
    std::vector<const char*> names;
  } card;

  struct Corner {
    float radius, aside;
  };
  struct {
    Argb colour;
    std::vector<Corner> corners;
    float leastAsidePx;
    /** From upright. 0 VU is one volt. */
    float restDegrees, degreesPerVolt, pinDegrees;
  } needle;

  /** Indexed by Setting::scale: the marks in LU, from the foot of the scale to its top. */
  std::array<std::vector<double>, 2> scales;

  struct {
    double targetLufs, windowMs;
    /** The values of Setting::aSource that can be the EBU's window. */
    double source, customSource;
  } ebu;

  /** As in ui/motion/playhead.ts. */
  struct {
    double maxStepSeconds, maxLagSeconds, memorySeconds, slew;
  } pacing;
};

const Look& look();

} // namespace needlework::strip
