#include "record/CrashMark.h"

#include "record/Files.h"

#include <utility>

namespace needlework {
namespace {

using FileClock = std::filesystem::file_time_type::clock;

constexpr const char* markExtension = ".open";

/** A file's time may be cut to whole seconds. */
FileClock::time_point inWholeSeconds(FileClock::time_point time) {
  return std::chrono::floor<std::chrono::seconds>(time);
}

} // namespace

CrashMark::CrashMark(const std::string& folder, const std::string& owner)
    : path(pathOf(folder) / (logStem() + owner + markExtension)) {}

CrashMark::~CrashMark() {
  std::error_code ignored;
  std::filesystem::remove(path, ignored);
}

void CrashMark::renew() {
  const auto now = inWholeSeconds(FileClock::now());
  if (std::exchange(renewed, now) == now)
    return;
  createNew(path).reset();
  std::error_code ignored;
  std::filesystem::last_write_time(path, now, ignored);
}

std::vector<Crash> crashesIn(const std::string& folder, FileClock::time_point before) {
  std::vector<Crash> crashes;
  for (const LogFile& mark : logsIn(folder, markExtension)) {
    const std::string owner = utf8Of(mark.path.stem()).substr(logStem().size());
    if (const size_t dash = owner.find('-'); dash != std::string::npos && mark.ended < inWholeSeconds(before))
      crashes.push_back({mark, owner.substr(0, dash), owner.substr(dash + 1)});
  }
  return crashes;
}

bool ranTogether(const Crash& earlier, const Crash& later) {
  const auto age =
      std::chrono::duration_cast<std::chrono::system_clock::duration>(FileClock::now() - earlier.mark.ended);
  // Names sort by the time at which they were given.
  return utf8Of(later.mark.path.filename()) < logStem(std::chrono::system_clock::now() - age);
}

} // namespace needlework
