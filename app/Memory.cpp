#include "Memory.h"

#include "bridge/ReplaceFile.h"
#include "bridge/SettingsFolder.h"

namespace needlework::app {

Memory::Memory(Processor& owner) : processor(owner), file(settingsFolder().getChildFile("app.state")) {
  if (juce::MemoryBlock bytes; file.loadFileAsData(bytes))
    processor.setStateInformation(bytes.getData(), static_cast<int>(bytes.getSize()));
  // A meter that starts paused would miss the start of what it is given.
  processor.parameter(Setting::paused).setExactly(0);
  processor.addListener(this);
  startTimer(2000);
}

Memory::~Memory() {
  processor.removeListener(this);
  save();
}

void Memory::timerCallback() {
  if (changed.exchange(false))
    save();
}

void Memory::save() {
  juce::MemoryBlock bytes;
  processor.getStateInformation(bytes);
  auto result = file.getParentDirectory().createDirectory();
  if (result.wasOk())
    result = replaceFile(file, {bytes.begin(), bytes.end()});
  if (result.failed() && !std::exchange(warned, true))
    processor.notices.warn(
        ("Settings cannot be saved in " + file.getFullPathName() + ": " + result.getErrorMessage())
            .toStdString());
}

} // namespace needlework::app
