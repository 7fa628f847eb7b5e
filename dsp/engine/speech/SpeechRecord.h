#pragma once

#include "speech/SpeechMarks.h"
#include "timeline/SlotStore.h"

namespace needlework {

namespace racks {
struct Dialogue;
}

/** What the detector heard of a measurement, kept so that its figures can be worked out again with marks. */
class SpeechRecord {
public:
  static constexpr uint64_t mostHours = 12, mostRows = mostHours * 3600 * rowsPerSecond;

  void take(const Row& row);
  /** Once more than `mostRows` were heard, it keeps only the first. */
  uint64_t rowCount() const { return heard.size(); }

  /** Feeds these rows to the rack, with their marks. */
  void replay(const SlotSpan& span, double integratedLufs, racks::Dialogue& rack) const;

  /** The detector's own, of the rows that were taken since the last load. */
  const std::vector<SlotSpan>& passages() const { return found; }

  void save(ByteWriter& out) const;
  void load(ByteReader& in);

  SpeechMarks marks;

private:
  SlotStore heard;
  std::vector<SlotSpan> found;
};

} // namespace needlework
