#include "Session.h"

#include "Glance.h"
#include "day/DayFiles.h"
#include "day/DayJson.h"
#include "generated/Presets.h"
#include "record/Files.h"
#include "session/EditorFeed.h"

#include <mutex>

namespace needlework {
namespace {

using Loan = SharedMeter::Loan;
using Clock = std::chrono::steady_clock;
using Lock = std::lock_guard<std::mutex>;

/** At the lowest sample rate this is 2 s, well inside what the queues hold. */
constexpr size_t offlineChunkFrames = 16384;
/** A host that splits its blocks at a loop's end may name that end a little early. */
constexpr double loopSlackSeconds = 0.0005;
constexpr int libraryDecimals = 6;
constexpr std::chrono::seconds stalledDiskTime(2);

template <class WriteMembers>
std::string objectJson(WriteMembers members) {
  JsonWriter json(libraryDecimals);
  json.object([&] { members(json); });
  return std::move(json.text);
}

} // namespace

struct Session::Parts {
  SharedMeter shared;
  /** The audio thread's own. */
  std::optional<HostTimeline::Loop> loop;

  /** Taken last, so that nobody waits long for the limits. */
  std::mutex presetMutex;
  std::optional<Limits> namedPreset;

  /** Guards the members from here to `logMutex`, and makes all other threads one control thread. */
  std::mutex control;
  Recorder recorder{shared, [this] { return Rules{limits(), shared.get(Setting::silenceSeconds)}; }};
  std::string logFolder, logOwner, writtenFolder;
  std::optional<Clock::time_point> writingSince;
  LogStatus logStatus;
  uint64_t lastActivity = 0, refreshedActivity = 0;

  /** Taken before `control`, and held while the disk is waited for. */
  std::mutex logMutex;
  LogWriter log;
  DayWriter dayWriter;
  uint64_t writtenRevision = 0;

  /** Splits a block in which a loop wraps. */
  Limits limits() {
    if (const auto position = static_cast<size_t>(shared.get(Setting::preset));
        position < parameterPresets().size())
      return parameterPresets()[position];
    const bool limitsShortTerm = shared.get(Setting::customLimitsShortTerm) != 0;
    const Lock lock(presetMutex);
    return namedPreset.value_or(Limits{
        "Custom", shared.get(Setting::customTargetLufs), shared.get(Setting::customToleranceLu),
        shared.get(Setting::customMaxTruePeakDbtp),
        limitsShortTerm ? std::optional(shared.get(Setting::customMaxShortTermLufs)) : std::nullopt, "{}"});
  }

  template <class Sample>
  void process(const Sample* const* channels, size_t frames, Transport transport) {
    const Format& format = shared.preparedFormat();
    const double left =
        loop && transport.rolling ? loop->endSeconds - transport.timelineSeconds.value_or(NAN) : NAN;
    if (!(left > 0 && left + loopSlackSeconds < static_cast<double>(frames) / format.sampleRate) ||
        !shared.isPrepared())
      return measure(channels, frames, transport);

    const auto head = static_cast<size_t>(std::llround(left * format.sampleRate));
    measure(channels, head, transport);
    std::array<const Sample*, maxChannels> tail{};
    for (size_t channel = 0; channel < format.channels.size(); ++channel)
      tail[channel] = channels[channel] + head;
    transport.advance(left);
    transport.timelineSeconds = loop->startSeconds;
    measure(tail.data(), frames - head, transport);
  }

  template <class Sample>
  void measure(const Sample* const* channels, size_t frames, Transport transport) {
    if (!transport.offline || frames == 0)
      return shared.process(channels, frames, transport);

    const Lock lock(control);
    const Format& format = shared.preparedFormat();
    std::array<const Sample*, maxChannels> chunk{};
    for (size_t first = 0; first < frames && shared.isPrepared(); first += offlineChunkFrames) {
      for (size_t channel = 0; channel < format.channels.size(); ++channel)
        chunk[channel] = channels[channel] + first;
      shared.process(chunk.data(), std::min(offlineChunkFrames, frames - first), transport);
      recorder.drain();
      transport.advance(offlineChunkFrames / format.sampleRate);
    }
    recorder.timelines.keepPace(transport.rolling);
  }

