#pragma once

// The on-air log as text (docs/formats.md).

#include "meter/Readings.h"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace needlework {

/** The two lines that begin a log. `continues` says that it has a start file. */
std::string logHeader(uint64_t programmeKey, bool continues);
std::string logLine(const Row& row);

/** From its first line; 0 if that has none or cannot be read. */
uint64_t programmeKeyOf(const std::filesystem::path& log);

/** The measured time on its last whole line; infinite if only reading all of it can tell. */
double secondsInLog(const std::filesystem::path& log);

/** A saved measurement or the like. Throws BadData, naming it as `what`. */
std::vector<uint8_t> readArchiveFile(const std::filesystem::path& path, const std::string& what);

/** The time in UTC, in a format of `strftime`. */
std::string utcText(double unixSeconds, const char* format);

/** Where a log that begins in mid-measurement keeps the saved measurement that it goes on from. */
std::filesystem::path startFileOf(std::filesystem::path log);

/**
 * Reads a log: first its start file if it has one, then each whole line. A last line that was cut off is
 * left out. Throws BadData, naming the line.
 */
void readLog(const std::filesystem::path& log,
             const std::function<void(const std::vector<uint8_t>&)>& useStart,
             const std::function<void(const Row&)>& useRow);

} // namespace needlework
