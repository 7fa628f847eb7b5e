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
  std::string_view page = editorPage();
  /** `host` in the `hello` message. */
  std::string host = "plugin";
  /** Called after each `hello`. The page may have been restarted, so send it all that it should know. */
  std::function<void()> onHello = [] {};
  /** Sees each message from the page first, as an object with a `type`. Returns true to keep it. */
  std::function<bool(const juce::var& message)> onMessage;
  /** Files are accepted only if this is set. */
  std::function<void(const juce::StringArray& paths)> onFilesDropped;
};

/** The window: keeps a web view running while it is shown, and says why when it cannot. Message thread. */
class Editor final : public juce::AudioProcessorEditor,
                     public juce::FileDragAndDropTarget,
                     private juce::Timer {
public:
  explicit Editor(Processor& owner, EditorOptions chosenOptions = {});
  ~Editor() override;

  /** Sends a message to the page. It is dropped while no page is ready; see `onHello`. */
  void post(std::string_view line);
  /** For a while, lines go to and from the page at the display's rate. */
  void hurry();

  void paint(juce::Graphics& graphics) override;
  void resized() override;
  void mouseUp(const juce::MouseEvent& event) override;
  bool isInterestedInFileDrag(const juce::StringArray& paths) override;
  void filesDropped(const juce::StringArray& paths, int x, int y) override;

private:
  void timerCallback() override;
  void takeSavedSize();
  void runView();
  void keepPace();
  void receive(std::string_view line);
  void showHeadline();
  void startView();
  void stopView();
  void giveUpOrRestart(const juce::String& cause);
  juce::Rectangle<int> viewBounds() const;

  Processor& meter;
  const EditorOptions options;
  JuceHost host;
  std::unique_ptr<View> view;
  std::unique_ptr<Bridge> bridge;
  int failuresInARow = 0;
  int healthyMs = 0;
  /** While above 0, the window is at its smallest and the saved size waits. */
  int ticksUntilGrowing = 0;
  juce::uint32 headlineMs = 0;
  unsigned statesLoaded = 0;
  /** Why there is no view, once restarting has been given up. */
  juce::String failure;
};

} // namespace needlework
