#pragma once

#include "Archive.h"
#include "audio/AudioStage.h"
#include "generated/DayModel.h"
#include "meter/Playhead.h"
#include "meter/SlotCutter.h"
#include "meter/Undoable.h"

namespace needlework {

/**
 * Every meter of one programme, for one thread at a time. It owns no memory but its own megabyte, so it
 * belongs on the heap, and only saving, loading and `format` allocate.
 */
class Meter {
public:
  Meter();

  /** `format` must be supported. The measurement goes on, and the same format again changes nothing. */
  void prepare(const Format& format, ReadingsSink& sink);
  /** Says that the host has stopped and restarted the audio. */
  void markInterruption() { playhead.markInterruption(); }
  Format format() const { return audio.format(); }
  void configure(const SettingValues& settings, ReadingsSink& sink);

  template <class Sample>
  void process(const Sample* const* channels, size_t frames, const Transport& transport, ReadingsSink& sink) {
    if (playhead.comesAfterBreak(transport))
      markJoint();
    if (playhead.follow(transport))
      followTurn(sink);
    if (settings.isOn(Setting::overwrite) || measurement().hasTimeline || measurements.former().hasTimeline)
      followTimeline(transport, frames, sink);
    for (size_t done = 0; done < frames;) {
      const size_t taken = audio.feed(channels, done, frames - done);
      done += taken;
      playhead.advance(taken);
      if (audio.tickIsComplete())
        endTick(sink);
    }
  }

  /** The measurement that ends is filed if it is longer than this. */
  void reset(ReadingsSink& sink, uint64_t filedOverTicks = shortestFiledSeconds * ticksPerSecond);
  bool undoReset() { return measurements.undo(); }
  /** Goes on with another meter's measurement; `undoReset` brings this one's back. */
  void adoptMeasurement(const Meter& other, ReadingsSink& sink);
  /** Makes a loaded meter the successor of a running one, whose measurement `undoReset` brings back. */
  void succeed(const Meter& replaced);
  /** Says that the next audio may not follow from the last, so that the joint is no true peak. */
  void markJoint();
  void countDroppedFrames(uint64_t frames);

  Frame frame() const;
  Figures figures();
  bool isRunning() const { return running; }
  std::optional<double> timelineSeconds() const { return playhead.timelineSeconds(); }

  /** MeterTimeline.cpp. Publishes what there is of the slot being played, in case no more audio comes. */
  void offerOpenSlot(ReadingsSink& sink);
  bool isInPass() { return cutterOf(measurement()).isCutting(); }

  Measurement& measurement() { return measurements.current(); }
  const Measurement& measurement() const { return measurements.current(); }
  MeasurementId undoableMeasurement() const { return measurements.former().id; }
  bool holdsProgramme() const { return measurements.holdProgramme(); }

  /** MeterEnding.cpp. The figures of a file that ends here; their open row has all after its last whole one.
   */
  Figures finalFigures() const;

  /** MeterArchive.cpp. Loading is for a new meter, and throws BadData. */
  void save(ArchiveWriter& archive);
  void load(const ArchiveReader& archive);

private:
  template <class Archive>
  void describe(Archive& archive);
  void followTurn(ReadingsSink& sink);
  void updateRunning(ReadingsSink& sink);
  void markBoundary(ReadingsSink& sink);
  void endTick(ReadingsSink& sink);
  void publishRow(Measurement& ended, ReadingsSink& sink);
  void stamp(Row& row) const;
  void followTimeline(const Transport& transport, size_t frames, ReadingsSink& sink);
  void endPass(ReadingsSink& sink);
  SlotCutter& cutterOf(const Measurement& owner) { return cutters[&owner == &*measurements.begin() ? 0 : 1]; }
  void publishSlots(const Measurement& owner, ReadingsSink& sink);
  void feedSilence(size_t frames);

  SettingValues settings;
  Playhead playhead;
  bool running = true;
  uint64_t liveTicks = 0;
  /** Frames for which the interpolator still gives audio that this measurement must not see. */
  uint64_t staleFrames = 0;
  bool soundInLastTick = false;

  AudioStage audio;
  racks::Live live;
  Undoable measurements;
  PassFinder passes;
  /** One for each measurement, so that the slot in which a reset falls stays whole for Undo. */
  std::array<SlotCutter, 2> cutters;
};

} // namespace needlework
