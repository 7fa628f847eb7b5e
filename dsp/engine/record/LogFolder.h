#pragma once

#include <chrono>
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

/** How the name of a log that begins at this time starts. A number follows. */
std::string logStem(std::chrono::system_clock::time_point time = std::chrono::system_clock::now());

} // namespace needlework
