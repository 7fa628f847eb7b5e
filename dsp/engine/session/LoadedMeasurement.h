#pragma once

#include "day/Label.h"
#include "meter/Meter.h"
#include "record/Files.h"
#include "record/History.h"
#include "record/LogFormat.h"
#include "timeline/Timeline.h"

#include <memory>

namespace needlework {

/** A measurement read whole before anything running is touched. Reading throws BadData. */
struct LoadedMeasurement {
  std::unique_ptr<Meter> meter = std::make_unique<Meter>();
  History history;
  std::unique_ptr<Timeline> timeline;
  Label label;

  void readState(const uint8_t* bytes, size_t size) {
    const ArchiveReader archive(bytes, size);
    meter->load(archive);
    archive.section("history", history);
    archive.section("speech", history.speech);
    if (meter->measurement().hasTimeline)
      (timeline = std::make_unique<Timeline>())->describe(archive);
    archive.section("label", label);
    if (history.rowCount() > meter->measurement().ticks / ticksPerRow)
      throw damagedMeasurement();
  }

  /** Gives the last row. */
  Row replayLog(const std::string& file) {
    Row last;
    readLog(
        pathOf(file), [this](const auto& start) { readState(start.data(), start.size()); },
        [this, &last](const Row& row) {
          if (row.index > meter->measurement().ticks / ticksPerRow)
            throw BadData("The log's first lines are missing.");
          meter->measurement().replay(row);
          history.append(row);
          last = row;
        });
    label.key = programmeKeyOf(pathOf(file));
    return last;
  }
};

} // namespace needlework
