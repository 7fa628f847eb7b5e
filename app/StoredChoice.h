#pragma once

#include "Notices.h"
#include "bridge/Json.h"
#include "bridge/ReplaceFile.h"
#include "bridge/SettingsFolder.h"

namespace needlework::app {

/** Something that the user chose on the page, kept from run to run as `{"version": 1, "choice": {…}}`. */
class StoredChoice {
public:
  /** `subject` names it in a sentence. */
  StoredChoice(const char* fileName, std::string subject, Notices& userNotices)
      : file(settingsFolder().getChildFile(fileName)), name(std::move(subject)), notices(userNotices) {
    const auto saved = parseJson(file.loadFileAsString().toStdString());
    if (saved["version"].equalsWithSameType(fileVersion))
      value = saved["choice"];
    else if (file.exists())
      notices.warn("The saved " + name + " is damaged or from a newer version. The default is used.");
  }

  const juce::var& all() const { return value; }
  const juce::var& operator[](const char* key) const { return value[key]; }

  void replace(const juce::var& next) {
    value = next;
    auto result = file.getParentDirectory().createDirectory();
    if (result.wasOk())
      result = replaceFile(file, toJsonLine(jsonObject({{"version", fileVersion}, {"choice", value}})));
    if (result.failed())
      notices.warn("The " + name + " cannot be saved: " + result.getErrorMessage().toStdString());
  }

private:
  static constexpr int fileVersion = 1;

  const juce::File file;
  const std::string name;
  Notices& notices;
  juce::var value;
};

} // namespace needlework::app
