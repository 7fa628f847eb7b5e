import { ALARM_KINDS, SILENCE_LUFS } from '../model/alarms.ts';
import {
  MAX_NAME_LENGTH,
  MAX_PROGRAMME_ALARMS,
  MAX_PROGRAMMES,
  SHORTEST_FILED_SECONDS,
} from '../model/day.ts';

/** What the engine needs to know of alarms and programmes. */
export const dayHeader = (): string => `#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace needlework {

enum class AlarmKind { ${ALARM_KINDS.join(', ')} };
inline constexpr std::array<const char*, ${ALARM_KINDS.length}> alarmKindNames{"${ALARM_KINDS.join('", "')}"};
inline constexpr double silenceLufs = ${SILENCE_LUFS};

inline constexpr size_t maxProgrammes = ${MAX_PROGRAMMES}, maxProgrammeAlarms = ${MAX_PROGRAMME_ALARMS};
inline constexpr size_t maxNameLength = ${MAX_NAME_LENGTH};
inline constexpr uint64_t shortestFiledSeconds = ${SHORTEST_FILED_SECONDS};

} // namespace needlework
`;
