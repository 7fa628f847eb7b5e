#include "timeline/Timelines.h"

#include "session/KeepOnly.h"

namespace needlework {
namespace {

constexpr uint64_t rushingSlots = 5 * rowsPerSecond;
/** Longer than a host leaves between two blocks. */
constexpr uint64_t roundsUntilSettling = 5;
constexpr auto relaxed = std::memory_order_relaxed;

} // namespace

Timeline* Timelines::find(MeasurementId measurement) const {
  const auto found = all.find(measurement);
  return found == all.end() ? nullptr : found->second.get();
}

Timeline& Timelines::make(MeasurementId measurement) {
  auto& timeline = all[measurement];
  if (!timeline)
    timeline = std::make_unique<Timeline>();
  return *timeline;
}

void Timelines::take(const Row& slot) {
  make(slot.measurement).take(slot);
  slotsSinceKept += slot.isCurrent ? 1 : 0;
  slotsSincePublished += slot.isCurrent ? 1 : 0;
}

void Timelines::adopt(MeasurementId measurement, std::unique_ptr<Timeline> loaded) {
  all[measurement] = std::move(loaded);
  settle();
}

void Timelines::prune() {
  const auto [current, undoable] = shared.measurements();
  keepOnly(all, current, undoable);
}

const Timeline* Timelines::inUse(MeasurementId measurement) {
  const Timeline* kept = find(measurement);
  if (!isOn() || (shared.lacksTimeline() && (kept == nullptr || kept->isEmpty())))
    return nullptr;
  Timeline& timeline = make(measurement);
  timeline.update(shared.settings(), rushing);
  return &timeline;
}

const Timeline* Timelines::settled(MeasurementId measurement) {
  Timeline* timeline = find(measurement);
  if (!isOn() || timeline == nullptr || timeline->isEmpty())
    return nullptr;
  timeline->settle(shared.settings());
  return timeline;
}

void Timelines::keep() {
  idleRounds = slotsSinceKept > 0 ? 0 : idleRounds + 1;
  rushing = std::exchange(slotsSinceKept, 0) > rushingSlots;
  idleRounds >= roundsUntilSettling ? settle() : publish(rushing);
}

void Timelines::keepPace(bool rolling) {
  if (slotsSincePublished >= (rolling ? rowsPerSecond : 1))
    publish(true);
}

void Timelines::settle() {
  settled(shared.measurements().current);
  publish(false);
}

void Timelines::publish(bool inHaste) {
  slotsSincePublished = 0;
  Figures figures;
  Timeline* timeline = find(shared.measurements().current);
  if (timeline != nullptr) {
    timeline->update(shared.settings(), inHaste);
    timeline->fill(figures);
  }
  integratedLufs.store(figures.integrated, relaxed);
  maxTruePeakDbtp.store(figures.truePeak, relaxed);
  dialogueLufs.store(shared.get(Setting::dialogue) != 0 ? figures.dialogue.loudness : noReadingDb, relaxed);
  hasSlots.store(timeline != nullptr && !timeline->isEmpty(), relaxed);
}

void Timelines::amend(Headline& headline) const {
  if (!isOn() || (shared.lacksTimeline() && !hasSlots.load(relaxed)))
    return;
  headline.integratedLufs = headlineReading(integratedLufs);
  headline.maxTruePeakDbtp = headlineReading(maxTruePeakDbtp);
  headline.dialogueLufs = headlineReading(dialogueLufs);
}

void Timelines::describe(const HostTimeline& host) {
  frameRate.store(host.framesPerSecond, relaxed);
  dropFrame.store(host.dropFrame, relaxed);
  originSeconds.store(host.originSeconds, relaxed);
}

HostTimeline Timelines::host() const {
  return {std::nullopt, frameRate.load(relaxed), dropFrame.load(relaxed), originSeconds.load(relaxed)};
}

} // namespace needlework
