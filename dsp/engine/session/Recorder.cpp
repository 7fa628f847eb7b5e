#include "session/Recorder.h"

#include "session/KeepOnly.h"

namespace needlework {
namespace {

using Loan = SharedMeter::Loan;

/** Leaves room under 2 MB for what a shell saves beside the measurement. */
constexpr size_t mostSavedBytes = 1'800'000;
/** An editor that stops asking needs only the latest frames. */
constexpr size_t mostEditorFrames = 10 * framesPerSecond;
/** Ten minutes' wait for the disk. The rows after that are in the start file of the next log. */
constexpr size_t mostLogRows = 600 * rowsPerSecond;
/** Slots share the rows' queue. This holds what a host can render, unannounced, between two drains. */
constexpr size_t rowsWithSlots = 1000 * rowsPerSecond;
/** A quieter row could hardly pass the absolute gate. */
constexpr double quietestSoundDbfs = -70;
constexpr size_t binsPerBlockGroup = 4;

} // namespace

void Recorder::drain() {
  drainFrames();
  const size_t endings = shared.endings.size();
  drainRows(shared.rows.size());
  shared.endings.pop(endings, [this](const Figures& ending) { file(ending); });
  const auto [current, undoable] = shared.measurements();
  // One that has ended meanwhile still needs its history.
  if (shared.endings.size() > 0)
    return;
  day.follow(current, undoable);
  keepOnly(histories, current, undoable);
  timelines.prune();
}

void Recorder::file(const Figures& ending) {
  const MeasurementId ended = ending.measurement;
  day.key(ended);
  day.file(ended, programmeOf(day.label(ended), ending, histories[ended], timelines.settled(ended), rules()));
  alarmWatch.takeTail(ending.openRow);
}

void Recorder::drainFrames() {
  const size_t count = shared.frames.size();
  if (count == 0)
    return;
  for (auto* watcher : watchers)
    if (watcher->size() > mostEditorFrames)
      watcher->clear();
  shared.frames.pop(count, [this](const Frame& frame) {
    vuReader.take(frame);
    for (auto* watcher : watchers)
      watcher->push_back(frame);
    if (tracedFrames.on)
      tracedFrames.items.push_back(frame);
  });
}

void Recorder::drainRows(size_t count) {
  if (count > 0)
    alarmWatch.follow(rules());
  shared.rows.pop(count, [this](const Row& row) {
    if (row.isSlot)
      return timelines.take(row);
    histories[row.measurement].append(row);
    if (!row.isCurrent)
      return;
    alarmWatch.take(row);
    rowsOfSound += row.samplePeak > quietestSoundDbfs ? 1 : 0;
    const uint64_t key = day.key(row.measurement);
    if (logRows.on && logRows.items.size() < mostLogRows)
      logRows.items.emplace_back(row).programmeKey = key;
  });
}

void Recorder::makeRoomForSlots() {
  if (shared.get(Setting::overwrite) == 0 || shared.rows.capacity() >= rowsWithSlots)
    return;
  // Allocated before the loan and freed after it, to keep the loan short.
  std::vector<Row> ring(rowsWithSlots);
  drain();
  const Loan loan(shared);
  shared.rows.growInto(ring);
}

Figures Recorder::figures() {
  return withVuReadings(programmeFigures());
}

Figures Recorder::programmeFigures() {
  Figures figures;
  bool inPass = false;
  {
    const Loan loan(shared);
    loan->offerOpenSlot(loan.sink());
    figures = loan->figures();
    inPass = loan->isInPass();
  }
  drain();
  if (const Timeline* timeline = timelines.inUse(figures.measurement)) {
    timeline->fill(figures);
    figures.running = inPass;
  }
  return figures;
}

Figures Recorder::finalFigures() {
  const auto copy = std::make_unique<Meter>();
  *copy = *Loan(shared);
  const FlushDenormals flush;
  return withVuReadings(copy->finalFigures());
}

History::Stretch Recorder::finalHistory() {
  const Figures ending = finalFigures();
  return histories[ending.measurement].upTo(ending);
}

Figures Recorder::withVuReadings(Figures figures) {
  drain();
  vuReader.fill(figures, shared.get(Setting::vuWindowSeconds));
  return figures;
}

BlockGroups Recorder::blockGroups() {
  BlockGroups groups;
  groups.reserve(Histogram::binCount / binsPerBlockGroup);
  size_t lastGroup = 0;
  const auto add = [&](size_t bin, const Histogram::Tally& tally) {
    if (groups.empty() || bin / binsPerBlockGroup != lastGroup)
      groups.emplace_back();
    lastGroup = bin / binsPerBlockGroup;
    groups.back() += tally;
  };
  drain();
  if (const Timeline* timeline = timelines.inUse(shared.measurements().current))
    timeline->blocks().forEachBin(add);
  else
    Loan(shared)->measurement().blocks().forEachBin(add);
  return groups;
}

std::vector<uint8_t> Recorder::save(std::optional<MeasurementId> only) {
  // Allocated before the loan and written out after it, to keep the loan short.
  const auto copy = std::make_unique<Meter>();
  size_t rowsBeforeCopy = 0;
  {
    const Loan loan(shared);
    loan->offerOpenSlot(loan.sink());
    *copy = *loan;
    rowsBeforeCopy = shared.rows.size();
  }
  drainRows(rowsBeforeCopy);
  const MeasurementId measurement = copy->measurement().id;
  if (only && *only != measurement)
    return {};

  History& history = histories[measurement];
  for (;;) {
    ArchiveWriter archive;
    copy->save(archive);
    archive.section("history", history);
    archive.section("label", day.label(measurement));
    if (archive.size() > mostSavedBytes && history.coarsen())
      continue;
    archive.section("speech", history.speech);
    if (Timeline* timeline = only ? nullptr : timelines.find(measurement))
      timeline->describe(archive);
    return archive.finish();
  }
}

void Recorder::restore(LoadedMeasurement loaded) {
  drain();
  const MeasurementId measurement = shared.replace(std::move(loaded.meter));
  histories[measurement] = std::move(loaded.history);
  day.restore(measurement, loaded.label);
  timelines.adopt(measurement, std::move(loaded.timeline));
}

/** A log holds no slots. Those of the same programme stay, and the rest of what it covers is a gap. */
void Recorder::supplyTimeline(LoadedMeasurement& loaded) {
  drain();
  const bool isSameProgramme = loaded.label.key != 0 && loaded.label.key == day.currentLabel().key;
  const Timeline* kept = isSameProgramme ? timelines.find(day.currentMeasurement()) : nullptr;
  if (kept == nullptr && shared.get(Setting::overwrite) == 0)
    return;
  loaded.timeline = kept != nullptr ? std::make_unique<Timeline>(*kept) : std::make_unique<Timeline>();
  loaded.timeline->spanPlacesOf(loaded.history);
  loaded.meter->measurement().hasTimeline = true;
}

void Recorder::resume(LoadedMeasurement loaded) {
  if (!loaded.timeline || loaded.timeline->isEmpty())
    supplyTimeline(loaded);
  MeasurementId measurement = 0;
  {
    const Loan loan(shared);
    loan->adoptMeasurement(*loaded.meter, loan.sink());
    measurement = loan->measurement().id;
  }
  histories[measurement] = std::move(loaded.history);
  timelines.adopt(measurement, std::move(loaded.timeline));
  day.resume(measurement, loaded.label,
             static_cast<double>(loaded.meter->measurement().ticks) / ticksPerSecond);
}

} // namespace needlework
