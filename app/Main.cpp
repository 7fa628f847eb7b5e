#include "App.h"

#include <atomic>
#include <csignal>
#include <iostream>

namespace needlework::app {
namespace {

constexpr int exitBadInput = 2;

std::atomic<bool> toldToEnd{false};

bool hasDisplay() {
#if JUCE_LINUX
  // JUCE would try display 0, which need not be this user's.
  if (juce::SystemStats::getEnvironmentVariable("DISPLAY", {}).isEmpty())
    return false;
#endif
  return juce::Desktop::getInstance().getDisplays().getPrimaryDisplay() != nullptr;
}

class Application final : public juce::JUCEApplication, private juce::Timer {
public:
  const juce::String getApplicationName() override { return "Needlework"; }
  const juce::String getApplicationVersion() override { return JucePlugin_VersionString; }

  void initialise(const juce::String& /*commandLine*/) override {
    const auto arguments = parseArguments(getCommandLineParameterArray());
    if (arguments.action == Arguments::Action::showHelp)
      std::cout << usage;
    else if (arguments.action == Arguments::Action::showVersion)
      std::cout << getApplicationVersion() << '\n';
    else if (arguments.action == Arguments::Action::refuse)
      refuse(arguments.problem);
    else if (!hasDisplay())
      refuse("there is no display; `needlework measure FILE` needs none");
    else
      return start(arguments);
    quit();
  }

  void shutdown() override { app.reset(); }

private:
  void start(const Arguments& arguments) {
    app = std::make_unique<App>(arguments);
    // So that settings are saved at log-out too.
    std::signal(SIGTERM, [](int) { toldToEnd = true; });
    startTimerHz(4);
  }

  void refuse(const juce::String& problem) {
    std::cerr << "needlework-app: " << problem << '\n';
    setApplicationReturnValue(exitBadInput);
  }

  void timerCallback() override {
    if (toldToEnd)
      quit();
  }

  std::unique_ptr<App> app;
};

} // namespace
} // namespace needlework::app

// The modules are compiled for a plugin, where JUCE's own macro for this makes no entry point.
#if JUCE_WINDOWS
int __stdcall WinMain(struct HINSTANCE__*, struct HINSTANCE__*, char*, int) {
#else
int main(int argc, const char* argv[]) {
#endif
  juce::JUCEApplicationBase::createInstance = []() -> juce::JUCEApplicationBase* {
    return new needlework::app::Application();
  };
#if JUCE_WINDOWS
  return juce::JUCEApplicationBase::main();
#else
  return juce::JUCEApplicationBase::main(argc, argv);
#endif
}
