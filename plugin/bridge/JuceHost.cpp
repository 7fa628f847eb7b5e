#include "bridge/JuceHost.h"

#include "bridge/Json.h"
#include "bridge/ReplaceFile.h"
#include "bridge/SettingsFolder.h"
#include "view/HostKeys.h"

namespace needlework {

using Browser = juce::FileBrowserComponent;

void JuceHost::markGesture(Setting setting, bool begun) {
  auto& parameter = meter.parameter(setting);
  begun ? parameter.beginChangeGesture() : parameter.endChangeGesture();
}

void JuceHost::pressSpace() {
  if (auto* peer = window.getPeer())
    pressSpaceInHost(peer->getNativeHandle());
}

std::string JuceHost::settingsFolder() {
  return needlework::settingsFolder().getFullPathName().toStdString();
}

std::string JuceHost::defaultFolder() {
  const auto documents = juce::File::getSpecialLocation(juce::File::userDocumentsDirectory);
  const auto home = juce::File::getSpecialLocation(juce::File::userHomeDirectory);
  return (documents.isDirectory() ? documents : home).getFullPathName().toStdString();
}

void JuceHost::chooseFolder(const std::string& title, const std::string& proposed, Chosen chosen) {
  ask(title, fromUtf8(proposed), Browser::openMode | Browser::canSelectDirectories, std::move(chosen));
}

void JuceHost::chooseFile(const std::string& title, const std::string& proposed, Chosen chosen) {
  ask(title, fromUtf8(proposed), Browser::openMode | Browser::canSelectFiles, std::move(chosen));
}

void JuceHost::saveAs(const std::string& proposedName, const std::string& text, Saved saved) {
  const auto folder = exportFolder.isDirectory() ? exportFolder : juce::File(fromUtf8(defaultFolder()));
  const auto name = juce::File::createLegalFileName(fromUtf8(proposedName)).trimCharactersAtStart(".~");
  ask("Export", folder.getChildFile(name),
      Browser::saveMode | Browser::canSelectFiles | Browser::warnAboutOverwriting,
      [this, text, saved = std::move(saved)](const std::string& path) {
        const juce::File file(fromUtf8(path));
        exportFolder = file.getParentDirectory();
        const auto result = replaceFile(file, text);
        saved(path, result.failed() ? Problem(result.getErrorMessage().toStdString()) : std::nullopt);
      });
}

void JuceHost::ask(const std::string& title, const juce::File& start, int flags, Chosen chosen) {
  if (std::exchange(asking, true)) {
    meter.notices.inform("Close the open file dialog first.");
    return;
  }
  chooser = std::make_unique<juce::FileChooser>(fromUtf8(title), start);
  chooser->launchAsync(flags, [this, chosen = std::move(chosen)](const juce::FileChooser& finished) {
    asking = false;
    if (const auto file = finished.getResult(); file != juce::File())
      chosen(file.getFullPathName().toStdString());
  });
}

} // namespace needlework
