#pragma once

// What generated/Readings.h is built from.

#include "generated/Model.h"

#include <array>
#include <cstdint>
#include <optional>

namespace needlework {

/** Names one measurement, from a reset to its end. Later ones have higher numbers; 0 is none. */
using MeasurementId = uint32_t;

struct FiguresHead {
  MeasurementId measurement = 0;
  size_t channelCount = 0;
};

struct FrameHead : FiguresHead {
  uint64_t tick = 0;
};

/** A row is 100 ms of a measurement: all that its gates and maxima take in. */
struct RowHead : FiguresHead {
  /** False for a measurement that goes on only so that its reset can be undone. */
  bool isCurrent = false;
  /** A slot of the host's timeline, whose index counts from timeline 0. */
  bool isSlot = false;
  uint64_t index = 0;
  /** The key of its measurement's Label, in a row for the log. */
  uint64_t programmeKey = 0;
  double clockSeconds = 0;
  std::optional<double> timelineSeconds;
};

/** How well a slot was played. Saved measurements hold these numbers. */
enum class SlotClaim {
  /** In part, or while the filters settled after a jump. */
  fills = 0,
  /** Whole, just after a start from silence. */
  opens = 1,
  replaces = 2
};

struct SlotColumn {
  const char* name;
  double step;
};

struct LogColumn {
  const char* name;
  /** A level's cell is empty while it has no reading. */
  bool isLevel;
  /** Every version has it. */
  bool isRequired;
  double min, max;
  int decimals;
};

struct HistoryColumn {
  const char* name;
  /** What stands for several rows in one point. */
  enum Keep { highest, meanPower, last, share } keep;
};

template <class Value, size_t size>
constexpr std::array<Value, size> filled(double value) {
  std::array<Value, size> values{};
  for (Value& each : values)
    each = static_cast<Value>(value);
  return values;
}

template <class Visit>
void visitLevels(float level, Visit& visit) {
  visit(level);
}

template <size_t size, class Visit>
void visitLevels(const std::array<float, size>& levels, Visit& visit) {
  for (const float level : levels)
    visit(level);
}

} // namespace needlework