  /** Holds `control` while `use` has the day, with all that has ended filed. */
  template <class Use>
  auto withDay(Use use) {
    const Lock lock(control);
    recorder.drain();
    return use(recorder.day);
  }

  /** When the audio stops between two rows, the headline must still come to include its end. */
  void refreshIfIdle() {
    const uint64_t activity = shared.activity();
    if (activity == lastActivity && activity != refreshedActivity) {
      const Loan loan(shared);
      loan->offerOpenSlot(loan.sink());
      refreshedActivity = activity;
    }
    lastActivity = activity;
  }

  /** After a change of measurement, or for a caller that reads once. */
  void settleTimeline() {
    {
      const Loan loan(shared);
      loan->offerOpenSlot(loan.sink());
    }
    recorder.drain();
    recorder.timelines.settle();
  }

  template <class Read>
  Problem load(Read read, void (Recorder::*use)(LoadedMeasurement)) {
    LoadedMeasurement loaded;
    try {
      read(loaded);
    } catch (const BadData& error) {
      return error.what();
    }
    const Lock lock(control);
    (recorder.*use)(std::move(loaded));
    return std::nullopt;
  }
};

Session::Session() : parts(std::make_shared<Parts>()) {}
Session::~Session() = default;

std::shared_ptr<Session> Session::share() const {
  return std::shared_ptr<Session>(new Session(parts));
}

Problem Session::prepare(const Format& format) {
  const Lock lock(parts->control);
  parts->recorder.makeRoomForSlots();
  return parts->shared.prepare(format);
}

void Session::process(const float* const* channels, size_t frames, const Transport& transport) {
  parts->process(channels, frames, transport);
}

void Session::process(const double* const* channels, size_t frames, const Transport& transport) {
  parts->process(channels, frames, transport);
}

void Session::describeTimeline(const HostTimeline& timeline) {
  parts->loop = timeline.loop;
  parts->recorder.timelines.describe(timeline);
}

void Session::set(Setting setting, double value) {
  parts->shared.set(setting, value);
}

double Session::get(Setting setting) const {
  return parts->shared.get(setting);
}

void Session::setNamedPreset(const std::optional<Limits>& preset) {
  const Lock lock(parts->presetMutex);
  parts->namedPreset = preset;
}

std::optional<Limits> Session::namedPreset() const {
  const Lock lock(parts->presetMutex);
  return parts->namedPreset;
}

Limits Session::limits() const {
  return parts->limits();
}

Headline Session::headline() const {
  Headline headline = parts->shared.headline();
  parts->recorder.timelines.amend(headline);
  return headline;
}

MeasurementId Session::currentMeasurement() const {
  return parts->shared.measurements().current;
}

void Session::reset() {
  const Lock lock(parts->control);
  {
    const Loan loan(parts->shared);
    loan->reset(loan.sink());
  }
  parts->settleTimeline();
}

void Session::nextProgramme(const std::string& name) {
  const Lock lock(parts->control);
  MeasurementId next = 0;
  {
    const Loan loan(parts->shared);
    loan->reset(loan.sink(), 0);
    next = loan->measurement().id;
  }
  parts->recorder.drain();
  parts->recorder.day.name(next, name);
}

void Session::requestReset() {
  parts->shared.requestReset();
}

bool Session::undoReset() {
  const Lock lock(parts->control);
  const bool undone = Loan(parts->shared)->undoReset();
  parts->settleTimeline();
  return undone;
}

std::vector<uint8_t> Session::save() {
  const Lock lock(parts->control);
  return parts->recorder.save();
}

Problem Session::restore(const uint8_t* bytes, size_t size) {
  return parts->load([&](LoadedMeasurement& loaded) { loaded.readState(bytes, size); }, &Recorder::restore);
}

void Session::renameProgramme(uint64_t id, const std::string& name) {
  parts->withDay(
      [&](Day& day) { id == 0 ? day.name(day.currentMeasurement(), name) : day.rename(id, name); });
}

void Session::removeProgramme(uint64_t id) {
  parts->withDay([&](Day& day) { day.remove(id); });
}

std::string Session::programmeName() {
  return parts->withDay([](Day& day) { return day.currentLabel().name; });
}

Programmes Session::programmes() {
  return parts->withDay([](Day& day) { return day.saved(); });
}

void Session::addProgrammes(const Programmes& saved) {
  parts->withDay([&](Day& day) { day.merge(saved); });
}

std::string Session::dayJson(size_t most) {
  return parts->withDay([&](Day& day) {
    return objectJson([&](JsonWriter& json) { writeDay(json, day.currentLabel().name, day.listed(most)); });
  });
}

Session::Rebuilt Session::rebuildProgrammes(const std::string& folder) {
  const DayRecord known = parts->withDay([](Day& day) { return DayRecord{day.currentLabel(), day.saved()}; });
  const RebuiltDay found = rebuildDay(pathOf(folder), known, parts->recorder.rules());
  return {parts->withDay([&](Day& day) { return day.merge(found.programmes); }), found.problems};
}

RaisedAlarms Session::raisedAlarms() {
  const Lock lock(parts->control);
  parts->recorder.drain();
  return parts->recorder.alarmWatch.raised();
}

std::string Session::raisedAlarmsJson() {
  return objectJson([&](JsonWriter& json) { writeRaisedAlarms(json, raisedAlarms()); });
}

std::string Session::finalAlarmsJson() {
  const Lock lock(parts->control);
  JsonWriter json(libraryDecimals);
  writeAlarms(json, findAlarms(parts->recorder.finalHistory(), parts->recorder.rules()));
  return std::move(json.text);
}

Problem Session::resume(const uint8_t* bytes, size_t size) {
  return parts->load([&](LoadedMeasurement& loaded) { loaded.readState(bytes, size); }, &Recorder::resume);
}

MeasurementSummary Session::summary() {
  const Lock lock(parts->control);
  const Figures figures = parts->recorder.figures();
  const History& history = parts->recorder.history(figures.measurement);
  const auto last = history.after(std::max<uint64_t>(history.rowCount(), 1) - 1);
  const uint32_t endedAt = last.empty() ? 0 : last.back().point.clockSeconds;
  return {figures.measurement, figures.seconds, figures.integrated,
          endedAt != 0 ? std::optional<double>(endedAt) : std::nullopt};
}

bool Session::isUnderWay() {
  const Lock lock(parts->control);
  const Loan loan(parts->shared);
  return !loan.awaitsAudio() && loan->holdsProgramme();
}

uint64_t Session::rowsOfSound() {
  const Lock lock(parts->control);
  parts->recorder.drain();
  return parts->recorder.rowsOfSound;
}

void Session::setLogOwner(const std::string& digits) {
  const Lock lock(parts->control);
  parts->logOwner = digits;
}

void Session::setLogFolder(const std::string& folder) {
  const Lock lock(parts->control);
  if (folder == parts->logFolder)
    return;
  parts->recorder.drain();
  parts->logFolder = folder;
  parts->logStatus = {folder, {}, {}};
  parts->recorder.logRows.on = !folder.empty();
}

Problem Session::resumeFromLog(const std::string& file) {
  return parts->load(
      [&](LoadedMeasurement& loaded) {
        loaded.replayLog(file);
        const auto folder = pathOf(file).parent_path();
        loaded.label.name = nameInFolder(folder, loaded.label.key).value_or(loaded.label.name);
      },
      &Recorder::resume);
}

bool Session::keepHistory() {
  const Lock lock(parts->control);
  parts->refreshIfIdle();
  parts->recorder.makeRoomForSlots();
  parts->recorder.drain();
  parts->recorder.timelines.keep();
  if (parts->writingSince && Clock::now() - *parts->writingSince > stalledDiskTime)
    parts->logStatus.problem = "The on-air log's disk does not answer. Metering goes on.";
  return !parts->logFolder.empty() || !parts->writtenFolder.empty();
}

void Session::writeLog() {
  const Lock logLock(parts->logMutex);
  LogWriter::Work work;
  std::optional<DayRecord> dayNews;
  {
    const Lock lock(parts->control);
    const MeasurementId current = parts->shared.measurements().current;
    parts->recorder.drain();
    work = {parts->logFolder, parts->logOwner, parts->recorder.logRows.take(),
            parts->recorder.history(current).rowCount() > 0 ? current : 0};
    Day& day = parts->recorder.day;
    work.currentKey = work.current != 0 ? day.key(current) : 0;
    if (std::exchange(parts->writtenRevision, day.revision()) != day.revision())
      dayNews = DayRecord{day.currentLabel(), day.saved()};
    parts->writingSince = Clock::now();
  }
  parts->log.write(work, [this](MeasurementId measurement) {
    const Lock lock(parts->control);
    return parts->recorder.save(measurement);
  });
  parts->dayWriter.write(work.folder, std::move(dayNews));
  const Lock lock(parts->control);
  parts->writingSince.reset();
  parts->writtenFolder = work.folder;
  if (work.folder == parts->logFolder)
    parts->logStatus = parts->log.status();
}

std::string Session::logStatusJson() {
  const Lock lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeLogStatus(json, parts->logStatus); });
}

