#include "Session.h"

#include "generated/Presets.h"
#include "session/EditorFeed.h"

#include <mutex>

namespace needlework {
namespace {

using Loan = SharedMeter::Loan;
using Clock = std::chrono::steady_clock;
using Lock = std::lock_guard<std::mutex>;

/** At the lowest sample rate this is 2 s, well inside what the queues hold. */
constexpr size_t offlineChunkFrames = 16384;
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

  /** Taken last, so that nobody waits long for the limits. */
  std::mutex presetMutex;
  std::optional<Limits> namedPreset;

  /** Guards the members from here to `logMutex`, and makes all other threads one control thread. */
  std::mutex control;
  Recorder recorder{shared};
  std::string logFolder, writtenFolder;
  std::optional<Clock::time_point> writingSince;
  LogStatus logStatus;
  uint64_t lastActivity = 0, refreshedActivity = 0;

  /** Taken before `control`, and held while the disk is waited for. */
  std::mutex logMutex;
  LogWriter log;

  template <class Sample>
  void process(const Sample* const* channels, size_t frames, Transport transport) {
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
  }

  /** When the audio stops between two rows, the headline must still come to include its end. */
  void refreshIfIdle() {
    const uint64_t activity = shared.activity();
    if (activity == lastActivity && activity != refreshedActivity) {
      const Loan loan(shared);
      refreshedActivity = activity;
    }
    lastActivity = activity;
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

Session::Session() : parts(std::make_unique<Parts>()) {}
Session::~Session() = default;

Problem Session::prepare(const Format& format) {
  const Lock lock(parts->control);
  return parts->shared.prepare(format);
}

void Session::process(const float* const* channels, size_t frames, const Transport& transport) {
  parts->process(channels, frames, transport);
}

void Session::process(const double* const* channels, size_t frames, const Transport& transport) {
  parts->process(channels, frames, transport);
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
  if (const auto position = static_cast<size_t>(get(Setting::preset)); position < parameterPresets().size())
    return parameterPresets()[position];
  const bool limitsShortTerm = get(Setting::customLimitsShortTerm) != 0;
  return namedPreset().value_or(
      Limits{"Custom", get(Setting::customTargetLufs), get(Setting::customToleranceLu),
             get(Setting::customMaxTruePeakDbtp),
             limitsShortTerm ? std::optional(get(Setting::customMaxShortTermLufs)) : std::nullopt, "{}"});
}

Headline Session::headline() const {
  return parts->shared.headline();
}

void Session::reset() {
  const Lock lock(parts->control);
  const Loan loan(parts->shared);
  loan->reset(loan.sink());
}

bool Session::undoReset() {
  const Lock lock(parts->control);
  return Loan(parts->shared)->undoReset();
}

std::vector<uint8_t> Session::save() {
  const Lock lock(parts->control);
  return parts->recorder.save();
}

Problem Session::restore(const uint8_t* bytes, size_t size) {
  return parts->load([&](LoadedMeasurement& loaded) { loaded.readState(bytes, size); }, &Recorder::restore);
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
  return parts->load([&](LoadedMeasurement& loaded) { loaded.replayLog(file); }, &Recorder::resume);
}

bool Session::keepHistory() {
  const Lock lock(parts->control);
  parts->refreshIfIdle();
  parts->recorder.drain();
  if (parts->writingSince && Clock::now() - *parts->writingSince > stalledDiskTime)
    parts->logStatus.problem = "The on-air log's disk does not answer. Metering goes on.";
  return !parts->logFolder.empty() || !parts->writtenFolder.empty();
}

void Session::writeLog() {
  const Lock logLock(parts->logMutex);
  LogWriter::Work work;
  {
    const Lock lock(parts->control);
    const MeasurementId current = parts->shared.measurements().current;
    parts->recorder.drain();
    work = {parts->logFolder, parts->recorder.logRows.take(),
            parts->recorder.history(current).rowCount() > 0 ? current : 0};
    parts->writingSince = Clock::now();
  }
  parts->log.write(work, [this](MeasurementId measurement) {
    const Lock lock(parts->control);
    return parts->recorder.save(measurement);
  });
  const Lock lock(parts->control);
  parts->writingSince.reset();
  parts->writtenFolder = work.folder;
  if (work.folder == parts->logFolder)
    parts->logStatus = parts->log.status();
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

std::string Session::historyJson() {
  const Lock lock(parts->control);
  const MeasurementId measurement = Loan(parts->shared)->measurement().id;
  parts->recorder.drain();
  return objectJson(
      [&](JsonWriter& json) { writeHistory(json, parts->recorder.history(measurement).after(0)); });
}

std::string Session::blocksJson() {
  const Lock lock(parts->control);
  return objectJson([&](JsonWriter& json) { writeBlockDistribution(json, parts->recorder.blockGroups()); });
}

} // namespace needlework
