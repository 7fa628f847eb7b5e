#pragma once

#include "Notices.h"
#include "Session.h"
#include "State.h"

#include <atomic>
#include <filesystem>
#include <functional>
#include <mutex>

namespace needlework {

/** One meter with all that a host's project keeps of it. Any thread but the audio thread. */
class Project {
public:
  /** `markChanged` tells the host that there is something new to save, which no parameter shows. */
  explicit Project(std::function<void()> markChanged = [] {}) : changed(std::move(markChanged)) {}

  Session session;
  Notices notices;

  /** As Session's, but the user is told of a format that cannot be measured. */
  void prepare(const Format& format);
  /** The user's Reset. It also lets go of a state that could not be loaded. */
  void reset();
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
  /** The log in this folder that a crash most likely cut off. */
  std::optional<std::string> logToResume(const std::string& folder) const;
  /** The outcome is a notice. */
  void resumeFromLog(const std::string& file);

  std::vector<uint8_t> save(HostValues host);
  /** Applies all of a state, or tells the user why it applies none. */
  std::optional<HostValues> load(const uint8_t* bytes, size_t size);
  /** Counts the states that have been loaded, so that an open editor can tell. */
  unsigned statesLoaded() const { return loads; }

  /** Warns again of what still holds: a format that is not measured, or a state that could not be loaded. */
  void repeatWarnings();

private:
  struct KeptState {
    std::vector<uint8_t> bytes;
    std::string warning;
  };

  const std::function<void()> changed;
  const std::filesystem::file_time_type created = std::filesystem::file_time_type::clock::now();
  std::atomic<unsigned> loads{0};

  /** Guards the members below, and makes a load and a save exclude each other. */
  mutable std::mutex mutex;
  Workspace currentWorkspace;
  Sections laterSections;
  std::optional<KeptState> kept;
  Problem formatWarning;
};

} // namespace needlework