Feed::Feed(Session& watched) : session(watched), feed(std::make_unique<EditorFeed>()) {
  const Lock lock(session.parts->control);
  session.parts->recorder.drain();
  session.parts->recorder.watchers.insert(&feed->frames);
}

Feed::~Feed() {
  const Lock lock(session.parts->control);
  session.parts->recorder.watchers.erase(&feed->frames);
}

Feed::News Feed::take() {
  Session::Parts& parts = *session.parts;
  const Lock lock(parts.control);
  return feed->takeNews(parts.shared, parts.recorder, parts.logStatus);
}

Glance::Glance(Session& watched) : session(watched) {
  const Lock lock(session.parts->control);
  session.parts->recorder.drain();
  session.parts->recorder.watchers.insert(&frames);
}

Glance::~Glance() {
  const Lock lock(session.parts->control);
  session.parts->recorder.watchers.erase(&frames);
}

std::vector<Frame> Glance::takeFrames() {
  const Lock lock(session.parts->control);
  session.parts->recorder.drain();
  return std::exchange(frames, {});
}

Glance::Status Glance::status() {
  Session::Parts& parts = *session.parts;
  const Lock lock(parts.control);
  const Format format = Loan(parts.shared)->format();
  return {format, parts.recorder.programmeFigures(), parts.logStatus.problem};
}

