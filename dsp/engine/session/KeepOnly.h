#pragma once

#include "meter/Readings.h"

#include <iterator>

namespace needlework {

/** Drops from a map all that belongs to measurements which are gone. */
template <class Map>
void keepOnly(Map& byMeasurement, MeasurementId current, MeasurementId undoable) {
  for (auto each = byMeasurement.begin(); each != byMeasurement.end();)
    each = each->first == current || each->first == undoable ? std::next(each) : byMeasurement.erase(each);
}

} // namespace needlework
