#pragma once

// The list of programmes in the log's folder (docs/formats.md). Any call may wait for the disk.

#include "day/Day.h"

#include <filesystem>

namespace needlework {

/** The list, and the label of the programme that was running. */
struct DayRecord {
  Label running;
  Programmes programmes;
};

/** Keeps one file in the log's folder as the list now is. */
class DayWriter {
public:
  /** `news` is the list if it has changed. After a fault it tries again later; the log warns of the disk. */
  void write(const std::string& folder, std::optional<DayRecord> news);

private:
  DayRecord record;
  std::string writtenFolder;
  std::filesystem::path file;
  bool isDue = false;
  std::chrono::steady_clock::time_point retryAt;
};

/** The latest name that the lists in this folder have for the programme with this key. */
std::optional<std::string> nameInFolder(const std::filesystem::path& folder, uint64_t key);

struct RebuiltDay {
  Programmes programmes;
  /** A sentence for each log that cannot be read. */
  std::vector<std::string> problems;
};

/** The last day in a folder: its lists, and its logs that neither they nor `known` account for, read anew. */
RebuiltDay rebuildDay(const std::filesystem::path& folder, const DayRecord& known, const Rules& rules);

} // namespace needlework
