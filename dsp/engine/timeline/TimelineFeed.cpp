#include "timeline/TimelineFeed.h"

#include "day/DayJson.h"
#include "session/ReadingsJson.h"

namespace needlework {
namespace {

constexpr size_t enoughPoints = 5000;
/** Finding the alarms reads all the points. */
constexpr std::chrono::milliseconds alarmsInterval(700);

bool areAlike(const Alarm& one, const Alarm& other) {
  return one.kind == other.kind && one.startSeconds == other.startSeconds &&
         one.endSeconds == other.endSeconds && one.highest == other.highest;
}

void writeTimecode(JsonWriter& json, const HostTimeline& host) {
  if (!(host.framesPerSecond >= 1 && host.framesPerSecond <= 1000 && std::isfinite(host.originSeconds)))
    return json.null();
  json.object([&] {
    // A day of frames must not drift by one.
    json.key("framesPerSecond").number(host.framesPerSecond, 9);
    json.key("dropFrame").boolean(host.dropFrame);
    json.key("originSeconds").number(host.originSeconds);
  });
}

const char* problemOf(const Timeline* timeline, bool hostLacksOne) {
  if (timeline == nullptr || hostLacksOne)
    return "noTimeline";
  return timeline->refusal() == Timeline::Refusal::pastEnd ? "pastEnd"
         : timeline->refusal() == Timeline::Refusal::full  ? "full"
                                                           : nullptr;
}

} // namespace

void TimelineFeed::addStatus(SharedMeter& shared, Timelines& timelines, std::vector<std::string>& messages) {
  if (shared.get(Setting::overwrite) == 0)
    return;
  const auto playhead = SharedMeter::Loan(shared)->timelineSeconds();
  const Timeline* timeline = timelines.inUse(shared.measurements().current);
  const SlotSpan programme = timeline != nullptr ? timeline->programme() : SlotSpan{};
  std::string status = messageJson("timeline", 0, [&](JsonWriter& json) {
    json.key("playheadSeconds").number(playhead.value_or(NAN), 3);
    writeTimecode(json.key("timecode"), timelines.host());
    json.key("programme").object([&] {
      json.key("startSeconds").number(static_cast<double>(programme.first) / rowsPerSecond, 1);
      json.key("endSeconds").number(static_cast<double>(programme.end) / rowsPerSecond, 1);
    });
    const char* problem = problemOf(timeline, shared.lacksTimeline());
    problem == nullptr ? json.key("problem").null() : json.key("problem").string(problem);
  });
  if (status != lastStatus)
    messages.push_back(lastStatus = std::move(status));
}

bool TimelineFeed::addAlarms(MeasurementId current, Timelines& timelines, const Rules& rules,
                             std::vector<std::string>& messages) {
  const Timeline* timeline = timelines.inUse(current);
  if (timeline == nullptr) {
    sent.reset();
    return false;
  }
  const auto now = std::chrono::steady_clock::now();
  const bool isNew = !sent || sent->measurement != current || sent->rules != rules;
  if (!isNew && (sent->revision == timeline->revision() || now < sent->restsUntil))
    return true;

  Alarms alarms = timeline->alarms(rules), changed;
  const bool replaces = isNew || alarms.size() < sent->alarms.size();
  for (const auto& [number, alarm] : alarms)
    if (replaces || sent->alarms.count(number) == 0 || !areAlike(alarm, sent->alarms.at(number)))
      changed[number] = alarm;
  if (replaces || !changed.empty())
    messages.push_back(alarmsMessage(changed, replaces));
  sent = {current, timeline->revision(), rules, std::move(alarms), now + alarmsInterval};
  return true;
}

void TimelineFeed::addPoints(MeasurementId current, Timelines& timelines,
                             std::vector<std::string>& messages) {
  behind = false;
  const Timeline* timeline = timelines.inUse(current);
  if (timeline == nullptr)
    return;
  const bool replace = std::exchange(measurement, current) != current;
  if (replace)
    seen.clear();
  const History::Stretch points = timeline->points().takeNews(seen, enoughPoints);
  behind = points.size() >= enoughPoints;
  if (replace || !points.empty())
    messages.push_back(messageJson("timelinePoints", 2, [&](JsonWriter& json) {
      json.key("replace").boolean(replace);
      writeHistory(json, points);
    }));
}

} // namespace needlework
