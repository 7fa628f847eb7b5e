#pragma once

#include "Bytes.h"
#include "generated/DayModel.h"

#include <algorithm>
#include <atomic>
#include <chrono>

namespace needlework {

/** JavaScript holds whole numbers up to this. */
inline constexpr uint64_t largestStamp = uint64_t{1} << 53;

/** Unix time in microseconds, and never the same twice. */
inline uint64_t newStamp() {
  static std::atomic<uint64_t> last{0};
  const auto sinceEpoch = std::chrono::system_clock::now().time_since_epoch();
  const auto now =
      static_cast<uint64_t>(std::chrono::duration_cast<std::chrono::microseconds>(sinceEpoch).count());
  uint64_t before = last;
  while (!last.compare_exchange_weak(before, std::max(now, before + 1))) {
  }
  return std::max(now, before + 1);
}

/** Cuts a long name between two characters rather than refuse it, since nobody may be there to hear. */
inline std::string programmeName(std::string text) {
  size_t characters = 0;
  const auto isPastLimit = [&characters](char byte) {
    return (byte & 0xc0) != 0x80 && ++characters > maxNameLength;
  };
  text.erase(std::find_if(text.begin(), text.end(), isPastLimit), text.end());
  return text.substr(0, 4 * maxNameLength);
}

/** What a measurement is known by, beyond one run of the meter. */
struct Label {
  /** A stamp from its first row, which its logs carry too; 0 until then. */
  uint64_t key = 0;
  std::string name;

  void save(ByteWriter& out) const {
    out.count(key);
    out.sized(name);
  }

  void load(ByteReader& in) {
    key = in.count(largestStamp);
    name = programmeName(in.text());
  }
};

} // namespace needlework
