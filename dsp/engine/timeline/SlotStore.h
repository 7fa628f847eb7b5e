#pragma once

#include "Bytes.h"
#include "meter/Readings.h"
#include "timeline/SlotSpan.h"

#include <bitset>
#include <map>
#include <vector>

namespace needlework {

/** Rows by their index, each cut down to the `slotColumns`. A column that has no readings takes no memory. */
class SlotStore {
public:
  /** True if that changed anything. */
  bool write(const Row& row);
  std::optional<Row> find(uint64_t index) const;
  uint64_t size() const { return count; }

  /** Calls `visit(row)` for each that is there, in order. */
  template <class Visit>
  void forEach(const SlotSpan& span, Visit visit) const {
    forEachPlace(pages, span, [&](uint64_t index, const Page& page, size_t place) {
      if (page.used[place])
        visit(rowAt(index, page));
    });
  }

  void save(ByteWriter& out) const;
  /** Refuses more than `most` slots, or any from `end` on. */
  void load(ByteReader& in, uint64_t most, uint64_t end);

private:
  static constexpr size_t columnCount = std::size(slotColumns);

  struct Page {
    std::bitset<pageSlots> used;
    /** In steps. */
    std::array<std::vector<int16_t>, columnCount> columns;

    bool set(size_t column, size_t place, int16_t cell);
  };

  Row rowAt(uint64_t index, const Page& page) const;
  Page& use(uint64_t index);
  void loadColumn(ByteReader& in);

  std::map<uint64_t, Page> pages;
  uint64_t count = 0;
  size_t channelCount = 0;
};

} // namespace needlework
