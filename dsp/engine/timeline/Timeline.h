#pragma once

#include "day/AlarmFinder.h"
#include "generated/Racks.h"
#include "speech/SpeechMarks.h"
#include "timeline/SlotStore.h"
#include "timeline/TimelinePoints.h"

namespace needlework {

/**
 * A measurement as a map from the host's timeline to the latest pass over each slot. Its figures come from
 * feeding the slots, as rows, to the graphs that every measurement uses. Not for the audio thread.
 */
class Timeline {
public:
  /** Why a slot was last turned away. */
  enum class Refusal { none, pastEnd, full };

  void take(const Row& slot);
  /** Takes into the programme the places where this history has sound, so that any without a slot is a gap.
   */
  void spanPlacesOf(const History& heard);
  /** Has all worked out again at the next update. */
  void invalidate() { changed = {0, timelineSlots}; }

  /**
   * Brings the figures and the points up to date. While a pass goes on, that takes only the slots around it.
   * With `inHaste`, it is put off if it would take all of a long timeline.
   */
  void update(const SettingValues& settings, bool inHaste = false);
  /** Updates feed the slots in pieces, to which the loudness figures are blind. This feeds them in order. */
  void settle(const SettingValues& settings);

  /** Replaces the programme's figures. These are as of the last update. */
  void fill(Figures& figures) const;
  const Histogram& blocks() const { return whole.totals.gating.blocks; }
  const TimelinePoints& points() const { return history; }
  /** Their seconds are places on the timeline. */
  Alarms alarms(const Rules& rules) const;
  /** From the start and to the end that are set, or else from the first slot played and to the last. */
  SlotSpan programme() const;

  /** As SpeechMarks::set. A mark stays with its place, whatever is played there later. */
  bool mark(const SlotSpan& span, std::optional<bool> isSpeech) {
    invalidate();
    return marks.set(span.within({0, timelineSlots}), isSpeech);
  }
  const SpeechMarks& speechMarks() const { return marks; }

  bool isEmpty() const { return played.isEmpty(); }
  Refusal refusal() const { return lastRefusal; }
  /** Rises with each update that has anything to do. */
  uint64_t revision() const { return updates; }

  template <class Archive>
  void describe(Archive& archive) {
    archive.section("timelineMarks", marks);
    archive.section("timeline", *this);
  }
  void save(ByteWriter& out) const;
  void load(ByteReader& in);

private:
  struct Sums {
    racks::Totals totals;
    racks::Dialogue dialogue;
    uint64_t slotCount = 0;
    double playedSlots = 0;

    void clear(const SettingValues& settings);
  };

  /** The sums of all slots but those of `open`, where the next changes are expected. */
  struct Layer {
    SlotSpan open;
    Sums sums;
  };

  bool mayTakePlace(const Row& slot) const;
  /** True if the settings change what the figures cover. */
  bool follow(const SettingValues& settings);
  void sweep(const SlotSpan& span, Sums& sums);

  SlotStore slots;
  SpeechMarks marks;
  /** Slots that were turned away count too, so that they are missed. */
  SlotSpan played;
  Refusal lastRefusal = Refusal::none;

  std::optional<uint64_t> setStart, setEnd;
  SlotSpan changed{0, timelineSlots};
  uint64_t updates = 0;
  bool inOrder = true;
  racks::SlotRows windows;
  std::array<Layer, 2> layers;
  Sums whole;
  TimelinePoints history;
};

} // namespace needlework
