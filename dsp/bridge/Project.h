#pragma once

#include "Notices.h"
#include "Opening.h"
#include "Session.h"
#include "State.h"
#include "record/CrashMark.h"

#include <atomic>
#include <filesystem>
#include <functional>
#include <mutex>

namespace needlework {

/** What a host says of a state that it loads. Most say nothing. */
enum class StateKind { unknown, project, preset };

/** The measurement that came with the last state. */
struct StoredMeasurement {
  MeasurementSummary summary;
  /** False if the meter goes on with it. */
  bool isOnOffer;
};

/** One meter with all that a host's project keeps of it. Any thread but the audio thread. */
class Project {
public:
  /** `markChanged` tells the host that there is something new to save, which no parameter shows. */
  explicit Project(std::function<void()> markChanged = [] {});

  Session session;
  Notices notices;

  /** As Session's, but the user is told of a format that cannot be measured. */
  void prepare(const Format& format);
  /** The user's Reset. It also lets go of a state that could not be loaded. */
  void reset();
  /** The same from any thread, the audio thread too. What must wait is left to `tend`. */
  void requestReset();
  void undoReset();
  void markSpeech(double startSeconds, double endSeconds, std::optional<bool> isSpeech);
  /** About ten times a second. Tells the host of what the audio thread has changed. */
  void tend();
  void nextProgramme(const std::string& name);
  void renameProgramme(uint64_t id, const std::string& name);
  void removeProgramme(uint64_t id);
  /** The outcome is a notice. */
  void rebuildProgrammes(const std::string& folder);
  void setNamedPreset(const std::optional<Limits>& preset);

  Workspace workspace() const;
  void setWindowSize(WindowSize size);
  void setStripSize(WindowSize size);
  bool isFolded() const;
  void setFolded(bool folded);
  /** Empty text removes the document. */
  Problem storeDocument(const std::string& name, const std::string& text);

  void setLogFolder(const std::string& folder);
  /** This instance's log in this folder that a crash cut off, if it can be told from all others'. */
  std::optional<std::string> logToResume(const std::string& folder) const;
  /** The outcome is a notice. */
  void resumeFromLog(const std::string& file);

  std::vector<uint8_t> save(HostValues host);
  /**
   * Applies a state, or tells the user why it applies none. A measurement that is under way keeps its
   * figures, its pause and its log, and the state's own is put on offer.
   */
  std::optional<HostValues> load(const uint8_t* bytes, size_t size, StateKind kind = StateKind::unknown);
  /** Counts the states that have been loaded, so that an open editor can tell. */
  unsigned statesLoaded() const { return loads; }

  /** One that the meter went on with is only given while it is the current measurement. */
  std::optional<StoredMeasurement> stored() const;
  /** Changes whenever `stored` may have, and waits for nothing. 0 until a state has been loaded. */
  uint64_t storedRevision() const;
  void useStored();
  void dismissStored();

  /** Warns again of what still holds: a format that is not measured, or a state that could not be loaded. */
  void repeatWarnings();

private:
  struct KeptState {
    std::vector<uint8_t> bytes;
    std::string warning;
  };

  std::vector<Crash> ownCrashesIn(const std::string& folder) const;

  /** These are called with the mutex held. */
  void finishReset();
  void markLogs();
  void setStored(const std::optional<StoredMeasurement>& found, std::vector<uint8_t> bytes = {});

  const std::function<void()> changed;
  const std::filesystem::file_time_type created = std::filesystem::file_time_type::clock::now();
  std::atomic<unsigned> loads{0}, changesOfStored{0};
  std::atomic<bool> resetIsUnfinished{false}, owesMark{false};
  /** `Session::rowsOfSound` at the last save or mark. */
  std::atomic<uint64_t> rowsAccountedFor{0};

  /** Guards the members below, and makes a load and a save exclude each other. */
  mutable std::mutex mutex;
  Workspace currentWorkspace;
  Opening opening;
  std::optional<StoredMeasurement> storedMeasurement;
  std::vector<uint8_t> offered;
  Sections laterSections;
  std::optional<KeptState> kept;
  Problem formatWarning;
};

} // namespace needlework
