// A session's passages of speech, and the user's marks on them.

#include "session/SessionParts.h"

namespace needlework {
namespace {

std::string tooManyMarks() {
  return "A measurement holds at most " + std::to_string(SpeechMarks::mostMarks) + " marks of speech.";
}

uint64_t nearestRow(double seconds) {
  return static_cast<uint64_t>(std::llround(std::clamp(seconds, 0.0, 1e9) * rowsPerSecond));
}

} // namespace

Problem Session::markSpeech(double startSeconds, double endSeconds, std::optional<bool> isSpeech) {
  if (!(startSeconds < endSeconds) || nearestRow(startSeconds) == nearestRow(endSeconds))
    return "A mark must end at least 0.1 s after it starts.";
  const SlotSpan asked{nearestRow(startSeconds), nearestRow(endSeconds)};

  const std::lock_guard lock(parts->control);
  Recorder& recorder = parts->recorder;
  const Figures figures = SharedMeter::Loan(parts->shared)->figures();
  recorder.drain();
  if (recorder.timelines.inUse(figures.measurement) != nullptr) {
    if (!recorder.timelines.find(figures.measurement)->mark(asked, isSpeech))
      return tooManyMarks();
    recorder.timelines.settle();
    return std::nullopt;
  }

  History& history = recorder.history(figures.measurement);
  const SlotSpan rows = asked.within({0, history.rowCount()});
  if (rows.isEmpty())
    return "That stretch has not been measured yet, so it cannot be marked.";
  if (!figures.on.dialogue)
    return "Switch Dialogue on to mark speech.";
  if (nearestRow(figures.dialogue.seconds) > history.speech.rowCount())
    return "Marks can be changed only in the first " + std::to_string(SpeechRecord::mostHours) +
           " hours of a measurement, and only if its history is whole.";
  if (!history.speech.marks.set(rows, isSpeech))
    return tooManyMarks();

  // All but the last rows are worked out before the loan, to keep that short.
  const FlushDenormals flush;
  const auto rack = std::make_unique<racks::Dialogue>();
  const uint64_t early = history.rowCount() - 1;
  rack->configure(parts->shared.settings());
  history.speech.replay({0, early}, figures.integrated, *rack);

  const SharedMeter::Loan loan(parts->shared);
  Measurement& measurement = loan->measurement();
  // The transport may have reset it meanwhile.
  if (measurement.id != figures.measurement)
    return "The measurement was reset before the mark could be applied.";
  recorder.drain();
  history.speech.replay({early, measurement.ticks / ticksPerRow}, measurement.integratedLufs(), *rack);
  measurement.replaceDialogue(*rack);
  parts->logIsOutdated = true;
  return std::nullopt;
}

std::string Session::passagesJson() {
  const std::lock_guard lock(parts->control);
  const MeasurementId measurement = SharedMeter::Loan(parts->shared)->measurement().id;
  parts->recorder.drain();
  const std::vector<SlotSpan>& passages = parts->recorder.history(measurement).speech.passages();
  JsonWriter json(1);
  json.array(passages.size(), [&](size_t index) {
    json.array(2, [&](size_t side) {
      json.number(
          static_cast<double>(side == 0 ? passages[index].first : passages[index].end) / rowsPerSecond, 1);
    });
  });
  return std::move(json.text);
}

} // namespace needlework
