#include "day/DayJson.h"

namespace needlework {
namespace {

void writeProgramme(JsonWriter& json, const Programme& programme) {
  json.key("id").number(static_cast<double>(programme.id), 0);
  json.key("name").string(programme.name);
  json.key("start").number(programme.start, 3);
  json.key("end").number(programme.end, 3);
  json.key("figures").object([&] {
    for (const auto& [name, value] : programme.figures)
      json.key(name).number(value);
  });
  programme.limits.write(json.key("limits"));
  writeAlarms(json.key("alarms"), programme.alarms);
  json.key("alarmCount").number(static_cast<double>(programme.alarmCount), 0);
}

} // namespace

void writeAlarms(JsonWriter& json, const Alarms& alarms) {
  auto next = alarms.begin();
  json.array(alarms.size(), [&](size_t) {
    const Alarm& alarm = next++->second;
    json.object([&] {
      json.key("number").number(static_cast<double>(alarm.number), 0);
      json.key("kind").string(alarmKindNames[static_cast<size_t>(alarm.kind)]);
      json.key("startSeconds").number(alarm.startSeconds, 1);
      json.key("endSeconds").number(alarm.endSeconds, 1);
      json.key("clock").number(alarm.clock.value_or(NAN), 1);
      json.key("timeline").number(alarm.timeline.value_or(NAN), 2);
      json.key("highest").number(alarm.highest.value_or(NAN), 2);
      json.key("lasts").boolean(alarm.lasts);
    });
  });
}

std::string alarmsMessage(const Alarms& changed, bool replaces) {
  return messageJson("alarms", 0, [&](JsonWriter& json) {
    json.key("replace").boolean(replaces);
    writeAlarms(json.key("alarms"), changed);
  });
}

void writeRaisedAlarms(JsonWriter& json, const RaisedAlarms& raised) {
  writeAlarms(json.key("latest"), raised.latest);
  json.key("counts").object([&] {
    for (size_t kind = 0; kind < alarmKindNames.size(); ++kind)
      json.key(alarmKindNames[kind]).number(static_cast<double>(raised.counts[kind]), 0);
  });
}

void writeDay(JsonWriter& json, const std::string& name, const Programmes& programmes) {
  json.key("name").string(name);
  json.key("programmes").array(programmes.size(), [&](size_t index) {
    json.object([&] { writeProgramme(json, programmes[index]); });
  });
}

} // namespace needlework
