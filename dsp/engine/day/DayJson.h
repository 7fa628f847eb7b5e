#pragma once

#include "day/Day.h"
#include "session/JsonWriter.h"

namespace needlework {

/** An array. */
void writeAlarms(JsonWriter& json, const Alarms& alarms);
/** The members of RaisedAlarms in dsp/model/alarms.ts, and of StoredDay in day.ts. */
void writeRaisedAlarms(JsonWriter& json, const RaisedAlarms& raised);
void writeDay(JsonWriter& json, const std::string& name, const Programmes& programmes);
std::string alarmsMessage(const Alarms& changed, bool replaces);

} // namespace needlework
