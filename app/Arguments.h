#pragma once

#include "player/Decoder.h"

namespace needlework::app {

struct Arguments {
  enum class Action { meterInput, playDemo, playFile, showHelp, showVersion, refuse };
  Action action = Action::meterInput;
  FileChoice choice;
  /** Why they are refused. */
  juce::String problem;
  bool asStrip = false;
};

extern const char* const usage;

Arguments parseArguments(juce::StringArray words);

} // namespace needlework::app
