#include "strip/Lettering.h"

#include <optional>

namespace needlework::strip {
namespace {

constexpr juce::juce_wchar ellipsis = 0x2026;
/** More than the widest window has room for. */
constexpr int mostLetters = 400;

std::optional<std::vector<const Glyph*>> glyphsOf(const juce::String& text, Weight weight) {
  const auto& font = look().fonts[static_cast<size_t>(weight)];
  std::vector<const Glyph*> glyphs;
  for (const juce::juce_wchar each : text) {
    const auto letter = static_cast<char32_t>(each);
    const auto found = std::partition_point(font.begin(), font.end(),
                                            [letter](const Glyph& glyph) { return glyph.letter < letter; });
    if (found == font.end() || found->letter != letter)
      return std::nullopt;
    glyphs.push_back(&*found);
  }
  return glyphs;
}

juce::GlyphArrangement inSystemFont(const juce::String& text, float size) {
#if JUCE_MAJOR_VERSION >= 8
  const juce::Font font(juce::FontOptions{});
#else
  const juce::Font font;
#endif
  juce::GlyphArrangement glyphs;
  glyphs.addLineOfText(font.withPointHeight(size), text, 0, 0);
  return glyphs;
}

float shareBefore(Align align) {
  return align == Align::start ? 0.0F : align == Align::middle ? 0.5F : 1.0F;
}

} // namespace

float Type::widthOf(const juce::String& text) const {
  const auto glyphs = glyphsOf(text, weight);
  if (!glyphs)
    return inSystemFont(text, size).getBoundingBox(0, -1, true).getWidth();
  float width = 0;
  for (const Glyph* glyph : *glyphs)
    width += glyph->advance * size / look().unitsPerEm + spacing;
  return width;
}

juce::Path Type::outline(const juce::String& text, Align align) const {
  juce::Path path;
  if (const auto glyphs = glyphsOf(text, weight)) {
    const float scale = size / look().unitsPerEm;
    float x = 0;
    for (const Glyph* glyph : *glyphs) {
      path.addPath(juce::Drawable::parseSVGPath(glyph->path),
                   juce::AffineTransform::scale(scale).translated(x, 0));
      x += glyph->advance * scale + spacing;
    }
  } else {
    inSystemFont(text, size).createPath(path);
  }
  path.applyTransform(juce::AffineTransform::translation(-shareBefore(align) * widthOf(text), 0));
  return path;
}

void Type::draw(juce::Graphics& graphics, const juce::String& text, Box box, Align align) const {
  const float x = box.getX() + shareBefore(align) * box.getWidth();
  const float baseline = std::round(box.getCentreY() + capHeight() / 2);
  graphics.fillPath(outline(text, align), juce::AffineTransform::translation(x, baseline));
}

juce::String Type::shortened(const juce::String& text, float width) const {
  if (text.length() <= mostLetters && widthOf(text) <= width)
    return text;
  juce::String fitting;
  for (int length = 1; length < std::min(text.length(), mostLetters); ++length) {
    const auto longer = text.substring(0, length).trimEnd() + juce::String::charToString(ellipsis);
    if (widthOf(longer) > width)
      break;
    fitting = longer;
  }
  return fitting;
}

juce::StringArray Type::wrapped(const juce::String& text, float width, int mostLines) const {
  juce::StringArray lines;
  for (const auto& word : juce::StringArray::fromTokens(text, false)) {
    const int last = lines.size() - 1;
    if (last >= 0 && (lines.size() == mostLines || widthOf(lines[last] + " " + word) <= width))
      lines.set(last, lines[last] + " " + word);
    else
      lines.add(word);
  }
  for (auto& line : lines)
    line = shortened(line, width);
  return lines;
}

void drawIcon(juce::Graphics& graphics, const char* icon, Box box) {
  const float side = std::min(box.getWidth(), box.getHeight());
  const float scale = side / look().icons.grid;
  const auto corner = box.withSizeKeepingCentre(side, side).getPosition();
  graphics.strokePath(
      juce::Drawable::parseSVGPath(icon),
      {look().icons.stroke * scale, juce::PathStrokeType::curved, juce::PathStrokeType::rounded},
      juce::AffineTransform::scale(scale).translated(corner));
}

} // namespace needlework::strip
