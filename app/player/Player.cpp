#include "player/Player.h"

#include "Places.h"

namespace needlework::app {

Player::Player(Processor& meter, AudioClock& audioClock, Devices& soundDevices, Post poster)
    : processor(meter), clock(audioClock), devices(soundDevices), post(std::move(poster)),
      input(meter, soundDevices) {
  startTimerHz(20);
}

Player::~Player() {
  clock.drive(nullptr);
}

void Player::meterInput() {
  clock.drive(nullptr);
  opening.reset();
  seekSeconds.reset();
  file.reset();
  processor.session.reset();
  connect();
}

void Player::open(const FileChoice& choice) {
  seekSeconds.reset();
  opening = std::make_unique<FileSource>(processor.session, choice, 0);
  opening->playing = true;
}

void Player::playDemo() {
  open({shareFolder().getChildFile("demo.wav"), {}, true});
}

void Player::suspend() {
  suspended = true;
  clock.drive(nullptr);
  for (auto* source : {file.get(), opening.get()})
    if (source != nullptr)
      source->playing = false;
  devices.use(Devices::Direction::output);
}

void Player::resume() {
  if (std::exchange(suspended, false))
    connect();
}

void Player::connect() {
  started = true;
  if (suspended)
    return;
  devices.use(file ? Devices::Direction::output : Devices::Direction::input);
  clock.drive(file ? static_cast<Source*>(file.get()) : &input);
}

void Player::receive(PlayerMessage type, const juce::var& message) {
  switch (type) {
  case PlayerMessage::hostKey:
  case PlayerMessage::togglePlaying:
    return togglePlaying();
  case PlayerMessage::seek:
    return seek(message["seconds"]);
  case PlayerMessage::openFile:
    return openChosen(message);
  case PlayerMessage::playDemo:
    return playDemo();
  case PlayerMessage::meterInput:
    return meterInput();
  }
}

void Player::openChosen(const juce::var& message) {
  juce::StringArray paths{textOf(message["path"])};
  for (int index = 0; index < message["others"].size(); ++index)
    paths.add(textOf(message["others"][index]));
  if (!std::all_of(paths.begin(), paths.end(), juce::File::isAbsolutePath))
    return;
  const juce::File first(paths.strings.removeAndReturn(0));
  open({first, paths, false});
}

void Player::togglePlaying() {
  if (!file || suspended)
    return;
  if (!opening && file->hasEnded())
    seek(0);
  auto& source = seekSeconds ? opening : file;
  if (source)
    source->playing = !source->playing;
}

void Player::seek(double seconds) {
  if (!file || suspended || (opening && !seekSeconds))
    return;
  const bool wasPlaying = (seekSeconds ? opening : file)->playing.exchange(false);
  seekSeconds = seconds > 0 ? std::min(seconds, file->header().seconds) : 0;
  opening = std::make_unique<FileSource>(processor.session, file->choice, *seekSeconds);
  opening->playing = wasPlaying;
}

void Player::timerCallback() {
  if (opening && opening->state() != FileSource::State::opening && !suspended)
    takeOpened();
  if (file && file->awaitsChange() && !suspended)
    changeFormat();
  if (file && file->hasEnded() && file->playing.exchange(false)) {
    tell(file->laterNotes());
    if (file->problem().isNotEmpty())
      warn(*file, file->problem() + ". The readings cover only what was played.");
  }
  if (toJsonLine(status()) != announced)
    announce();
}

void Player::takeOpened() {
  auto next = std::move(opening);
  const bool isSeek = std::exchange(seekSeconds, std::nullopt).has_value();
  if (next->state() == FileSource::State::failed) {
    warn(*next, next->problem());
    if (!started)
      meterInput();
    return;
  }
  // A seek opens the file again, and it may have been replaced meanwhile.
  const bool changes = !file || !(next->header().format == file->header().format);
  const bool isNew = !isSeek || (changes && next->modified != file->modified);
  clock.drive(nullptr);
  file = std::move(next);
  if (isNew) {
    processor.session.reset();
    tell(file->header().notes);
  }
  if (isNew || changes)
    prepareMeter();
  connect();
}

/** The measurement goes on. The listener hears a short gap, and the meter misses nothing. */
void Player::changeFormat() {
  tell(file->laterNotes());
  clock.drive(nullptr);
  file->change();
  prepareMeter();
  connect();
}

void Player::prepareMeter() {
  if (const auto problem = processor.session.prepare(file->header().format))
    warn(*file, *problem);
}

void Player::tell(const juce::StringArray& notes) {
  for (const auto& note : notes)
    warn(*file, note);
}

void Player::warn(const FileSource& source, const juce::String& problem) {
  processor.notices.warn((source.choice.file.getFileName() + ": " + problem).toStdString());
}

juce::var Player::status() const {
  const auto* shown = seekSeconds ? opening.get() : file.get();
  const bool playing = shown != nullptr && shown->playing;
  const char* source = !file ? "input" : file->choice.looped ? "demo" : "file";
  const double seconds = seekSeconds ? *seekSeconds : file ? file->positionSeconds() : 0;
  return jsonObject(
      {{"type", "player"},
       {"source", source},
       {"name", file ? file->choice.file.getFileName() : juce::String()},
       {"opening", opening && !seekSeconds ? opening->choice.file.getFileName() : juce::String()},
       {"playing", playing},
       // In whole seconds, since each change costs the page a redraw.
       {"seconds", playing ? std::floor(seconds) : seconds},
       {"totalSeconds", file ? file->header().seconds : 0}});
}

void Player::announce() {
  const auto message = status();
  announced = toJsonLine(message);
  post(message);
}

} // namespace needlework::app
