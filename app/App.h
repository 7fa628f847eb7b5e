#pragma once

#include "Arguments.h"
#include "Editor.h"
#include "Memory.h"
#include "audio/Devices.h"
#include "player/Player.h"
#include "remote/Remote.h"
#include "study/StudyHost.h"

namespace needlework::app {

/** The window, and the parts that the page in it speaks to. Message thread. */
class App final : public juce::DocumentWindow {
public:
  explicit App(const Arguments& arguments);
  ~App() override;

  void closeButtonPressed() override;

private:
  EditorOptions editorOptions();
  bool receive(const juce::var& message);
  void receive(WindowMessage type, const juce::var& message);
  App& partFor(WindowMessage) { return *this; }
  Player& partFor(PlayerMessage) { return player; }
  Devices& partFor(DevicesMessage) { return devices; }
  Remote& partFor(RemoteMessage) { return remote; }
  StudyHost& partFor(StudyMessage) { return study; }
  void chooseFiles(const juce::var& request);
  /** An urgent poster keeps the editor at the display's rate, as a trial's meter and fader need. */
  Post poster(bool urgent = false);

  Processor processor;
  Memory memory{processor};
  std::unique_ptr<Editor> editor;
  AudioClock clock;
  Devices devices;
  Player player;
  StudyHost study;
  Remote remote{processor, devices, poster()};
  std::unique_ptr<juce::FileChooser> chooser;
  bool choosing = false;
  juce::File lastFolder = juce::File::getSpecialLocation(juce::File::userHomeDirectory);
};

} // namespace needlework::app
