#include "PresetFile.h"

#include "generated/Model.h"
#include "record/Files.h"

#include <fstream>
#include <random>

namespace needlework {
namespace {

std::string presetsTooLong() {
  return "it is over the limit of " + std::to_string(maxPresetFileBytes >> 10) + " KB";
}

} // namespace

PresetFile::PresetFile(const std::string& settingsFolder) : file(pathOf(settingsFolder) / presetFileName) {}

Problem PresetFile::read() {
  known.clear();
  std::error_code error;
  const auto bytes = std::filesystem::file_size(file, error);
  if (error)
    return error == std::errc::no_such_file_or_directory ? std::nullopt : Problem(error.message());
  if (bytes > maxPresetFileBytes)
    return presetsTooLong();
  std::string content(bytes, ' ');
  if (!std::ifstream(file, std::ios::binary).read(content.data(), static_cast<std::streamsize>(bytes)))
    return "it cannot be read";
  known = std::move(content);
  return std::nullopt;
}

Problem PresetFile::replace(const std::string& next) {
  const std::string before = known;
  if (const auto problem = next.size() > maxPresetFileBytes ? presetsTooLong() : read())
    return path() + ": " + *problem + ".";
  if (known != before)
    return "they were changed elsewhere a moment ago. Try again.";

  // Written beside the file and then swapped, so that a full disk leaves what was there.
  auto temporary = file;
  temporary += "." + std::to_string(std::random_device()());
  std::error_code error;
  std::filesystem::create_directories(file.parent_path(), error);
  std::ofstream out(temporary, std::ios::binary);
  out << next;
  out.close();
  if (out)
    std::filesystem::rename(temporary, file, error);
  if (out && !error)
    return std::nullopt;
  std::filesystem::remove(temporary, error);
  return path() + " cannot be written.";
}

} // namespace needlework
