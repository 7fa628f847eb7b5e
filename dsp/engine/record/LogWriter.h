#pragma once

#include "meter/Readings.h"
#include "record/CrashMark.h"
#include "record/Files.h"

#include <chrono>
#include <functional>
#include <string>
#include <vector>

namespace needlework {

struct LogStatus {
  std::string folder, file, problem;
};

/** Writes the on-air log: a file of its own for each measurement. Any call may wait for the disk. */
class LogWriter {
public:
  /** Gives the saved measurement of that name, or nothing if it is no longer the current one. */
  using Snapshot = std::function<std::vector<uint8_t>(MeasurementId)>;

  struct Work {
    std::string folder;
    /** Digits that begin the number of each log. With a dash and more, it is the owner of a CrashMark too. */
    std::string owner;
    std::vector<Row> rows;
    /** The measurement that the newest log must lead to, rows or no rows; 0 while it is empty. */
    MeasurementId current = 0;
    uint64_t currentKey = 0;
    /** The measurement has changed in a way that no row tells, so a new log must start from it. */
    bool startsAnew = false;
  };

  /** Hands the rows to the system, which keeps them if the host dies. After a fault it tries again later. */
  void write(const Work& work, const Snapshot& snapshot);

  const LogStatus& status() const { return state; }

private:
  void changeOwner(const std::string& owner);
  void changeFolder(const std::string& folder);
  void begin(MeasurementId logged, uint64_t programmeKey, bool continues, const Snapshot& snapshot);

  LogStatus state;
  std::string logOwner, digits;
  std::optional<CrashMark> mark;
  File file;
  MeasurementId measurement = 0;
  /** Unknown in a log that has only its start file. */
  std::optional<uint64_t> nextIndex;
  std::chrono::steady_clock::time_point retryAt;
};

} // namespace needlework
