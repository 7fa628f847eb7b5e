#include "Arguments.h"

namespace needlework::app {

const char* const usage = R"(Usage: needlework-app [--strip] [--demo | FILE [--layout NAME] [--streams 1,2]]

Meters the audio input, a file, or a synthesised demo programme.

  --strip         open as the strip, a small window with the needles and bars
  --demo          play the demo programme
  --layout NAME   override the file's channel layout, such as 5.1 or L,C,R,Ls,Rs,LFE
  --streams 1,2   join these audio streams of the file as channels
  --version       print the version
  --help          print this
)";

namespace {

using Action = Arguments::Action;

/** `File::getChildFile` would take a leading tilde for a home folder. */
juce::File localFile(const juce::String& name) {
  return juce::File::getCurrentWorkingDirectory().getChildFile(name.startsWithChar('~') ? "./" + name : name);
}

Arguments refusal(const juce::String& problem) {
  return {Action::refuse, {}, problem};
}

} // namespace

Arguments parseArguments(juce::StringArray words) {
  Arguments result;
  bool flagsEnded = false;
  while (!words.isEmpty()) {
    const auto word = words.strings.removeAndReturn(0);
    const auto name = word.upToFirstOccurrenceOf("=", false, false);
    const bool isFlag = !flagsEnded && word.startsWithChar('-') && !localFile(word).existsAsFile();
    if (!isFlag || word == "--demo") {
      if (result.action != Action::meterInput)
        return refusal("give one file, or --demo");
      result.action = isFlag ? Action::playDemo : Action::playFile;
      result.choice.file = localFile(word);
    } else if (word == "--strip") {
      result.asStrip = true;
    } else if (word == "--") {
      flagsEnded = true;
    } else if (word == "--help" || word == "-h") {
      return {Action::showHelp, {}, {}};
    } else if (word == "--version") {
      return {Action::showVersion, {}, {}};
    } else if (name != "--layout" && name != "--streams") {
      return refusal("unknown option " + word + "; see --help");
    } else if (word == name && words.isEmpty()) {
      return refusal(name + " needs a value");
    } else {
      result.choice.options.add(word == name ? name + "=" + words.strings.removeAndReturn(0) : word);
    }
  }
  if (result.action != Action::playFile && !result.choice.options.isEmpty())
    return refusal("--layout and --streams go with a file");
  if (result.action == Action::playFile && !result.choice.file.existsAsFile())
    return refusal(result.choice.file.getFullPathName() +
                   (result.choice.file.isDirectory() ? ": is a folder" : ": no such file"));
  return result;
}

} // namespace needlework::app
