#pragma once

#include "Programme.h"
#include "day/AlarmFinder.h"
#include "day/Label.h"
#include "timeline/Timeline.h"

namespace needlework {

/** A programme from its measurement as it ended. */
Programme programmeOf(const Label& label, const Figures& ending, const History& history,
                      const Timeline* timeline, const Rules& rules);

/** A log lacks what came after its last whole row. */
inline constexpr double unloggedSeconds = 1.5 / rowsPerSecond;

/** How much of its measurement it stands for. Infinite if it was removed or is a timeline's: no log betters
 * it. */
double secondsFiled(const Programme& programme);

/** The programmes that have been filed, and the labels of the measurements that go on. */
class Day {
public:
  /** A new measurement has the name of the one before it. */
  const Label& label(MeasurementId measurement) { return labelOf(measurement); }
  const Label& currentLabel() { return labelOf(current); }
  /** Gives the measurement a key if it has none. */
  uint64_t key(MeasurementId measurement);
  void name(MeasurementId measurement, const std::string& text);
  void restore(MeasurementId measurement, const Label& loaded);
  /** As `restore`, and takes back the programme filed under its key, unless that holds more than these
   * seconds. */
  void resume(MeasurementId measurement, const Label& loaded, double seconds);
  /** While it is the current one, as after an undo, a filed measurement is not listed. */
  void follow(MeasurementId present, MeasurementId undoable);

  void file(MeasurementId measurement, Programme programme);
  void rename(uint64_t id, const std::string& text);
  void remove(uint64_t id);
  /** Of two with one ID, the later change stands. Gives the number that are new in the list. */
  size_t merge(const Programmes& others);

  MeasurementId currentMeasurement() const { return current; }
  Programmes listed(size_t most = maxProgrammes) const;
  /** With what remains of the removed ones. */
  Programmes saved() const;
  /** Rises with every change of the list or of the current label. */
  uint64_t revision() const { return changes; }

private:
  Label& labelOf(MeasurementId measurement);
  Programme* toChange(uint64_t id);
  uint64_t goingOn() const;
  void dropOldest();

  std::map<MeasurementId, Label> labels;
  /** The ID under which each was last filed. */
  std::map<MeasurementId, uint64_t> filedAs;
  std::map<uint64_t, Programme> programmes;
  MeasurementId current = 0;
  uint64_t changes = 1;
};

} // namespace needlework
