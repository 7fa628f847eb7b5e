#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace needlework {

struct LogFile {
  std::filesystem::path path;
  std::filesystem::file_time_type ended;
};

/** The files in a folder that are named as logs are, in the order in which they ended. */
std::vector<LogFile> logsIn(const std::string& folder, const char* extension = ".csv");

/** True if the number in its name begins with these digits. */
bool isOwnedBy(const LogFile& log, const std::string& owner);

/** How the name of a log that begins now starts. A number follows. */
std::string logStem();

} // namespace needlework
