#include "Project.h"

#include "record/Files.h"

namespace needlework {
namespace {

constexpr uint64_t unsavedRowsThatMark = 10 * rowsPerSecond;

WindowSize withinWindowLimits(WindowSize size, WindowSize least) {
  return {std::clamp(size.width, least.width, maxWindowSize.width),
          std::clamp(size.height, least.height, maxWindowSize.height)};
}

bool isLogOf(const Crash& crash, const std::filesystem::path& log) {
  return utf8Of(log.filename()).find("Z-" + crash.number) != std::string::npos;
}

} // namespace

namespace fs = std::filesystem;

Project::Project(std::function<void()> markChanged) : changed(std::move(markChanged)) {
  session.setLogOwner(std::to_string(opening.number));
}

/** Once a state of this instance exists, it can be opened again after a crash. */
void Project::markLogs() {
  session.setLogOwner(std::to_string(opening.number) + '-' + std::to_string(opening.origin));
}

void Project::prepare(const Format& format) {
  const std::lock_guard lock(mutex);
  if (const auto former = std::exchange(formatWarning, std::nullopt))
    notices.withdraw(*former);
  if (const auto problem = session.prepare(format)) {
    formatWarning = "Needlework is not measuring. " + *problem;
    notices.warn(*formatWarning);
  }
}

void Project::reset() {
  session.reset();
  resetIsUnfinished = owesMark = true;
  tend();
}

void Project::requestReset() {
  session.requestReset();
  resetIsUnfinished = owesMark = true;
}

void Project::finishReset() {
  if (resetIsUnfinished.exchange(false) && std::exchange(kept, std::nullopt))
    notices.inform("The next save replaces the state that could not be loaded.");
}

void Project::undoReset() {
  if (session.undoReset())
    changed();
}

void Project::markSpeech(double startSeconds, double endSeconds, std::optional<bool> isSpeech) {
  if (const auto problem = session.markSpeech(startSeconds, endSeconds, isSpeech))
    notices.warn(*problem);
  else
    changed();
}

void Project::tend() {
  if (resetIsUnfinished) {
    const std::lock_guard lock(mutex);
    finishReset();
  }
  const uint64_t rows = session.rowsOfSound();
  if (owesMark.exchange(false) || rows >= rowsAccountedFor + unsavedRowsThatMark) {
    rowsAccountedFor = rows;
    changed();
  }
}

void Project::nextProgramme(const std::string& name) {
  session.nextProgramme(name);
  changed();
}

void Project::renameProgramme(uint64_t id, const std::string& name) {
  session.renameProgramme(id, name);
  changed();
}

void Project::removeProgramme(uint64_t id) {
  session.removeProgramme(id);
  changed();
}

void Project::rebuildProgrammes(const std::string& folder) {
  const auto [added, problems] = session.rebuildProgrammes(folder);
  notices.inform(added == 0 ? "The logs in " + folder + " hold no further programmes."
                            : "Programmes added from the logs: " + std::to_string(added) + ".");
  if (!problems.empty())
    notices.warn("Logs that could not be read: " + std::to_string(problems.size()) + ". " + problems.front());
  changed();
}

void Project::setNamedPreset(const std::optional<Limits>& preset) {
  if (preset == session.namedPreset())
    return;
  session.setNamedPreset(preset);
  changed();
}

Workspace Project::workspace() const {
  const std::lock_guard lock(mutex);
  return currentWorkspace;
}

void Project::setWindowSize(WindowSize size) {
  const std::lock_guard lock(mutex);
  currentWorkspace.window = withinWindowLimits(size, minWindowSize);
}

void Project::setStripSize(WindowSize size) {
  const std::lock_guard lock(mutex);
  currentWorkspace.stripWindow = withinWindowLimits(size, minStripSize);
}

bool Project::isFolded() const {
  const std::lock_guard lock(mutex);
  return currentWorkspace.isFolded;
}

void Project::setFolded(bool folded) {
  {
    const std::lock_guard lock(mutex);
    if (std::exchange(currentWorkspace.isFolded, folded) == folded)
      return;
  }
  changed();
}

Problem Project::storeDocument(const std::string& name, const std::string& text) {
  {
    const std::lock_guard lock(mutex);
    auto documents = currentWorkspace.documents;
    if (text.empty())
      documents.erase(name);
    else
      documents[name] = text;
    if (!withinLimits(documents))
      return "The last change is not saved with the project: the editor's own data is limited to " +
             std::to_string(maxDocumentsBytes / 1024) + " KB.";
    if (documents == currentWorkspace.documents)
      return std::nullopt;
    currentWorkspace.documents = std::move(documents);
  }
  changed();
  return std::nullopt;
}

void Project::setLogFolder(const std::string& folder) {
  {
    const std::lock_guard lock(mutex);
    currentWorkspace.logFolder = folder;
    session.setLogFolder(folder);
  }
  changed();
}

std::vector<Crash> Project::ownCrashesIn(const std::string& folder) const {
  std::unique_lock lock(mutex);
  const std::string savedBy = std::to_string(opening.savedBy), origin = std::to_string(opening.origin);
  lock.unlock();
  // The opening that crashed either saved the state that is open now, or began from the same one.
  std::vector<Crash> own;
  for (const Crash& crash : crashesIn(folder, created))
    if (crash.number == savedBy || crash.origin == origin)
      own.push_back(crash);
  return own;
}

std::optional<std::string> Project::logToResume(const std::string& folder) const {
  const std::vector<Crash> own = ownCrashesIn(folder);
  // Two that ran at once were two instances, and nothing tells which of them this is.
  if (own.empty() || (own.size() > 1 && ranTogether(own[own.size() - 2], own.back())))
    return std::nullopt;

  std::optional<std::string> last;
  for (const LogFile& log : logsIn(folder))
    if (isLogOf(own.back(), log.path))
      last = utf8Of(log.path);
  return last;
}

void Project::resumeFromLog(const std::string& file) {
  const std::string name = utf8Of(pathOf(file).filename());
  if (const auto problem = session.resumeFromLog(file))
    return notices.warn("Could not resume from " + name + ": " + *problem);
  // So that no later project from the same template is offered this log.
  for (const Crash& crash : ownCrashesIn(utf8Of(pathOf(file).parent_path())))
    if (std::error_code ignored; isLogOf(crash, pathOf(file)))
      fs::remove(crash.mark.path, ignored);
  notices.inform("Resumed from " + name);
  if (session.get(Setting::overwrite) != 0)
    notices.warn(
        "A log holds no timeline, so what was not saved with the project is a gap. Play it again, or "
        "switch Overwrite on replay off to see the log's figures.");
  changed();
}

std::vector<uint8_t> Project::save(HostValues host) {
  const std::lock_guard lock(mutex);
  finishReset();
  if (kept)
    return kept->bytes;
  markLogs();
  rowsAccountedFor = session.rowsOfSound();
  State state{{},
              session.namedPreset(),
              host,
              currentWorkspace,
              opening.number,
              session.save(),
              session.programmes(),
              laterSections};
  for (size_t index = 0; index < settingSpecs.size(); ++index)
    state.settings.values[index] = session.get(static_cast<Setting>(index));
  return encodeState(state);
}

std::optional<HostValues> Project::load(const uint8_t* bytes, size_t size, StateKind kind) {
  auto decoded = decodeState(bytes, size);
  if (const auto* damage = std::get_if<DamagedState>(&decoded)) {
    notices.warn("The saved state was not loaded, because " + damage->cause +
                 ". Settings and measurement are as they were.");
    return std::nullopt;
  }

  const std::lock_guard lock(mutex);
  // An earlier Reset must not let go of this state.
  finishReset();
  auto* state = std::get_if<State>(&decoded);
  const bool isOwn =
      state != nullptr && (state->instance == opening.number || state->fingerprint == opening.origin);
  // A host's undo may call this instance's own earlier state a project.
  const bool isOtherProject = kind == StateKind::project && !isOwn;
  const bool underWay = !isOtherProject && session.isUnderWay();
  const bool opens = !underWay && kind != StateKind::preset;

  std::optional<Session> aside;
  Session& holder = opens ? session : aside.emplace();
  // The measurement is the only part that can fail, so it goes first.
  if (const auto problem = state != nullptr
                               ? holder.restore(state->measurement.data(), state->measurement.size())
                               : Problem("It is from a newer version of Needlework.")) {
    std::string warning = "The saved state was not loaded. " + *problem;
    if (opens) {
      warning += " The project keeps it unchanged, and saves nothing that is set or measured here until you "
                 "press Reset.";
      kept = {copyState(bytes), warning};
    }
    notices.warn(warning);
    return std::nullopt;
  }

  for (size_t index = 0; index < settingSpecs.size(); ++index)
    holder.set(static_cast<Setting>(index), state->settings.values[index]);
  const StoredMeasurement found{holder.summary(), !opens};
  if (found.summary.integratedLufs < lowestReadingDb)
    setStored(std::nullopt);
  else
    setStored(found, opens ? std::vector<uint8_t>() : std::move(state->measurement));

  if (opens) {
    if (!isOwn) {
      opening = {Opening().number, state->instance, state->fingerprint};
      markLogs();
    }
    session.addProgrammes(state->programmes);
    rowsAccountedFor = session.rowsOfSound();
  } else {
    for (size_t index = 0; index < settingSpecs.size(); ++index)
      if (const auto setting = static_cast<Setting>(index); !underWay || setting != Setting::paused)
        session.set(setting, holder.get(setting));
  }
  session.setNamedPreset(state->namedPreset);
  if (underWay)
    state->workspace.logFolder = currentWorkspace.logFolder;
  else if (state->workspace.logFolder != currentWorkspace.logFolder)
    session.setLogFolder(state->workspace.logFolder);
  if (!opens) {
    // A preset does not take away what the project has come to hold since, such as an answer to an offer.
    Documents both = state->workspace.documents;
    both.insert(currentWorkspace.documents.begin(), currentWorkspace.documents.end());
    if (withinLimits(both))
      state->workspace.documents = std::move(both);
  }
  currentWorkspace = std::move(state->workspace);
  laterSections = std::move(state->laterSections);
  if (const auto former = std::exchange(kept, std::nullopt))
    notices.withdraw(former->warning);
  ++loads;
  return state->host;
}

void Project::setStored(const std::optional<StoredMeasurement>& found, std::vector<uint8_t> bytes) {
  storedMeasurement = found;
  offered = std::move(bytes);
  ++changesOfStored;
}

std::optional<StoredMeasurement> Project::stored() const {
  const std::lock_guard lock(mutex);
  const bool isOver = storedMeasurement && !storedMeasurement->isOnOffer &&
                      storedMeasurement->summary.measurement != session.currentMeasurement();
  return isOver ? std::nullopt : storedMeasurement;
}

uint64_t Project::storedRevision() const {
  const uint64_t changes = changesOfStored;
  return changes == 0 ? 0 : changes << 32 | session.currentMeasurement();
}

void Project::useStored() {
  {
    const std::lock_guard lock(mutex);
    if (offered.empty())
      return;
    // Files the programme that makes way.
    session.reset();
    if (const auto problem = session.resume(offered.data(), offered.size()))
      notices.warn(*problem);
    setStored(std::nullopt);
  }
  changed();
}

void Project::dismissStored() {
  const std::lock_guard lock(mutex);
  setStored(std::nullopt);
}

void Project::repeatWarnings() {
  const std::lock_guard lock(mutex);
  if (formatWarning)
    notices.warn(*formatWarning);
  if (kept)
    notices.warn(kept->warning);
}

} // namespace needlework
