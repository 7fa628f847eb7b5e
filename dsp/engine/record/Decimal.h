#pragma once

// Numbers as text, whatever locale the host has set.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace needlework {

/** Appends a finite value, rounded to at most `decimals` (0 to 12) places. */
inline void appendDecimal(std::string& text, double value, int decimals) {
  int64_t scale = 1;
  for (int place = 0; place < decimals; ++place)
    scale *= 10;
  const int64_t scaled = std::llround(std::clamp(value * static_cast<double>(scale), -9e18, 9e18));
  if (scaled < 0)
    text += '-';
  text += std::to_string(std::abs(scaled) / scale);
  int64_t fraction = std::abs(scaled) % scale;
  if (fraction != 0)
    text += '.';
  for (; fraction != 0; fraction %= scale) {
    scale /= 10;
    text += static_cast<char>('0' + fraction / scale);
  }
}

/** Reads what appendDecimal writes. */
inline std::optional<double> parseDecimal(std::string_view text) {
  const bool negative = !text.empty() && text.front() == '-';
  text.remove_prefix(negative ? 1 : 0);
  if (text.empty() || text.size() > 20 || text == ".")
    return std::nullopt;
  double digits = 0, scale = 1;
  bool inFraction = false;
  for (const char character : text) {
    if (character == '.' && !inFraction) {
      inFraction = true;
    } else if (character >= '0' && character <= '9') {
      digits = digits * 10 + (character - '0');
      scale *= inFraction ? 10 : 1;
    } else {
      return std::nullopt;
    }
  }
  return (negative ? -digits : digits) / scale;
}

} // namespace needlework
