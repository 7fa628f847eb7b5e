#pragma once

// Each function writes the members of the interface of that name in dsp/model/readings.ts.

#include "Format.h"
#include "generated/ReadingsJson.h"
#include "nodes/Histogram.h"
#include "record/History.h"
#include "record/LogWriter.h"

namespace needlework {

/** Neighbouring bins of the gating histogram, taken together. */
using BlockGroups = std::vector<Histogram::Tally>;

void writeFormat(JsonWriter& json, const Format& format);
void writeFrame(JsonWriter& json, const Frame& frame);
void writeHistory(JsonWriter& json, const History::Stretch& points);
void writeBlockDistribution(JsonWriter& json, const BlockGroups& groups);
void writeLogStatus(JsonWriter& json, const LogStatus& status);

} // namespace needlework
