#pragma once

#include "session/LoadedMeasurement.h"
#include "session/ReadingsJson.h"
#include "session/SharedMeter.h"
#include "session/VuReader.h"

#include <map>
#include <set>

namespace needlework {

/** The control side of a SharedMeter: keeps what it publishes, and reads it. For one thread at a time. */
class Recorder {
public:
  explicit Recorder(SharedMeter& source) : shared(source) {}

  /** Takes in the queued frames and rows. Never borrows the meter. */
  void drain();

  /** These borrow the meter. */
  Figures figures();
  Figures finalFigures();
  History::Stretch finalHistory();
  BlockGroups blockGroups();
  /** Gives nothing if `only` names a measurement that is not the current one. */
  std::vector<uint8_t> save(std::optional<MeasurementId> only = std::nullopt);
  void restore(LoadedMeasurement loaded);
  void resume(LoadedMeasurement loaded);

  History& history(MeasurementId measurement) { return histories[measurement]; }

  /** Collects what is drained while it is on. */
  template <class Item>
  struct Tap {
    bool on = false;
    std::vector<Item> items;

    void turn(bool wanted) { *this = {wanted, {}}; }
    std::vector<Item> take() { return std::exchange(items, {}); }
  };

  /** Each gets the frames that are drained. */
  std::set<std::vector<Frame>*> watchers;
  Tap<Frame> tracedFrames;
  Tap<Row> logRows;

private:
  void drainFrames();
  void drainRows(size_t count);
  Figures withVuReadings(Figures figures);

  SharedMeter& shared;
  VuReader vuReader;
  std::map<MeasurementId, History> histories;
};

} // namespace needlework
