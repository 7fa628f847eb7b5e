#include "Arguments.h"

namespace needlework::app {

const char* const usage = R"(Usage: needlework-app [--strip] [--demo | FILE | --join FILE...] [OPTION...]

Meters the audio input, a file, or a synthesised demo programme.

  --strip         open as the strip, a small window with the needles and bars
  --demo          play the demo programme
  --layout NAME   override the file's channel layout, such as 5.1 or L,C,R,Ls,Rs,LFE
  --streams 1,2   join these audio streams of the file as channels
  --join          play these mono files as the channels of one programme
  --allow-damage  play what is left of a damaged file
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
  auto& options = result.choice.options;
  juce::Array<juce::File> files;
  bool flagsEnded = false;
  while (!words.isEmpty()) {
    const auto word = words.strings.removeAndReturn(0);
    const auto name = word.upToFirstOccurrenceOf("=", false, false);
    const bool isFlag = !flagsEnded && word.startsWithChar('-') && !localFile(word).existsAsFile();
    if (!isFlag) {
      files.add(localFile(word));
    } else if (word == "--demo") {
      result.action = Action::playDemo;
    } else if (word == "--join" || word == "--allow-damage") {
      options.add(word);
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
      options.add(word == name ? name + "=" + words.strings.removeAndReturn(0) : word);
    }
  }
  if (files.isEmpty())
    return options.isEmpty()
               ? result
               : refusal(options[0].upToFirstOccurrenceOf("=", false, false) + " goes with a file");
  if (result.action == Action::playDemo || (files.size() > 1 && !options.contains("--join")))
    return refusal("give one file, or --demo; or --join, for the files of one mix");
  for (const auto& file : files)
    if (!file.existsAsFile())
      return refusal(file.getFullPathName() + (file.isDirectory() ? ": is a folder" : ": no such file"));
  result.action = Action::playFile;
  result.choice.file = files.removeAndReturn(0);
  for (const auto& file : files)
    options.add(file.getFullPathName());
  return result;
}

} // namespace needlework::app
