#include "session/ReadingsJson.h"

namespace needlework {

void writeFormat(JsonWriter& json, const Format& format) {
  json.key("sampleRate").number(format.sampleRate);
  json.key("channels").array(format.channels.size(), [&](size_t channel) {
    json.string(roleNames[static_cast<size_t>(format.channels[channel])]);
  });
}

void writeFrame(JsonWriter& json, const Frame& frame) {
  json.key("time").number(static_cast<double>(frame.tick) / ticksPerSecond, 3);
  writeMovingReadings(json, frame);
}

void writeHistory(JsonWriter& json, const History::Stretch& points) {
  using Point = History::Point;
  const auto column = [&](const char* name, auto cell) {
    json.key(name).array(points.size(), [&](size_t index) { cell(points[index].point); });
  };

  json.key("time").array(points.size(), [&](size_t index) {
    json.number(static_cast<double>(points[index].endRow) / rowsPerSecond, 1);
  });
  column("clock", [&](const Point& point) { json.number(point.clockSeconds + point.clockTenths / 10.0, 1); });
  column("timeline", [&](const Point& point) {
    point.timelineHundredths == Point::noTimeline ? json.null()
                                                  : json.number(point.timelineHundredths / 100.0, 2);
  });
  for (size_t index = 0; index < Point::levelCount; ++index)
    column(historyColumns[index].name, [&](const Point& point) { json.level(point.levels[index] / 100.0); });
}

void writeBlockDistribution(JsonWriter& json, const BlockGroups& groups) {
  json.key("loudness").array(groups.size(), [&](size_t index) {
    json.level(10 * std::log10(groups[index].mean()));
  });
  json.key("count").array(groups.size(), [&](size_t index) { json.number(groups[index].count, 0); });
}

void writeLogStatus(JsonWriter& json, const LogStatus& status) {
  const auto member = [&json](const char* name, const std::string& text) {
    text.empty() ? json.key(name).null() : json.key(name).string(text);
  };
  member("folder", status.folder);
  member("file", status.file);
  member("problem", status.problem);
}

} // namespace needlework
