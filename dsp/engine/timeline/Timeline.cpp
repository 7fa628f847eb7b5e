#include "timeline/Timeline.h"

#include "session/FlushDenormals.h"

namespace needlework {
namespace {

constexpr SlotSpan wholeTimeline{0, timelineSlots};
constexpr uint64_t mostSlots = timelineCapacityHours * 3600 * rowsPerSecond;
/** A slot is in this many rows after its own: the short-term window, and a step for its finer positions. */
constexpr uint64_t memorySlots = shortTermTicks / ticksPerRow + 1;
/** How far ahead of a pass each layer is left open. */
constexpr std::array<uint64_t, 2> layerReach{300 * rowsPerSecond, 10 * rowsPerSecond};
constexpr uint64_t mostSlotsInHaste = 1800 * rowsPerSecond;
/** The absolute gate. */
constexpr double silentLufs = -70;

SlotClaim claimOf(const Row& slot) {
  return slot.claim == static_cast<double>(SlotClaim::replaces) ? SlotClaim::replaces
         : slot.claim == static_cast<double>(SlotClaim::opens)  ? SlotClaim::opens
                                                                : SlotClaim::fills;
}

/** A negative time is one that is not set. The nudge keeps 0.3 s from rounding as 2.9999 slots would. */
std::optional<uint64_t> slotAt(const SettingValues& settings, Setting time, double nudge) {
  const double seconds = settings.values[static_cast<size_t>(time)];
  return seconds < 0 ? std::nullopt : std::optional(static_cast<uint64_t>(seconds * rowsPerSecond + nudge));
}

} // namespace

void Timeline::take(const Row& slot) {
  played.include(std::min(slot.index, timelineSlots));
  if (slot.index >= timelineSlots) {
    lastRefusal = Refusal::pastEnd;
  } else if (slots.size() >= mostSlots && !slots.find(slot.index)) {
    lastRefusal = Refusal::full;
  } else if (mayTakePlace(slot) && slots.write(slot)) {
    changed.include(slot.index);
  }
}

void Timeline::spanPlacesOf(const History& heard) {
  constexpr int64_t slotHundredths = 100 / rowsPerSecond;
  int64_t lastLead = History::Point::noTimeline;
  for (const auto& [endRow, point] : heard.after(0)) {
    // How far the timeline is ahead of the measured time stays the same while the transport rolls.
    const int64_t place = point.timelineHundredths,
                  lead = place - static_cast<int64_t>(endRow) * slotHundredths;
    if (std::abs(lead - std::exchange(lastLead, lead)) <= 1 && place >= slotHundredths && hasSound(point))
      played.include(std::min(static_cast<uint64_t>(place / slotHundredths) - 1, timelineSlots));
  }
}

bool Timeline::mayTakePlace(const Row& slot) const {
  if (claimOf(slot) == SlotClaim::replaces)
    return true;
  if (claimOf(slot) == SlotClaim::opens) {
    // After silence on the timeline too, the filters are where a bounce would have them.
    const auto before = slot.index > 0 ? slots.find(slot.index - 1) : std::nullopt;
    if (!before || before->loudness < silentLufs)
      return true;
  }
  // A programme's first and last slots are never played any better, and must follow the latest pass too.
  const auto there = slots.find(slot.index);
  const double halfTick = 0.5 / ticksPerRow;
  return !there ||
         (claimOf(*there) != SlotClaim::replaces && slot.played + halfTick > std::min(there->played, 1.0));
}

bool Timeline::follow(const SettingValues& settings) {
  const auto start = slotAt(settings, Setting::programmeStartSeconds, 0.001);
  const auto end = slotAt(settings, Setting::programmeEndSeconds, 0.999);
  const Switches on = switchesOf(settings);
  const bool differs = start != setStart || end != setEnd || std::memcmp(&on, &windows.on, sizeof on) != 0;
  if (differs)
    invalidate();
  setStart = start;
  setEnd = end;
  windows.configure(settings);
  return differs;
}

void Timeline::update(const SettingValues& settings, bool inHaste) {
  // The figures of one stretch must never be given as another's.
  if (follow(settings))
    inHaste = false;
  if (changed.isEmpty())
    return;
  const SlotSpan stale = changed.widened(0, memorySlots).within(wholeTimeline);
  const auto fits = [&](size_t depth) {
    const SlotSpan& open = layers[depth].open;
    return open.holds(stale) && open.size() <= stale.size() + 2 * layerReach[depth];
  };
  if (inHaste && slots.size() > mostSlotsInHaste && (!fits(0) || stale.size() > mostSlotsInHaste))
    return;

  const FlushDenormals flush;
  SlotSpan outer = wholeTimeline;
  const Sums* outside = nullptr;
  const auto startFromOutside = [&](Sums& sums) {
    if (outside != nullptr)
      sums = *outside;
    else
      sums.clear(settings);
  };
  bool redo = stale.holds(wholeTimeline);
  for (size_t depth = 0; depth < layers.size(); ++depth) {
    Layer& layer = layers[depth];
    redo = redo || !fits(depth);
    if (redo) {
      layer.open = stale.widened(depth == 0 ? layerReach[0] / 2 : 0, layerReach[depth]).within(outer);
      startFromOutside(layer.sums);
      sweep({outer.first, layer.open.first}, layer.sums);
      sweep({layer.open.end, outer.end}, layer.sums);
    }
    outer = layer.open;
    outside = &layer.sums;
  }
  startFromOutside(whole);
  sweep(outer, whole);
  inOrder = played.within(wholeTimeline).end <= outer.end;
  changed = {};
  ++updates;
}

void Timeline::settle(const SettingValues& settings) {
  update(settings);
  if (std::exchange(inOrder, true))
    return;
  const FlushDenormals flush;
  whole.clear(settings);
  sweep(wholeTimeline, whole);
}

void Timeline::Sums::clear(const SettingValues& settings) {
  totals.configure(settings);
  totals.clear();
  dialogue.configure(settings);
  dialogue.clear();
  // Until the graphs have stepped, their outputs are 0 and not "no reading".
  Row nothing;
  nothing.channelCount = maxChannels;
  totals.step(nothing, {});
  slotCount = 0;
  playedSlots = 0;
}

void Timeline::sweep(const SlotSpan& span, Sums& sums) {
  if (span.isEmpty())
    return;
  const SlotSpan counted{setStart.value_or(0), setEnd.value_or(timelineSlots)};
  RowStage stage{};
  stage.isWhole = 1;
  std::optional<uint64_t> next;
  slots.forEach(span.widened(memorySlots, 0), [&](Row row) {
    if (row.index != next || row.index == counted.first)
      windows.clear();
    next = row.index + 1;
    windows.step(row);
    if (row.index < span.first)
      return;
    windows.fill(row);
    if (!counted.has(row.index))
      return history.set(row);
    sums.totals.step(row, stage);
    // The loudness so far means nothing at a place on the timeline, so the history must not get it.
    Row totalled = row;
    sums.totals.fill(totalled);
    sums.dialogue.step(totalled, marks.at(row.index));
    sums.dialogue.fill(row);
    history.set(row);
    ++sums.slotCount;
    sums.playedSlots += row.played;
  });
}

SlotSpan Timeline::programme() const {
  const uint64_t first = setStart.value_or(played.first);
  return {first, std::max(first, setEnd.value_or(played.end))};
}

void Timeline::fill(Figures& figures) const {
  // That of the last 3 s heard, wherever they were.
  const double recentTruePeak = figures.recentTruePeak;
  whole.totals.fill(figures);
  whole.dialogue.fill(figures);
  figures.recentTruePeak = recentTruePeak;
  figures.seconds = whole.playedSlots / rowsPerSecond;
  figures.gapSeconds = static_cast<double>(programme().size() - whole.slotCount) / rowsPerSecond;
  figures.onTimeline = true;
}

Alarms Timeline::alarms(const Rules& rules) const {
  Alarms found;
  AlarmFinder finder(rules);
  history.forEach(programme(), [&](const History::PlacedPoint& placed) {
    finder.add(placed.endRow - 1, placed.endRow, placed.point, found);
  });
  for (auto& [number, alarm] : found) {
    alarm.clock.reset();
    alarm.lasts = false;
  }
  return found;
}

void Timeline::save(ByteWriter& out) const {
  out.count(played.first);
  out.count(played.end);
  out.count(static_cast<uint64_t>(lastRefusal));
  slots.save(out);
}

void Timeline::load(ByteReader& in) {
  played.first = in.count(timelineSlots);
  played.end = in.count(timelineSlots + 1);
  lastRefusal = static_cast<Refusal>(in.count(static_cast<uint64_t>(Refusal::full)));
  slots.load(in, mostSlots, timelineSlots);
  slots.forEach(wholeTimeline, [this](const Row& slot) { played.include(slot.index); });
}

} // namespace needlework
