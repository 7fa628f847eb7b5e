#pragma once

#include "day/AlarmWatch.h"
#include "day/Day.h"
#include "session/LoadedMeasurement.h"
#include "session/ReadingsJson.h"
#include "session/SharedMeter.h"
#include "session/VuReader.h"
#include "timeline/Timelines.h"

#include <map>
#include <set>

namespace needlework {

/** The control side of a SharedMeter: keeps what it publishes, and reads it. For one thread at a time. */
class Recorder {
public:
  Recorder(SharedMeter& source, std::function<Rules()> rulesInForce)
      : rules(std::move(rulesInForce)), timelines(source), shared(source) {}

  /** Takes in the queued frames and rows, and files the programmes that have ended. Never borrows the meter.
   */
  void drain();

  /** These borrow the meter. */
  Figures figures();
  /** Without the ways of reading a needle, which cost far more than the rest. */
  Figures programmeFigures();
  /** Call before audio comes, and now and then. */
  void makeRoomForSlots();
  Figures finalFigures();
  History::Stretch finalHistory();
  BlockGroups blockGroups();
  /** With `only`, it is the start of a log, which holds no timeline; nothing if that measurement is not
   * current. */
  std::vector<uint8_t> save(std::optional<MeasurementId> only = std::nullopt);
  void restore(LoadedMeasurement loaded);
  void resume(LoadedMeasurement loaded);

  History& history(MeasurementId measurement) { return histories[measurement]; }

  const std::function<Rules()> rules;
  Day day;
  AlarmWatch alarmWatch;

  /** Collects what is drained while it is on. */
  template <class Item>
  struct Tap {
    bool on = false;
    std::vector<Item> items;

    void turn(bool wanted) { *this = {wanted, {}}; }
    std::vector<Item> take() { return std::exchange(items, {}); }
  };

  Timelines timelines;
  /** Each gets the frames that are drained. */
  std::set<std::vector<Frame>*> watchers;
  Tap<Frame> tracedFrames;
  Tap<Row> logRows;
  uint64_t rowsOfSound = 0;

private:
  void file(const Figures& ending);
  void supplyTimeline(LoadedMeasurement& loaded);
  void drainFrames();
  void drainRows(size_t count);
  Figures withVuReadings(Figures figures);

  SharedMeter& shared;
  VuReader vuReader;
  std::map<MeasurementId, History> histories;
};

} // namespace needlework