void Session::trace(bool tracing) {
  const Lock lock(parts->control);
  parts->recorder.drain();
  parts->recorder.tracedFrames.turn(tracing);
}

std::string Session::takeTraceJson() {
  const Lock lock(parts->control);
  parts->recorder.drain();
  const std::vector<Frame> frames = parts->recorder.tracedFrames.take();
  JsonWriter json(libraryDecimals);
  json.array(frames.size(), [&](size_t index) { json.object([&] { writeFrame(json, frames[index]); }); });
  return std::move(json.text);
}

std::string Session::frameJson() {
  const Lock lock(parts->control);
  const Frame frame = Loan(parts->shared)->frame();
  return objectJson([&](JsonWriter& json) { writeFrame(json, frame); });
}

std::string Session::figuresJson() {
  const Lock lock(parts->control);
  parts->settleTimeline();
  return objectJson([&](JsonWriter& json) { writeFigures(json, parts->recorder.figures()); });
}

Figures Session::finalFigures() {
  const Lock lock(parts->control);
  return parts->recorder.finalFigures();
}

std::string Session::finalFiguresJson() {
  return objectJson([&](JsonWriter& json) { writeFigures(json, finalFigures()); });
}

std::string Session::finalHistoryJson() {
  const Lock lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeHistory(json, parts->recorder.finalHistory()); });
}

std::string Session::historyJson(double lastSeconds) {
  const Lock lock(parts->control);
  const MeasurementId measurement = Loan(parts->shared)->measurement().id;
  parts->recorder.drain();
  const History& history = parts->recorder.history(measurement);
  const double skipped = std::max(0.0, static_cast<double>(history.rowCount()) - lastSeconds * rowsPerSecond);
  return objectJson(
      [&](JsonWriter& json) { writeHistory(json, history.after(static_cast<uint64_t>(skipped))); });
}

std::string Session::blocksJson() {
  const Lock lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeBlockDistribution(json, parts->recorder.blockGroups()); });
}

} // namespace needlework
