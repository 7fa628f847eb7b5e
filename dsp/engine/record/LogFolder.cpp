#include "record/LogFolder.h"

#include "record/Files.h"
#include "record/LogFormat.h"

#include <algorithm>
#include <string_view>
#include <tuple>

namespace needlework {
namespace {

constexpr std::string_view stemShape = "needlework-00000000T000000Z-";

bool isNamedAsLog(const std::filesystem::path& path, const char* extension) {
  const auto fits = [](char wanted, char found) {
    return wanted == '0' ? found >= '0' && found <= '9' : found == wanted;
  };
  const std::string name = utf8Of(path.filename());
  return path.extension() == extension && name.size() > stemShape.size() &&
         std::equal(stemShape.begin(), stemShape.end(), name.begin(), fits);
}

} // namespace

std::string logStem(std::chrono::system_clock::time_point time) {
  return utcText(static_cast<double>(std::chrono::system_clock::to_time_t(time)),
                 "needlework-%Y%m%dT%H%M%SZ-");
}

std::vector<LogFile> logsIn(const std::string& folder, const char* extension) {
  std::vector<LogFile> logs;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(pathOf(folder), error), end; !error && entry != end;
       entry.increment(error))
    if (std::error_code gone; isNamedAsLog(entry->path(), extension) && entry->is_regular_file(gone))
      logs.push_back({entry->path(), entry->last_write_time(gone)});
  std::sort(logs.begin(), logs.end(), [](const LogFile& first, const LogFile& second) {
    return std::tie(first.ended, first.path) < std::tie(second.ended, second.path);
  });
  return logs;
}

} // namespace needlework
