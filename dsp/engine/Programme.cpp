#include "Programme.h"

#include "day/Label.h"

namespace needlework {
namespace {

constexpr uint64_t mostStoredFigures = 256;
constexpr double largestSeconds = 1e12;

void saveProgrammeAlarm(ByteWriter& out, const Alarm& alarm) {
  out.sized(std::string_view(alarmKindNames[static_cast<size_t>(alarm.kind)]));
  out.number(alarm.startSeconds);
  out.number(alarm.endSeconds);
  for (const auto& number : {alarm.clock, alarm.timeline, alarm.highest})
    out.optionalNumber(number);
}

/** Passes over a kind that only a later release knows. */
void loadProgrammeAlarm(ByteReader& in, Alarms& alarms) {
  const auto kind =
      std::find(alarmKindNames.begin(), alarmKindNames.end(), in.text()) - alarmKindNames.begin();
  Alarm alarm{alarms.size() + 1, static_cast<AlarmKind>(kind), 0, 0, {}, {}, {}, false};
  alarm.startSeconds = in.number(largestSeconds);
  alarm.endSeconds = in.number(largestSeconds);
  for (auto* number : {&alarm.clock, &alarm.timeline, &alarm.highest})
    *number = in.optionalNumber(largestSeconds);
  if (static_cast<size_t>(kind) < alarmKindNames.size())
    alarms[alarm.number] = alarm;
}

void saveProgramme(ByteWriter& out, const Programme& programme) {
  for (const uint64_t stamp : {programme.id, programme.changedAt, programme.key})
    out.count(stamp);
  out.count(programme.isRemoved ? 1 : 0);
  if (programme.isRemoved)
    return;
  out.sized(programme.name);
  out.number(programme.start);
  out.number(programme.end);
  out.count(programme.figures.size());
  for (const auto& [name, value] : programme.figures) {
    out.sized(name);
    out.number(value);
  }
  programme.limits.save(out);
  out.count(programme.alarmCount);
  out.count(programme.alarms.size());
  for (const auto& [number, alarm] : programme.alarms)
    saveProgrammeAlarm(out, alarm);
}

/** A later release may add to the end. */
Programme loadProgramme(ByteReader in) {
  Programme programme;
  for (uint64_t* stamp : {&programme.id, &programme.changedAt, &programme.key})
    *stamp = in.count(largestStamp);
  programme.isRemoved = in.count(1) == 1;
  if (programme.isRemoved)
    return programme;
  programme.name = programmeName(in.text());
  programme.start = in.number(largestSeconds);
  programme.end = in.number(largestSeconds);
  for (auto left = in.count(mostStoredFigures); left > 0; --left) {
    const std::string name = in.text();
    programme.figures[name] = in.number();
  }
  programme.limits.load(in);
  programme.alarmCount = in.count();
  for (auto left = in.count(maxProgrammeAlarms); left > 0; --left)
    loadProgrammeAlarm(in, programme.alarms);
  return programme;
}

} // namespace

void Programmes::save(ByteWriter& out) const {
  out.count(size());
  for (const Programme& programme : *this) {
    ByteWriter part;
    saveProgramme(part, programme);
    out.sized(part.bytes);
  }
}

void Programmes::load(ByteReader& in) {
  // As many again may be removed ones.
  for (auto left = in.count(2 * maxProgrammes); left > 0; --left)
    push_back(loadProgramme(in.sized()));
}

} // namespace needlework
