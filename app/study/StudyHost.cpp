#include "study/StudyHost.h"

#include "study/StudyFiles.h"

namespace needlework::app {
namespace {

constexpr int maxElements = 7;
constexpr int displayHz = 60;

juce::var describe(const Element& element) {
  return jsonObject({{"path", element.path},
                     {"seconds", static_cast<double>(element.left.size()) / trialRate},
                     {"loudnessLufs", element.loudnessLufs},
                     {"maxMomentaryLu", element.maxMomentaryLu},
                     {"shortened", element.shortened},
                     {"problem", element.problem}});
}

} // namespace

StudyHost::StudyHost(AudioClock& audioClock, Player& filePlayer, Post poster)
    : clock(audioClock), player(filePlayer), post(std::move(poster)) {}

StudyHost::~StudyHost() {
  clock.drive(nullptr);
}

void StudyHost::receive(StudyMessage type, const juce::var& message) {
  switch (type) {
  case StudyMessage::fader:
    if (trial)
      trial->setFader(message["db"]);
    return;
  case StudyMessage::loadElements:
    return loadElements(message);
  case StudyMessage::enterBooth:
    return player.suspend();
  case StudyMessage::leaveBooth:
    return leave();
  case StudyMessage::playTrial:
    return startTrial(message);
  case StudyMessage::stopTrial:
    return stopTrial({});
  case StudyMessage::listenToMidi:
    midi.reset();
    midi = std::make_unique<MidiInputs>(post);
    return post(replyTo(message, midi->names()));
  case StudyMessage::listStudies:
    return post(replyTo(message, listStudyFiles()));
  case StudyMessage::readStudyFile:
    return post(replyTo(message, readStudyFile(textOf(message["folder"]), textOf(message["name"]))));
  case StudyMessage::writeStudyFile:
    const auto result = writeStudyFile(textOf(message["folder"]), textOf(message["name"]),
                                       textOf(message["text"]), message["replace"]);
    return post(replyTo(message, result.getErrorMessage()));
  }
}

void StudyHost::leave() {
  stopTrial({});
  midi.reset();
  player.resume();
}

void StudyHost::loadElements(const juce::var& request) {
  juce::StringArray paths;
  for (int index = 0; index < std::min(request["paths"].size(), maxElements); ++index)
    paths.add(textOf(request["paths"][index]));
  if (loader)
    post(replyTo(loadRequest, {}));
  loader = std::make_unique<ElementLoader>(paths, elements);
  loadRequest = request;
  startTimerHz(displayHz);
}

void StudyHost::takeElements() {
  elements = *loader->result();
  loader.reset();
  juce::Array<juce::var> descriptions;
  for (const auto& element : elements)
    descriptions.add(describe(*element));
  post(replyTo(loadRequest, descriptions));
}

void StudyHost::startTrial(const juce::var& request) {
  stopTrial({});
  std::vector<Trial::Step> programme;
  const auto& steps = request["steps"];
  for (int index = 0; index < std::min(steps.size(), maxElements); ++index) {
    const auto chosen = static_cast<size_t>(static_cast<int>(steps[index]["element"]));
    if (chosen < elements.size() && elements[chosen]->problem.isEmpty())
      programme.push_back({elements[chosen], steps[index]["offsetDb"]});
  }
  if (programme.empty() || static_cast<int>(programme.size()) != steps.size())
    return post(replyTo(request, {}));

  trial = std::make_unique<Trial>(programme, request["faderDb"]);
  for (size_t index = 0; index < settingSpecs.size(); ++index)
    if (const auto& value = request["settings"][settingSpecs[index].id]; !value.isVoid())
      trial->meter.set(static_cast<Setting>(index), value);
  trialRequest = request;
  announcedSeconds = -1;
  player.suspend();
  clock.drive(trial.get());
  startTimerHz(displayHz);
}

void StudyHost::stopTrial(const juce::var& recording) {
  if (!trial)
    return;
  clock.drive(nullptr);
  trial.reset();
  post(replyTo(trialRequest, recording));
}

void StudyHost::followTrial(Trial& running) {
  running.meter.housekeep();
  // Only the moving meters reach the page: it never has the trial's integrated loudness to show.
  if (const auto frames = running.feed.take().frames; !frames.empty())
    post.line(frames);
  if (const auto seconds = static_cast<int>(running.seconds());
      std::exchange(announcedSeconds, seconds) != seconds)
    post(jsonObject({{"type", "trialTime"}, {"seconds", seconds}}));
  if (running.hasEnded()) {
    clock.drive(nullptr);
    stopTrial(running.recording());
  }
}

void StudyHost::timerCallback() {
  if (loader && loader->result() != nullptr)
    takeElements();
  if (trial)
    followTrial(*trial);
  if (!loader && !trial)
    stopTimer();
}

} // namespace needlework::app
