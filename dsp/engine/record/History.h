#pragma once

#include "Bytes.h"
#include "meter/Readings.h"
#include "speech/SpeechRecord.h"

#include <deque>
#include <vector>

namespace needlework {

/**
 * A measurement over time, in bounded memory. The last hour has a point for each row. Older rows are merged
 * into points of 1 s, and that span doubles whenever there are 86 400 of them.
 */
class History {
public:
  // A day has over 100 000 of these, so none is padded.
#pragma pack(push, 2)
  struct Point {
    static constexpr int16_t noLevel = INT16_MIN;
    /** A share of 1. */
    static constexpr int16_t whole = 100;
    static constexpr int32_t noTimeline = INT32_MIN;
    static constexpr size_t levelCount = std::size(historyColumns);

    /** Hundredths, for each of `historyColumns`. */
    std::array<int16_t, levelCount> levels = filled<int16_t, levelCount>(noLevel);
    uint16_t clockTenths = 0;
    uint32_t clockSeconds = 0;
    int32_t timelineHundredths = noTimeline;

    static Point of(const Row& row);
    /** Unix time in seconds. */
    double clock() const { return clockSeconds + clockTenths / 10.0; }
    /** Raises the maxima to those of audio too short for a point of its own. True if any rose. */
    bool hold(const Row& tail);
  };
#pragma pack(pop)

  struct PlacedPoint {
    uint64_t endRow;
    Point point;
  };
  using Stretch = std::vector<PlacedPoint>;

  /** Rows that never came become points with no readings, so that later ones keep their time. */
  void append(const Row& row);

  uint64_t rowCount() const {
    return older.size() * olderSpan + recent.size();
  }

  /** A row can revise a `share` of the points before it; this many with its own. */
  static constexpr uint64_t mostRevisedRows = unsettledRows + 1;
  /** Calls `fill(age, column)` for each earlier row whose share this one makes whole. */
  template <class Fill>
  static void reachBack(const Row& row, Fill fill) {
    const auto levels = historyLevelsOf(row);
    for (size_t column = 0; column < levels.size(); ++column)
      if (historyColumns[column].keep == HistoryColumn::share)
        for (uint64_t age = 1; age < mostRevisedRows && static_cast<double>(age) < levels[column]; ++age)
          fill(age, column);
  }
  bool wasRevisedAfter(uint64_t row) const {
    return revisedAt > row;
  }

  /** Up to `most` points that end after `row`, in order. */
  Stretch after(uint64_t row, size_t most = SIZE_MAX) const;

  /** All the points as if it ended with these figures: the last takes in the maxima of their open row. */
  Stretch upTo(const Figures& ending) const;

  /** Makes the history smaller by the next step that time would take. False if there is none. */
  bool coarsen();

  void save(ByteWriter& out) const;
  void load(ByteReader& in);

  /** It takes the same rows, and is saved as a section of its own. */
  SpeechRecord speech;

private:
  void push(const Point& point);
  void age();

  uint64_t olderSpan = rowsPerSecond, revisedAt = 0;
  std::deque<Point> older, recent;
};

} // namespace needlework
