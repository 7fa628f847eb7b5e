#include "record/LogWriter.h"

#include "record/Files.h"
#include "record/LogFolder.h"
#include "record/LogFormat.h"

#include <cerrno>
#include <system_error>
#include <utility>

namespace needlework {
namespace {

namespace fs = std::filesystem;

constexpr std::chrono::seconds retryInterval(5);

std::system_error lastError() {
  return {errno, std::generic_category()};
}

void put(std::FILE* to, const void* bytes, size_t size) {
  if (to == nullptr || std::fwrite(bytes, 1, size, to) != size || std::fflush(to) != 0)
    throw lastError();
}

void put(std::FILE* to, const std::string& text) {
  put(to, text.data(), text.size());
}

/** Creating the file claims its name, so no two writers can have the same one. */
File createLog(const std::string& folder, const std::string& owner, fs::path& path) {
  const std::string stem = logStem();
  for (int number = 1;; ++number) {
    path = pathOf(folder) / (stem + owner + std::to_string(number) + ".csv");
    std::error_code ignored;
    if (fs::exists(startFileOf(path), ignored))
      continue;
    if (File file = createNew(path)) {
      // With nothing to flush, a host that quits does not wait for a disk that hangs.
      std::setvbuf(file.get(), nullptr, _IONBF, 0);
      return file;
    }
    if (errno != EEXIST)
      throw lastError();
  }
}

} // namespace

void LogWriter::write(const Work& work, const Snapshot& snapshot) {
  if (work.owner != logOwner)
    changeOwner(work.owner);
  try {
    if (work.folder != state.folder)
      changeFolder(work.folder);
    if (work.startsAnew)
      file.reset();
    std::string text;
    const auto flush = [&] {
      if (!text.empty())
        put(file.get(), std::exchange(text, {}));
    };
    for (const Row& row : work.rows) {
      // Rows that never reached the log are in the start file of a new one.
      if (!file || row.measurement != measurement || row.index != nextIndex.value_or(row.index)) {
        flush();
        begin(row.measurement, row.programmeKey, row.index > 0, snapshot);
      }
      if (file)
        text += logLine(row);
      nextIndex = row.index + 1;
    }
    flush();
    if (work.rows.empty() && work.current != 0 && (!file || measurement != work.current))
      begin(work.current, work.currentKey, true, snapshot);
  } catch (const std::system_error& error) {
    file.reset();
    state.file.clear();
    state.problem = "The on-air log cannot be written: " + error.code().message() + ". Metering goes on.";
    retryAt = std::chrono::steady_clock::now() + retryInterval;
  }
  if (file && !mark && logOwner != digits)
    mark.emplace(state.folder, logOwner);
  if (mark)
    mark->renew();
}

void LogWriter::changeOwner(const std::string& owner) {
  logOwner = owner;
  mark.reset();
  if (const std::string before = std::exchange(digits, owner.substr(0, owner.find('-'))); before != digits)
    file.reset();
}

void LogWriter::changeFolder(const std::string& folder) {
  file.reset();
  mark.reset();
  state = {folder, {}, {}};
  retryAt = {};
  if (folder.empty())
    return;
  // The user should hear of a bad folder now, and not when the programme starts.
  fs::path probe;
  createLog(folder, digits, probe).reset();
  fs::remove(probe);
}

void LogWriter::begin(MeasurementId logged, uint64_t programmeKey, bool continues, const Snapshot& snapshot) {
  nextIndex.reset();
  file.reset();
  state.file.clear();
  if (state.folder.empty() || std::chrono::steady_clock::now() < retryAt)
    return;
  const std::vector<uint8_t> start = continues ? snapshot(logged) : std::vector<uint8_t>();
  if (continues && start.empty())
    return;

  fs::path path;
  file = createLog(state.folder, digits, path);
  try {
    if (continues)
      put(createNew(startFileOf(path)).get(), start.data(), start.size());
    put(file.get(), logHeader(programmeKey, continues));
  } catch (const std::system_error&) {
    file.reset();
    std::error_code ignored;
    fs::remove(path, ignored);
    fs::remove(startFileOf(path), ignored);
    throw;
  }
  measurement = logged;
  state.file = utf8Of(path);
  state.problem.clear();
}

} // namespace needlework
