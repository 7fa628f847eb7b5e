#pragma once

#include "Bridge.h"
#include "Processor.h"
#include "bridge/JuceHost.h"
#include "view/Page.h"
#include "view/View.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace needlework {

/** How a program other than the plugin makes the editor its own. Callbacks come on the message thread. */
struct EditorOptions {
  /** Empty in a build with no web view. */
  std::string_view page = editorPage();
  /** `host` in the `hello` message. */
  std::string host = "plugin";
  /** Called after each `hello`. The page may have been restarted, so send it all that it should know. */
  std::function<void()> onHello = [] {};
  /** Sees each message from the page first, as an object with a `type`. Returns true to keep it. */
  std::function<bool(const juce::var& message)> onMessage;
  /** Files are accepted only if this is set. */
  std::function<void(const juce::StringArray& paths)> onFilesDropped;
  /** Takes the space bar from the strip, in place of the host. */
  std::function<void()> onSpace;
  /** Called before the window takes the size of its other form. */
  std::function<void(WindowSize least)> onFormChanged = [](WindowSize) {};
};

/** The window: a web view, or the strip while it is folded or no view will run. Message thread. */
class Editor final : public juce::AudioProcessorEditor,
                     public juce::FileDragAndDropTarget,
                     private juce::Timer {
public:
  explicit Editor(Processor& owner, EditorOptions chosenOptions = {});
  ~Editor() override;

  bool showsStrip() const { return strip != nullptr; }
  /** Sends a message to the page. It is dropped while no page is ready; see `onHello`. */
  void post(std::string_view line);
  /** For a while, lines go to and from the page at the display's rate. */
  void hurry();

  void paint(juce::Graphics& graphics) override;
  void resized() override;
  bool isInterestedInFileDrag(const juce::StringArray& paths) override;
  void filesDropped(const juce::StringArray& paths, int x, int y) override;

private:
  void timerCallback() override;
  bool shouldBeFolded() const;
  void takeSavedForm();
  void showStrip();
  void runView();
  void keepPace();
  void receive(std::string_view line);
  void startView();
  void stopView();
  void giveUpOrRestart(const juce::String& cause);
  void forgetFailure();
  juce::Rectangle<int> viewBounds() const;

  Processor& meter;
  const EditorOptions options;
  JuceHost host;
  juce::ComponentBoundsConstrainer sizeLimits;
  bool isFolded = false;
  std::unique_ptr<juce::Component> strip;
  std::unique_ptr<View> view;
  std::unique_ptr<Bridge> bridge;
  int failuresInARow = 0;
  int healthyMs = 0;
  /** While above 0, the window is at its smallest and the saved size waits. */
  int ticksUntilGrowing = 0;
  unsigned statesLoaded = 0;
  /** Why there is no view, once restarting has been given up. */
  juce::String failure;
};

} // namespace needlework
