#include "App.h"

namespace needlework::app {
namespace {

/** JUCE counts the frame in a window's limits. */
constexpr int titleBarPixels = 24;

} // namespace

App::App(const Arguments& arguments)
    : DocumentWindow("Needlework", juce::Colour(groundArgb), allButtons, false),
      devices(clock, processor.notices, poster()), player(processor, clock, devices, poster()),
      study(clock, player, poster(true)) {
  if (arguments.asStrip)
    processor.project.setFolded(true);
  editor = std::make_unique<Editor>(processor, editorOptions());
  setUsingNativeTitleBar(true);
  setResizable(true, false);
  setContentNonOwned(editor.get(), true);
  centreWithSize(editor->getWidth(), editor->getHeight());
  // Only now, since a window manager may hold on to the first size that it is told.
  addToDesktop();
  setVisible(true);

  if (arguments.action == Arguments::Action::playDemo)
    player.playDemo();
  else if (arguments.action == Arguments::Action::playFile)
    player.open(arguments.choice);
  else
    player.meterInput();
}

App::~App() {
  clearContentComponent();
  editor.reset();
}

void App::closeButtonPressed() {
  juce::JUCEApplicationBase::quit();
}

Post App::poster(bool urgent) {
  return {[this, urgent](std::string_view line) {
    if (!editor)
      return;
    editor->post(line);
    if (urgent)
      editor->hurry();
  }};
}

EditorOptions App::editorOptions() {
  const auto onHello = [this] {
    devices.announce();
    player.announce();
    remote.announce();
  };
  const auto onDrop = [this](const juce::StringArray& paths) {
    if (editor->showsStrip())
      player.open({juce::File(paths[0]), {}, false});
    else
      poster()(jsonObject({{"type", "dropped"}, {"paths", paths}}));
  };
  const auto onMessage = [this](const juce::var& message) { return receive(message); };
  const auto onSpace = [this] { player.receive(PlayerMessage::togglePlaying, {}); };
  const auto onFormChanged = [this](WindowSize least) {
    setFullScreen(false);
    setResizeLimits(least.width, least.height + titleBarPixels, maxWindowSize.width, maxWindowSize.height);
  };
  return {appPage(), "app", onHello, onMessage, onDrop, onSpace, onFormChanged};
}

bool App::receive(const juce::var& message) {
  return route(message["type"].toString().toStdString(),
               [&](auto type) { partFor(type).receive(type, message); });
}

void App::receive(WindowMessage type, const juce::var& message) {
  switch (type) {
  case WindowMessage::chooseFiles:
    return chooseFiles(message);
  }
}

void App::chooseFiles(const juce::var& request) {
  if (std::exchange(choosing, true))
    return poster()(replyTo(request, juce::StringArray()));
  using Browser = juce::FileBrowserComponent;
  const int many = request["many"] ? Browser::canSelectMultipleItems : 0;
  chooser = std::make_unique<juce::FileChooser>(textOf(request["title"]), lastFolder);
  chooser->launchAsync(Browser::openMode | Browser::canSelectFiles | many,
                       [this, request](const juce::FileChooser& done) {
                         choosing = false;
                         juce::StringArray paths;
                         for (const auto& file : done.getResults()) {
                           paths.add(file.getFullPathName());
                           lastFolder = file.getParentDirectory();
                         }
                         poster()(replyTo(request, paths));
                       });
}

} // namespace needlework::app
