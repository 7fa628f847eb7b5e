#include "meter/Measurement.h"

#include <algorithm>

namespace needlework {
namespace {

/** A moving meter can go on rising for this long on audio that has ended. */
constexpr uint64_t inertiaTicks = 50;

} // namespace

void Measurement::configure(const SettingValues& settings) {
  measured.configure(settings);
  totals.configure(settings);
  dialogue.configure(settings);
}

void Measurement::start(MeasurementId name) {
  id = name;
  ticks = invalidSamples = droppedFrames = 0;
  ticksSinceBreak = shortTermTicks;
  hasTimeline = lacksChannelFigures = false;
  openRowIsHeld = false;
  measured.clear();
  totals.clear();
  dialogue.clear();
}

void Measurement::clearChannels() {
  measured.clearChannels();
  totals.clearChannels();
}

bool Measurement::step(const Tick& tick, const racks::Live& live) {
  const auto rowIndex = static_cast<int64_t>(ticks / ticksPerRow);
  const bool endsRow = !clockIsStopped && ++ticks % ticksPerRow == 0;
  ++ticksSinceBreak;
  openRowIsHeld = false;
  TickPlace place{};
  place.rowIndex = static_cast<double>(rowIndex);
  place.endsRow = endsRow;
  place.pastInertia = ticksSinceBreak > inertiaTicks;
  place.settled = ticksSinceBreak >= shortTermTicks;
  measured.step(tick, place, live);
  return endsRow;
}

Row Measurement::closeRow() {
  Row row = latestRow();
  row.index = ticks / ticksPerRow - 1;
  total(row, true);
  totals.fill(row);
  dialogue.step(row, {});
  dialogue.fill(row);
  return row;
}

void Measurement::replay(const Row& row) {
  if (row.index < ticks / ticksPerRow)
    return;
  measured.clear();
  ticks = (row.index + 1) * ticksPerRow;
  invalidSamples = static_cast<uint64_t>(row.invalidSamples);
  droppedFrames = static_cast<uint64_t>(row.droppedFrames);
  if (row.truePeak >= lowestReadingDb &&
      *std::max_element(row.truePeaks.begin(), row.truePeaks.end()) < lowestReadingDb)
    lacksChannelFigures = true;
  total(row, true);
  dialogue.step(row, {});
}

double Measurement::maxTruePeakDbtp() {
  if (!openRowIsHeld)
    holdOpenRow();
  return totals.maximaOut.truePeak;
}

void Measurement::read(Figures& figures) {
  figures.openRow = holdOpenRow();
  figures.measurement = id;
  figures.channelCount = channelCount;
  figures.on = totals.on;
  figures.seconds = static_cast<double>(ticks) / ticksPerSecond;
  figures.invalidSamples = figures.openRow.invalidSamples;
  figures.droppedFrames = figures.openRow.droppedFrames;
  measured.fill(figures);
  totals.fill(figures);
  if (lacksChannelFigures) {
    figures.truePeaks.fill(noReadingDb);
    figures.correlation = {};
  }
  if (figures.on.dialogue)
    dialogue.fill(figures);
}

double Measurement::finishDialogueRange(uint64_t silentRows) {
  for (uint64_t row = 0; row < unsettledRows; ++row)
    dialogue.step({}, {});
  for (uint64_t row = 0; row < silentRows; ++row)
    dialogue.dialogueRange.step({0});
  return dialogue.dialogueRange.read().range;
}

Row Measurement::holdOpenRow() {
  const Row row = latestRow();
  total(row, false);
  return row;
}

Row Measurement::latestRow() const {
  Row row;
  row.measurement = id;
  row.channelCount = channelCount;
  row.invalidSamples = static_cast<double>(invalidSamples);
  row.droppedFrames = static_cast<double>(droppedFrames);
  measured.fill(row);
  return row;
}

void Measurement::total(const Row& row, bool isWhole) {
  RowStage stage;
  stage.isWhole = isWhole;
  stage.isOpen = clockIsStopped || ticks % ticksPerRow != 0;
  totals.step(row, stage);
  openRowIsHeld = true;
}

} // namespace needlework
