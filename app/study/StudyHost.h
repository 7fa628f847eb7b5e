#pragma once

#include "player/Player.h"
#include "study/ElementLoader.h"
#include "study/MidiInputs.h"
#include "study/Trial.h"

namespace needlework::app {

/** Does for the Study view what a page cannot: audio, MIDI and files. Message thread. */
class StudyHost final : private juce::Timer {
public:
  StudyHost(AudioClock& audioClock, Player& filePlayer, Post poster);
  ~StudyHost() override;

  void receive(StudyMessage type, const juce::var& message);

private:
  void timerCallback() override;
  void loadElements(const juce::var& request);
  void takeElements();
  void startTrial(const juce::var& request);
  void followTrial(Trial& running);
  void stopTrial(const juce::var& recording);
  void leave();

  AudioClock& clock;
  Player& player;
  const Post post;

  Elements elements;
  std::unique_ptr<ElementLoader> loader;
  juce::var loadRequest;

  std::unique_ptr<Trial> trial;
  juce::var trialRequest;
  int announcedSeconds = -1;
  std::unique_ptr<MidiInputs> midi;
};

} // namespace needlework::app
