#pragma once

#include "player/FileSource.h"
#include "player/InputSource.h"

namespace needlework::app {

/** Chooses what the meter hears: the input, a file or the demo. Message thread. */
class Player final : private juce::Timer {
public:
  Player(Processor& meter, AudioClock& audioClock, Devices& soundDevices, Post poster);
  ~Player() override;

  /** Each new source begins a new measurement, which Undo reset takes back. */
  void meterInput();
  void open(const FileChoice& choice);
  void playDemo();

  /** Leaves the clock and the output to someone else, until `resume`. */
  void suspend();
  void resume();

  void receive(PlayerMessage type, const juce::var& message);
  void announce();

private:
  void timerCallback() override;
  void takeOpened();
  void changeFormat();
  void prepareMeter();
  void connect();
  void openChosen(const juce::var& message);
  void togglePlaying();
  void seek(double seconds);
  void tell(const juce::StringArray& notes);
  void warn(const FileSource& source, const juce::String& problem);
  juce::var status() const;

  Processor& processor;
  AudioClock& clock;
  Devices& devices;
  const Post post;

  InputSource input;
  /** Null while the input is metered. */
  std::unique_ptr<FileSource> file;
  /** Takes the place of `file` once it has opened. If it fails, what was there goes on. */
  std::unique_ptr<FileSource> opening;
  /** Set if `opening` is the same file at another position. */
  std::optional<double> seekSeconds;
  bool started = false;
  bool suspended = false;
  std::string announced;
};

} // namespace needlework::app
