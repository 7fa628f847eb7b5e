#include "day/Day.h"

#include "generated/ReadingsJson.h"
#include "session/KeepOnly.h"

namespace needlework {
namespace {

double filedFigure(const Programme& programme, const char* name) {
  const auto found = programme.figures.find(name);
  return found == programme.figures.end() ? 0 : found->second;
}

} // namespace

Programme programmeOf(const Label& label, const Figures& ending, const History& history,
                      const Timeline* timeline, const Rules& rules) {
  Programme programme;
  programme.key = label.key;
  programme.name = label.name;
  programme.limits = rules.limits;
  Figures overall = ending;
  if (timeline != nullptr)
    timeline->fill(overall);
  forEachOverallFigure(overall, [&](const char* name, double value) {
    if (value >= lowestReadingDb)
      programme.figures[name] = value;
  });
  programme.figures["trim"] = ending.openRow.trim;

  const History::Stretch points = history.upTo(ending);
  if (points.empty()) {
    programme.end = ending.openRow.clockSeconds;
    programme.start = programme.end - ending.seconds;
  } else {
    const auto clockAtZero = [](const History::PlacedPoint& placed) {
      return placed.point.clock() - static_cast<double>(placed.endRow) / rowsPerSecond;
    };
    programme.start = clockAtZero(points.front());
    programme.end = std::max(programme.start, clockAtZero(points.back()) + ending.seconds);
  }

  programme.alarms = timeline != nullptr ? timeline->alarms(rules) : findAlarms(points, rules);
  programme.alarmCount = programme.alarms.size();
  programme.alarms.erase(programme.alarms.upper_bound(maxProgrammeAlarms), programme.alarms.end());
  return programme;
}

double secondsFiled(const Programme& programme) {
  return programme.isRemoved || filedFigure(programme, "onTimeline") != 0 ? HUGE_VAL
                                                                          : filedFigure(programme, "seconds");
}

Label& Day::labelOf(MeasurementId measurement) {
  const auto [found, isNew] = labels.try_emplace(measurement);
  if (isNew && found != labels.begin())
    found->second.name = std::prev(found)->second.name;
  return found->second;
}

uint64_t Day::key(MeasurementId measurement) {
  uint64_t& key = labelOf(measurement).key;
  if (key == 0) {
    key = newStamp();
    ++changes;
  }
  return key;
}

void Day::name(MeasurementId measurement, const std::string& text) {
  labelOf(measurement).name = programmeName(text);
  ++changes;
}

void Day::restore(MeasurementId measurement, const Label& loaded) {
  labels[measurement] = loaded;
  ++changes;
}

void Day::resume(MeasurementId measurement, const Label& loaded, double seconds) {
  restore(measurement, loaded);
  for (const auto& [id, programme] : programmes) {
    if (programme.key != loaded.key || programme.isRemoved)
      continue;
    name(measurement, programme.name);
    if (secondsFiled(programme) <= seconds + unloggedSeconds)
      filedAs.try_emplace(measurement, id);
  }
}

void Day::follow(MeasurementId present, MeasurementId undoable) {
  if (std::exchange(current, present) != present)
    ++changes;
  labelOf(current);
  keepOnly(labels, current, undoable);
  keepOnly(filedAs, current, undoable);
}

void Day::file(MeasurementId measurement, Programme programme) {
  programme.changedAt = newStamp();
  programme.id = filedAs.try_emplace(measurement, programme.changedAt).first->second;
  programmes[programme.id] = std::move(programme);
  dropOldest();
}

Programme* Day::toChange(uint64_t id) {
  const auto found = programmes.find(id);
  if (found == programmes.end() || found->second.isRemoved)
    return nullptr;
  found->second.changedAt = newStamp();
  ++changes;
  return &found->second;
}

void Day::rename(uint64_t id, const std::string& text) {
  if (Programme* programme = toChange(id))
    programme->name = programmeName(text);
  for (const auto& [measurement, filedId] : filedAs)
    if (filedId == id)
      name(measurement, text);
}

void Day::remove(uint64_t id) {
  if (Programme* programme = toChange(id))
    programme->isRemoved = true;
  dropOldest();
}

size_t Day::merge(const Programmes& others) {
  std::vector<uint64_t> added;
  for (const Programme& other : others) {
    const auto [found, isNew] = programmes.try_emplace(other.id, other);
    if (isNew && !other.isRemoved)
      added.push_back(other.id);
    else if (other.changedAt > found->second.changedAt)
      found->second = other;
  }
  dropOldest();
  return static_cast<size_t>(std::count_if(added.begin(), added.end(), [this](uint64_t id) {
    return programmes.count(id) != 0 && !programmes.at(id).isRemoved;
  }));
}

void Day::dropOldest() {
  std::array<size_t, 2> newer{};
  for (auto each = programmes.end(); each != programmes.begin();)
    if (--each; ++newer[each->second.isRemoved ? 1 : 0] > maxProgrammes)
      each = programmes.erase(each);
  ++changes;
}

uint64_t Day::goingOn() const {
  const auto found = filedAs.find(current);
  return found == filedAs.end() ? 0 : found->second;
}

Programmes Day::listed(size_t most) const {
  Programmes list;
  for (auto each = programmes.rbegin(); each != programmes.rend() && list.size() < most; ++each)
    if (!each->second.isRemoved && each->first != goingOn())
      list.push_back(each->second);
  std::reverse(list.begin(), list.end());
  return list;
}

Programmes Day::saved() const {
  Programmes list;
  for (const auto& [id, programme] : programmes)
    if (id != goingOn())
      list.push_back(programme);
  return list;
}

} // namespace needlework
