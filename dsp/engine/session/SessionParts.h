#pragma once

#include "Session.h"
#include "day/DayFiles.h"
#include "generated/Presets.h"
#include "record/LogWriter.h"
#include "session/Recorder.h"

#include <mutex>

namespace needlework {

inline constexpr int libraryDecimals = 6;

template <class WriteMembers>
std::string objectJson(WriteMembers members) {
  JsonWriter json(libraryDecimals);
  json.object([&] { members(json); });
  return std::move(json.text);
}

/** What the handles on one session share. */
struct Session::Parts {
  using Clock = std::chrono::steady_clock;
  /** At the lowest sample rate this is 2 s, well inside what the queues hold. */
  static constexpr size_t offlineChunkFrames = 16384;
  /** A host that splits its blocks at a loop's end may name that end a little early. */
  static constexpr double loopSlackSeconds = 0.0005;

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
  bool logIsOutdated = false;
  std::optional<size_t> rowsBeforeCut;
  uint64_t lastActivity = 0, refreshedActivity = 0;

  /** Taken before `control`, and held while the disk is waited for. */
  std::mutex logMutex;
  LogWriter log;
  DayWriter dayWriter;
  uint64_t writtenRevision = 0;

  Limits limits() {
    if (const auto position = static_cast<size_t>(shared.get(Setting::preset));
        position < parameterPresets().size())
      return parameterPresets()[position];
    const bool limitsShortTerm = shared.get(Setting::customLimitsShortTerm) != 0;
    const std::lock_guard lock(presetMutex);
    return namedPreset.value_or(Limits{
        "Custom", shared.get(Setting::customTargetLufs), shared.get(Setting::customToleranceLu),
        shared.get(Setting::customMaxTruePeakDbtp),
        limitsShortTerm ? std::optional(shared.get(Setting::customMaxShortTermLufs)) : std::nullopt, "{}"});
  }

  /** Splits a block in which a loop wraps. */
  template <class Sample>
  void process(const Sample* const* channels, size_t frames, const Transport& transport) {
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
    Transport wrapped = transport;
    wrapped.advance(left);
    wrapped.timelineSeconds = loop->startSeconds;
    measure(tail.data(), frames - head, wrapped);
  }

  template <class Sample>
  void measure(const Sample* const* channels, size_t frames, const Transport& transport) {
    if (!transport.offline || frames == 0)
      return shared.process(channels, frames, transport);

    const std::lock_guard lock(control);
    const Format& format = shared.preparedFormat();
    std::array<const Sample*, maxChannels> chunk{};
    Transport atChunk = transport;
    for (size_t first = 0; first < frames && shared.isPrepared(); first += offlineChunkFrames) {
      for (size_t channel = 0; channel < format.channels.size(); ++channel)
        chunk[channel] = channels[channel] + first;
      shared.process(chunk.data(), std::min(offlineChunkFrames, frames - first), atChunk);
      recorder.drain();
      atChunk.advance(offlineChunkFrames / format.sampleRate);
    }
    recorder.timelines.keepPace(transport.rolling);
  }

  /** Holds `control` while `use` has the day, with all that has ended filed. */
  template <class Use>
  auto withDay(Use use) {
    const std::lock_guard lock(control);
    recorder.drain();
    return use(recorder.day);
  }

  /** When the audio stops between two rows, the headline must still come to include its end. */
  void refreshIfIdle() {
    const uint64_t activity = shared.activity();
    if (activity == lastActivity && activity != refreshedActivity) {
      const SharedMeter::Loan loan(shared);
      loan->offerOpenSlot(loan.sink());
      refreshedActivity = activity;
    }
    lastActivity = activity;
  }

  /** After a change of measurement, or for a caller that reads once. */
  void settleTimeline() {
    {
      const SharedMeter::Loan loan(shared);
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
    const std::lock_guard lock(control);
    (recorder.*use)(std::move(loaded));
    return std::nullopt;
  }
};

} // namespace needlework
