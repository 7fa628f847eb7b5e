#pragma once

#include "generated/Racks.h"
#include "meter/Readings.h"

namespace needlework {

/** All that a reset clears and a pause holds. */
class Measurement {
public:
  void configure(const SettingValues& settings);

  /** Begins anew under this name, in constant time. */
  void start(MeasurementId name);
  /** Call when the channels come to mean something else. */
  void clearChannels();
  /** Says that the moving meters now hold audio that is not part of this measurement. */
  void markBreak() { ticksSinceBreak = 0; }
  /** From now on ticks add to the open row and take no time, so that they complete no gating block. */
  void stopClock() { clockIsStopped = true; }

  /** True if the tick ends a row, which `closeRow` must then take. */
  bool step(const Tick& tick, const racks::Live& live);
  /** Gates the row just ended, and gives what the measurement knows of it. */
  Row closeRow();
  /** Takes a row from a log, unless the measurement has passed it already. */
  void replay(const Row& row);

  /** These two take in the ticks up to the last. */
  double maxTruePeakDbtp();
  void read(Figures& figures);
  double integratedLufs() const { return totals.gating.read().integrated; }
  double dialogueLufs() const {
    return dialogue.on.dialogue ? dialogue.dialogueTotals.read().loudness : noReadingDb;
  }
  const Histogram& blocks() const { return totals.gating.blocks; }

  /** Takes a rack that has been fed the same rows with other marks. */
  void replaceDialogue(const racks::Dialogue& rack) {
    const Switches on = dialogue.on;
    dialogue = rack;
    dialogue.on = on;
  }
  /** Ends the speech as a file does, with silence for the range alone, and gives that. */
  double finishDialogueRange(uint64_t silentRows);

  /** Takes the open row into the totals, as any reading does. With no tick since the last row, gives that. */
  Row holdOpenRow();

  template <class Archive>
  void describe(Archive& archive) {
    archive.section("ticks", ticks);
    archive.section("ticksSinceBreak", ticksSinceBreak);
    archive.section("invalidSamples", invalidSamples);
    archive.section("droppedFrames", droppedFrames);
    archive.section("hasTimeline", hasTimeline);
    archive.section("lacksChannelFigures", lacksChannelFigures);
    measured.describe(archive, channelCount);
    totals.describe(archive, channelCount);
    dialogue.describe(archive, channelCount);
    openRowIsHeld = false;
  }

  MeasurementId id = 0;
  size_t channelCount = 0;
  uint64_t ticks = 0, invalidSamples = 0, droppedFrames = 0;
  /** Once Overwrite on replay has been on, the slots are kept up, so that it never comes back to stale ones.
   */
  bool hasTimeline = false;
  /** Some of its sound was measured by a release that kept no channel peaks or correlation. */
  bool lacksChannelFigures = false;

private:
  Row latestRow() const;
  void total(const Row& row, bool isWhole);

  uint64_t ticksSinceBreak = 0;
  bool clockIsStopped = false, openRowIsHeld = false;
  racks::Measured measured;
  racks::Totals totals;
  racks::Dialogue dialogue;
};

} // namespace needlework
