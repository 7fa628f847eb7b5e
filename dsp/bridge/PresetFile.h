#pragma once

#include "Format.h"
#include "record/Files.h"

#include <filesystem>
#include <string>

namespace needlework {

/** The file of the user's own presets, as text. Only dsp/model/user-presets.ts knows what is in it. */
class PresetFile {
public:
  explicit PresetFile(const std::string& settingsFolder);

  std::string path() const { return utf8Of(file); }
  /** As last read; empty if there is no file, or it could not be read. */
  const std::string& text() const { return known; }

  Problem read();
  /** Refuses if the file is no longer as last read, since another editor may have saved a preset meanwhile.
   */
  Problem replace(const std::string& next);

private:
  const std::filesystem::path file;
  std::string known;
};

} // namespace needlework
