#pragma once

#include "Bytes.h"
#include "generated/Readings.h"
#include "timeline/SlotSpan.h"

#include <algorithm>
#include <vector>

namespace needlework {

/** The stretches of rows that the user has called speech, or not. They are in order, and never overlap. */
class SpeechMarks {
public:
  static constexpr size_t mostMarks = 1000;

  struct Mark {
    SlotSpan rows;
    bool isSpeech;
  };

  /** Replaces what is marked within `rows`; by nothing, without `isSpeech`. False if there is no room. */
  bool set(const SlotSpan& rows, std::optional<bool> isSpeech);
  RowMark at(uint64_t row) const;
  const std::vector<Mark>& all() const { return marks; }

  void save(ByteWriter& out) const;
  void load(ByteReader& in);

private:
  std::vector<Mark> marks;
};

} // namespace needlework
