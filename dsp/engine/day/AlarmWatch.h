#pragma once

#include "day/AlarmFinder.h"

namespace needlework {

/** Raises alarms as the rows come, across programmes, in bounded memory. */
class AlarmWatch {
public:
  void follow(Rules rules) { finder.rules = std::move(rules); }

  void take(const Row& row) {
    finder.add(finder.rowsRead(), finder.rowsRead() + 1, History::Point::of(row), latest);
    if (latest.size() > mostHeld)
      latest.erase(
          std::find_if(latest.begin(), latest.end(), [](const auto& each) { return !each.second.lasts; }));
  }

  /** What a programme had after its last whole row. */
  void takeTail(const Row& openRow) { finder.addTail(History::Point::of(openRow), latest); }

  void endAll() { finder.endAll(latest); }

  RaisedAlarms raised() const { return {latest, finder.counts}; }

private:
  static constexpr size_t mostHeld = 32;

  AlarmFinder finder;
  Alarms latest;
};

} // namespace needlework
