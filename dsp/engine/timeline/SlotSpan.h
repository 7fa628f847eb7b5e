#pragma once

#include "generated/Model.h"

#include <algorithm>
#include <utility>

namespace needlework {

inline constexpr uint64_t timelineSlots = timelineHours * 3600 * rowsPerSecond;

/** The slots from `first` up to `end`. */
struct SlotSpan {
  uint64_t first = 0, end = 0;

  bool isEmpty() const { return end <= first; }
  uint64_t size() const { return isEmpty() ? 0 : end - first; }
  bool has(uint64_t index) const { return index >= first && index < end; }
  bool holds(const SlotSpan& other) const { return other.first >= first && other.end <= end; }
  bool operator!=(const SlotSpan& other) const { return first != other.first || end != other.end; }

  SlotSpan widened(uint64_t before, uint64_t after) const {
    return {first - std::min(first, before), end + after};
  }
  /** Empty, at the nearer end of `outer`, if they do not meet. */
  SlotSpan within(const SlotSpan& outer) const {
    return {std::clamp(first, outer.first, outer.end), std::clamp(end, outer.first, outer.end)};
  }
  void include(uint64_t index) {
    *this =
        isEmpty() ? SlotSpan{index, index + 1} : SlotSpan{std::min(first, index), std::max(end, index + 1)};
  }
};

/** Slots are kept in pages of a minute, so that only what was played takes memory. */
inline constexpr uint64_t pageSlots = 60 * rowsPerSecond;

/** Calls `visit(index, page, place in the page)` for each slot of `span` that one of `pages` covers. */
template <class Pages, class Visit>
void forEachPlace(Pages& pages, const SlotSpan& span, Visit visit) {
  for (auto each = pages.lower_bound(span.first / pageSlots);
       each != pages.end() && each->first * pageSlots < span.end; ++each) {
    const SlotSpan covered = span.within({each->first * pageSlots, (each->first + 1) * pageSlots});
    for (uint64_t index = covered.first; index < covered.end; ++index)
      visit(index, each->second, index % pageSlots);
  }
}

} // namespace needlework
