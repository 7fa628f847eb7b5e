#include "day/DayFiles.h"

#include "record/Files.h"
#include "record/LogFolder.h"
#include "session/LoadedMeasurement.h"

namespace needlework {
namespace {

using Path = std::filesystem::path;
using FileTime = std::filesystem::file_time_type;

constexpr const char* dayExtension = ".programmes";
constexpr std::chrono::seconds dayRetryInterval(5);
constexpr std::chrono::hours rebuiltSpan(24);

/** Writes beside the file and then swaps, so that a crash leaves the list before or the list after. */
bool replaceDayFile(const Path& path, const DayRecord& record) {
  ArchiveWriter archive;
  archive.section("label", record.running);
  archive.section("programmes", record.programmes);
  const std::vector<uint8_t> bytes = archive.finish();

  const Path next = Path(path) += ".new";
  std::error_code error;
  std::filesystem::remove(next, error);
  File file = createNew(next);
  const bool written = file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
                       std::fflush(file.get()) == 0;
  file.reset();
  if (written)
    std::filesystem::rename(next, path, error);
  return written && !error;
}

/** Oldest first. One that cannot be read is passed over, since its logs can stand in for it. */
std::vector<DayRecord> dayRecordsIn(const Path& folder, FileTime since) {
  std::vector<DayRecord> records;
  for (const LogFile& found : logsIn(utf8Of(folder), dayExtension)) {
    if (found.ended < since)
      continue;
    try {
      const std::vector<uint8_t> bytes = readArchiveFile(found.path, "The list of programmes");
      const ArchiveReader archive(bytes.data(), bytes.size());
      DayRecord record;
      archive.section("label", record.running);
      archive.section("programmes", record.programmes);
      records.push_back(std::move(record));
    } catch (const BadData&) {
      continue;
    }
  }
  return records;
}

std::optional<std::string> nameAmong(const std::vector<DayRecord>& records, uint64_t key) {
  std::optional<std::string> name;
  for (const auto& [running, programmes] : records) {
    if (running.key == key)
      name = running.name;
    for (const Programme& programme : programmes)
      if (programme.key == key && !programme.isRemoved)
        name = programme.name;
  }
  return name;
}

/** A log of version 1 has no key, so its start stands in. The key is its ID too, so it is only ever added
 * once. */
Programme programmeInLog(const Path& log, const Rules& rules) {
  LoadedMeasurement loaded;
  const Row last = loaded.replayLog(utf8Of(log));
  // The log shows whether the detector was on.
  SettingValues settings;
  settings.values[static_cast<size_t>(Setting::dialogue)] = 1;
  loaded.meter->measurement().configure(settings);
  Figures ending = loaded.meter->figures();
  ending.on.dialogue = ending.dialogue.seconds > 0;
  ending.openRow = last;
  Programme programme = programmeOf(loaded.label, ending, loaded.history, nullptr, rules);
  if (programme.key == 0)
    programme.key = static_cast<uint64_t>(std::llround(std::max(0.0, programme.start) * 10)) * 100'000;
  programme.id = programme.key;
  return programme;
}

} // namespace

void DayWriter::write(const std::string& folder, std::optional<DayRecord> news) {
  if (folder != writtenFolder) {
    writtenFolder = folder;
    file.clear();
    isDue = true;
  }
  if (news) {
    record = std::move(*news);
    isDue = true;
  }
  const auto now = std::chrono::steady_clock::now();
  const bool isWorthAFile = !file.empty() || !record.programmes.empty() || !record.running.name.empty();
  if (!isDue || folder.empty() || !isWorthAFile || now < retryAt)
    return;
  if (file.empty())
    file = pathOf(folder) / (logStem() + std::to_string(newStamp() % 1'000'000) + dayExtension);
  isDue = !replaceDayFile(file, record);
  if (isDue)
    retryAt = now + dayRetryInterval;
}

std::optional<std::string> nameInFolder(const Path& folder, uint64_t key) {
  return key == 0 ? std::nullopt : nameAmong(dayRecordsIn(folder, FileTime::min()), key);
}

RebuiltDay rebuildDay(const Path& folder, const DayRecord& known, const Rules& rules) {
  // The day ends with the last log but that of the programme which is running now.
  std::vector<std::pair<Path, uint64_t>> logs;
  std::optional<FileTime> since;
  const std::vector<LogFile> all = logsIn(utf8Of(folder));
  for (auto log = all.rbegin(); log != all.rend() && (!since || log->ended >= *since); ++log)
    if (const uint64_t key = programmeKeyOf(log->path); key == 0 || key != known.running.key) {
      since = since.value_or(log->ended - rebuiltSpan);
      logs.emplace_back(log->path, key);
    }

  RebuiltDay day;
  const std::vector<DayRecord> records = dayRecordsIn(folder, since.value_or(FileTime::min()));
  for (const DayRecord& record : records)
    day.programmes.insert(day.programmes.end(), record.programmes.begin(), record.programmes.end());
  std::map<uint64_t, double> filed;
  for (const Programmes* list : {&known.programmes, &std::as_const(day.programmes)})
    for (const Programme& programme : *list)
      filed[programme.key] = std::max(filed[programme.key], secondsFiled(programme));

  // A programme may have several logs, each of which leads to all of it so far.
  std::map<uint64_t, Programme> longest;
  for (const auto& [log, key] : logs) {
    // A project that is reopened after a crash may file its older save of a programme.
    if (filed.count(key) != 0 && secondsInLog(log) <= filed[key] + unloggedSeconds)
      continue;
    try {
      Programme programme = programmeInLog(log, rules);
      programme.name = nameAmong(records, programme.key).value_or(programme.name);
      const double seconds = programme.figures["seconds"];
      const bool isNews = filed.count(key) == 0 || seconds > filed[key] + unloggedSeconds;
      if (isNews && seconds > shortestFiledSeconds && seconds > longest[programme.key].figures["seconds"])
        longest[programme.key] = std::move(programme);
    } catch (const BadData& error) {
      day.problems.push_back(utf8Of(log.filename()) + ": " + error.what());
    }
  }
  for (auto& [key, programme] : longest)
    day.programmes.push_back(std::move(programme));
  return day;
}

} // namespace needlework
