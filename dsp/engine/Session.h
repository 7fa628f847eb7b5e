#pragma once

#include "Format.h"
#include "HostTimeline.h"
#include "Programme.h"
#include "generated/Readings.h"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace needlework {

/** The figures that hosts read. No reading is minus infinity. */
struct Headline {
  double momentaryLufs; ///< Always 400 FIR.
  double shortTermLufs;
  double integratedLufs;
  double maxTruePeakDbtp;
  double dialogueLufs; ///< No reading while the detector is off.
};

/** Enough of a measurement for the user to know it again. */
struct MeasurementSummary {
  MeasurementId measurement = 0;
  double seconds = 0;
  double integratedLufs = noReadingDb;
  /** Unix seconds. */
  std::optional<double> endedAt;
};

/**
 * One running meter with its history, saved state and on-air log: all that a shell needs.
 *
 * "Audio thread" calls never allocate, lock or wait. "Control" calls may come from any other threads,
 * and act at once whether or not audio flows. JSON follows dsp/model/readings.ts and protocol.ts, and is
 * ASCII. Paths are UTF-8. Pages follow a session through Feed.h.
 */
class Session {
public:
  /** Starts as 48 kHz stereo with default settings, measuring. */
  Session();
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /** Another handle on this meter, for work that may outlast its owner. */
  std::shared_ptr<Session> share() const;

  /**
   * Control, never during `process`. The measurement goes on across a change of format. After an
   * unsupported format, audio is ignored until a supported one is prepared.
   */
  Problem prepare(const Format& format);

  /** Audio thread. Reads one pointer for each prepared channel; any number of frames. */
  void process(const float* const* channels, size_t frames, const Transport& transport = {});
  void process(const double* const* channels, size_t frames, const Transport& transport = {});

  /** Audio thread, before `process`. It holds until it is said again. */
  void describeTimeline(const HostTimeline& timeline);

  /** Any thread, wait-free. Values are clamped to the setting's range; NaN is ignored. */
  void set(Setting setting, double value);
  double get(Setting setting) const;

  /** Control. A preset that has no position in Setting::preset. It stands in for Custom, whose limits stay.
   */
  void setNamedPreset(const std::optional<Limits>& preset);
  std::optional<Limits> namedPreset() const;
  /** Control. The limits in force, as `activeLimits` in dsp/model/settings.ts. */
  Limits limits() const;

  /** Any thread, wait-free. */
  Headline headline() const;
  MeasurementId currentMeasurement() const;

  /** Control. Files what it clears as a programme, if that is over ten seconds long. The name stays. */
  void reset();
  /** Any thread, wait-free. The reset happens before the next block or control call. */
  void requestReset();
  /** Control. Files the measurement however short, and begins one of this name with the next sample. */
  void nextProgramme(const std::string& name);
  /** Control. Goes on as if the last reset had not happened; a second call takes that back. False if there is
   * none. */
  bool undoReset();

  /**
   * Control. Says that a stretch of the history, or of the timeline while that is in use, is speech or is
   * not. Without `isSpeech`, leaves it to the detector again.
   */
  Problem markSpeech(double startSeconds, double endSeconds, std::optional<bool> isSpeech);
  /** Control. The detector's passages in the audio that this session has measured, as pairs of seconds. */
  std::string passagesJson();

  /** Control. The measurement and its history, without the settings. */
  std::vector<uint8_t> save();
  /** Control. Applies all of a saved measurement, or none of it. */
  Problem restore(const uint8_t* bytes, size_t size);
  /** Control. Goes on from the end of a saved measurement, as an undoable step, or changes nothing. */
  Problem resume(const uint8_t* bytes, size_t size);
  /** Control. */
  MeasurementSummary summary();
  /** Control. True if the meter is in use: it holds a programme, and has had audio since any `restore`. */
  bool isUnderWay();
  /** Control. Counts the rows with sound that this meter has ever measured. */
  uint64_t rowsOfSound();

  /** Control. ID 0 is the programme that is running. */
  void renameProgramme(uint64_t id, const std::string& name);
  void removeProgramme(uint64_t id);
  std::string programmeName();
  /** Control. The list as it is saved. Adding a saved one takes nothing out that was filed or changed since.
   */
  Programmes programmes();
  void addProgrammes(const Programmes& saved);
  /** Control. The StoredDay, with at most this many of the latest programmes. */
  std::string dayJson(size_t most);

  struct Rebuilt {
    size_t added = 0;
    /** A sentence for each log that cannot be read. */
    std::vector<std::string> problems;
  };
  /** Control. Adds the programmes of the last day of logs in a folder. May wait for the disk. */
  Rebuilt rebuildProgrammes(const std::string& folder);

  /** Control. */
  RaisedAlarms raisedAlarms();
  std::string raisedAlarmsJson();
  /** Control. The alarms of the measurement as if the file ended here, by the present limits. */
  std::string finalAlarmsJson();

  /** Control. Starts the on-air log in this folder; an empty path stops it. */
  void setLogFolder(const std::string& folder);
  /** Control. What follows goes to new files, which need none of the earlier ones. */
  void cutLog();
  /** Control. Digits that begin the number in each new log's name. With a dash and more, they name a
   * CrashMark. */
  void setLogOwner(const std::string& digits);
  /** Control. Goes on from the end of a log, as an undoable step, or changes nothing. */
  Problem resumeFromLog(const std::string& file);

  /** Control, about ten times a second. Moves readings to the history; true if `writeLog` has work. */
  bool keepHistory();
  /** Control. May wait for the disk, and holds up no other call meanwhile. */
  void writeLog();
  /** Control. The LogStatus as of the last `writeLog`. */
  std::string logStatusJson();
  /** Control. Both of those, for a shell with no Housekeeper. */
  void housekeep() {
    if (keepHistory())
      writeLog();
  }

  /** Control. While tracing, every Frame is kept for `takeTraceJson`. For offline processing only. */
  void trace(bool tracing);
  std::string takeTraceJson();

  /** Control. Figures as if the file ended here: its last frames count, and range follows Tech 3342. */
  Figures finalFigures();

  /** Control. The present Frame, Figures, History and BlockDistribution. */
  std::string frameJson();
  std::string figuresJson();
  std::string historyJson(double lastSeconds = HUGE_VAL);
  std::string blocksJson();
  std::string finalFiguresJson();
  /** Control. The History as if the file ended here: its last point takes in the maxima of the last frames.
   */
  std::string finalHistoryJson();

private:
  friend class Feed;
  friend class Glance;
  struct Parts;
  explicit Session(std::shared_ptr<Parts> shared) : parts(std::move(shared)) {}

  std::shared_ptr<Parts> parts;
};

} // namespace needlework
