// A session's housekeeping and its on-air log.

#include "record/Files.h"
#include "session/SessionParts.h"

namespace needlework {
namespace {

constexpr std::chrono::seconds stalledDiskTime(2);

} // namespace

void Session::setLogOwner(const std::string& digits) {
  const std::lock_guard lock(parts->control);
  parts->logOwner = digits;
}

void Session::setLogFolder(const std::string& folder) {
  const std::lock_guard lock(parts->control);
  if (folder == parts->logFolder)
    return;
  parts->recorder.drain();
  parts->logFolder = folder;
  parts->logStatus = {folder, {}, {}};
  parts->recorder.logRows.on = !folder.empty();
}

void Session::cutLog() {
  const std::lock_guard lock(parts->control);
  parts->recorder.drain();
  parts->rowsBeforeCut = parts->recorder.logRows.items.size();
}

Problem Session::resumeFromLog(const std::string& file) {
  return parts->load(
      [&](LoadedMeasurement& loaded) {
        loaded.replayLog(file);
        const auto folder = pathOf(file).parent_path();
        loaded.label.name = nameInFolder(folder, loaded.label.key).value_or(loaded.label.name);
      },
      &Recorder::resume);
}

bool Session::keepHistory() {
  const std::lock_guard lock(parts->control);
  parts->refreshIfIdle();
  parts->recorder.makeRoomForSlots();
  parts->recorder.drain();
  parts->recorder.timelines.keep();
  if (parts->writingSince && Parts::Clock::now() - *parts->writingSince > stalledDiskTime)
    parts->logStatus.problem = "The on-air log's disk does not answer. Metering goes on.";
  return !parts->logFolder.empty() || !parts->writtenFolder.empty();
}

void Session::writeLog() {
  const std::lock_guard logLock(parts->logMutex);
  LogWriter::Work work;
  std::optional<DayRecord> dayNews;
  std::optional<size_t> rowsBeforeCut;
  {
    const std::lock_guard lock(parts->control);
    const MeasurementId current = parts->shared.measurements().current;
    parts->recorder.drain();
    work = {parts->logFolder, parts->logOwner, parts->recorder.logRows.take(),
            parts->recorder.history(current).rowCount() > 0 ? current : 0};
    work.startsAnew = std::exchange(parts->logIsOutdated, false);
    rowsBeforeCut = std::exchange(parts->rowsBeforeCut, std::nullopt);
    Day& day = parts->recorder.day;
    work.currentKey = work.current != 0 ? day.key(current) : 0;
    if (std::exchange(parts->writtenRevision, day.revision()) != day.revision())
      dayNews = DayRecord{day.currentLabel(), day.saved()};
    parts->writingSince = Parts::Clock::now();
  }
  const LogWriter::Snapshot snapshot = [this](MeasurementId measurement) {
    const std::lock_guard lock(parts->control);
    return parts->recorder.save(measurement);
  };
  if (rowsBeforeCut) {
    const auto cut = work.rows.begin() + static_cast<std::ptrdiff_t>(*rowsBeforeCut);
    parts->log.write({work.folder, work.owner, {work.rows.begin(), cut}}, snapshot);
    work.rows.erase(work.rows.begin(), cut);
    work.startsAnew = true;
    // With no folder, it lets go of its file.
    parts->dayWriter.write({}, std::nullopt);
  }
  parts->log.write(work, snapshot);
  parts->dayWriter.write(work.folder, std::move(dayNews));
  const std::lock_guard lock(parts->control);
  parts->writingSince.reset();
  parts->writtenFolder = work.folder;
  if (work.folder == parts->logFolder)
    parts->logStatus = parts->log.status();
}

std::string Session::logStatusJson() {
  const std::lock_guard lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeLogStatus(json, parts->logStatus); });
}

} // namespace needlework
