#pragma once

#include "Host.h"
#include "Processor.h"

namespace needlework {

/** The Host of the plugin and the app. Message thread. */
class JuceHost final : public Host {
public:
  JuceHost(Processor& owner, juce::Component& editorWindow) : meter(owner), window(editorWindow) {}

  void markGesture(Setting setting, bool begun) override;
  void change(Setting setting, double value) override { meter.parameter(setting).setExactly(value); }
  void pressSpace() override;

  std::string settingsFolder() override;
  std::string defaultFolder() override;
  void chooseFolder(const std::string& title, const std::string& proposed, Chosen chosen) override;
  void chooseFile(const std::string& title, const std::string& proposed, Chosen chosen) override;
  void saveAs(const std::string& proposedName, const std::string& text, Saved saved) override;

private:
  void ask(const std::string& title, const juce::File& start, int flags, Chosen chosen);

  Processor& meter;
  juce::Component& window;
  std::unique_ptr<juce::FileChooser> chooser;
  bool asking = false;
  juce::File exportFolder;
};

} // namespace needlework
