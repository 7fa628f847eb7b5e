#pragma once

#include "Alarm.h"
#include "Limits.h"

#include <vector>

namespace needlework {

/** A programme that has ended: StoredProgramme in dsp/model/day.ts. */
struct Programme {
  /** Unix time in microseconds, of its filing and of its last change. */
  uint64_t id = 0, changedAt = 0;
  /** That of its measurement and its logs. */
  uint64_t key = 0;
  /** What remains of a removed one keeps an older save or a log from bringing it back. */
  bool isRemoved = false;

  std::string name;
  /** Unix time in seconds. */
  double start = 0, end = 0;
  /** The figures of all channels together, by their names in the table of readings. */
  std::map<std::string, double> figures;
  Limits limits;
  /** The first few. */
  Alarms alarms;
  uint64_t alarmCount = 0;
};

/** In the order filed. */
struct Programmes : std::vector<Programme> {
  void save(ByteWriter& out) const;
  /** Throws BadData. */
  void load(ByteReader& in);
};

} // namespace needlework
