#pragma once

#include "record/History.h"
#include "timeline/SlotSpan.h"

#include <map>

namespace needlework {

/** The history of a timeline: a point for each slot. It remembers when each last changed. */
class TimelinePoints {
public:
  /** How far a reader has come with each page. */
  using Seen = std::map<uint64_t, uint32_t>;

  void set(const Row& row) {
    Page& page = pages[row.index / pageSlots];
    Entry& entry = page.entries[row.index % pageSlots];
    const auto levels = History::Point::of(row).levels;
    if (entry.revision == 0 || entry.levels != levels)
      entry = {++page.revision, levels};
    History::reachBack(row, [&](uint64_t age, size_t column) {
      const auto found = age <= row.index ? pages.find((row.index - age) / pageSlots) : pages.end();
      if (found == pages.end())
        return;
      Entry& earlier = found->second.entries[(row.index - age) % pageSlots];
      if (earlier.revision != 0 &&
          std::exchange(earlier.levels[column], History::Point::whole) != History::Point::whole)
        earlier.revision = ++found->second.revision;
    });
  }

  /** Calls `visit(point)` for each that is there, in order. */
  template <class Visit>
  void forEach(const SlotSpan& span, Visit visit, uint32_t afterRevision = 0) const {
    forEachPlace(pages, span, [&](uint64_t index, const Page& page, size_t place) {
      if (page.entries[place].revision <= afterRevision)
        return;
      History::PlacedPoint placed{index + 1, {page.entries[place].levels}};
      placed.point.timelineHundredths = static_cast<int32_t>(placed.endRow * 100 / rowsPerSecond);
      visit(placed);
    });
  }

  /** The points that are new to a reader, in order. It stops at the end of a page once it has `enough`. */
  History::Stretch takeNews(Seen& seen, size_t enough) const {
    History::Stretch news;
    for (auto each = pages.begin(); each != pages.end() && news.size() < enough; ++each) {
      const auto& [number, page] = *each;
      if (const uint32_t before = std::exchange(seen[number], page.revision); before != page.revision)
        forEach(
            {number * pageSlots, (number + 1) * pageSlots},
            [&news](const History::PlacedPoint& point) { news.push_back(point); }, before);
    }
    return news;
  }

private:
  struct Entry {
    /** 0 while there is none. */
    uint32_t revision = 0;
    decltype(History::Point::levels) levels{};
  };

  struct Page {
    uint32_t revision = 0;
    std::array<Entry, pageSlots> entries;
  };

  std::map<uint64_t, Page> pages;
};

} // namespace needlework
