// A session's programmes and alarms.

#include "day/DayJson.h"
#include "record/Files.h"
#include "session/SessionParts.h"

namespace needlework {

void Session::nextProgramme(const std::string& name) {
  const std::lock_guard lock(parts->control);
  MeasurementId next = 0;
  {
    const SharedMeter::Loan loan(parts->shared);
    loan->reset(loan.sink(), 0);
    next = loan->measurement().id;
  }
  parts->recorder.drain();
  parts->recorder.day.name(next, name);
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
  const std::lock_guard lock(parts->control);
  parts->recorder.drain();
  // No row comes during a pause, so nothing else would end them.
  if (get(Setting::paused) != 0)
    parts->recorder.alarmWatch.endAll();
  return parts->recorder.alarmWatch.raised();
}

std::string Session::raisedAlarmsJson() {
  return objectJson([&](JsonWriter& json) { writeRaisedAlarms(json, raisedAlarms()); });
}

std::string Session::finalAlarmsJson() {
  const std::lock_guard lock(parts->control);
  JsonWriter json(libraryDecimals);
  writeAlarms(json, findAlarms(parts->recorder.finalHistory(), parts->recorder.rules()));
  return std::move(json.text);
}

} // namespace needlework
