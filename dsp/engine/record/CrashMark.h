#pragma once

#include "record/LogFolder.h"

#include <optional>

namespace needlework {

/**
 * An empty file beside the logs, which only a crash leaves behind. Its time is kept current, so that it also
 * tells whether its writer still runs. Any call may wait for the disk.
 */
class CrashMark {
public:
  /** `owner` is two numbers of nine digits with a dash between. The first begins the number of its logs. */
  CrashMark(const std::string& folder, const std::string& owner);
  ~CrashMark();
  CrashMark(const CrashMark&) = delete;
  CrashMark& operator=(const CrashMark&) = delete;

  void renew();

private:
  const std::filesystem::path path;
  std::filesystem::file_time_type renewed = std::filesystem::file_time_type::min();
};

/** The mark of a writer that has died. */
struct Crash {
  LogFile mark;
  /** The two parts of its owner. */
  std::string number, origin;
};

/** Those of a folder that happened before this time, the latest last. */
std::vector<Crash> crashesIn(const std::string& folder, std::filesystem::file_time_type before);

/** True if the later one's writer was running while the earlier one's was. */
bool ranTogether(const Crash& earlier, const Crash& later);

} // namespace needlework
