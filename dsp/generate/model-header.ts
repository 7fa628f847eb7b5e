import { CANDIDATES } from '../model/ballistics.ts';
import { MAX_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, ROLES, type Role } from '../model/channels.ts';
import { DIALOGUE_GROUPS, UNSETTLED_ROWS } from '../model/dialogue.ts';
import { MAX_DOCUMENTS_BYTES, MAX_MESSAGE_BYTES } from '../model/protocol.ts';
import {
  FRAME_HZ,
  ROW_HZ,
  SHORT_TERM_MS,
  TICK_HZ,
  TIMELINE_CAPACITY_HOURS,
  TIMELINE_HOURS,
} from '../model/rates.ts';
import { LOWEST_READING_DB, NO_READING_DB } from '../model/reading-spec.ts';
import { SETTING_IDS, SETTINGS, type SettingId, type SettingSpec, SLOTS } from '../model/settings.ts';
import { MAX_PRESET_FILE_BYTES, PRESET_FILE } from '../model/user-presets.ts';

const quoted = (text: string): string => JSON.stringify(text);

function settingRow(id: SettingId): string {
  const {
    name,
    kind,
    min,
    max,
    initial,
    unit,
    logarithmic,
    choices,
    choiceIds = choices,
  }: SettingSpec = SETTINGS[id];
  const fields = [quoted(id), quoted(name), `SettingKind::${kind}`, min, max, initial, quoted(unit)];
  return `    {${[...fields, logarithmic, quoted(choices.join('|')), quoted(choiceIds.join('|'))].join(', ')}},`;
}

const roleBits = (roles: readonly Role[]): number =>
  roles.reduce((bits, role) => bits + 2 ** ROLES.indexOf(role), 0);

/** The model's tables as C++, so that they are declared once. */
export const modelHeader = (): string => `#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace needlework {

enum class Role { ${ROLES.join(', ')} };
inline constexpr std::array<const char*, ${ROLES.length}> roleNames{${ROLES.map(quoted).join(', ')}};

inline constexpr size_t maxChannels = ${MAX_CHANNELS};
inline constexpr double minSampleRate = ${MIN_SAMPLE_RATE};
inline constexpr double maxSampleRate = ${MAX_SAMPLE_RATE};
inline constexpr size_t ballisticsCount = ${CANDIDATES.length + SLOTS.length};
inline constexpr const char* presetFileName = "${PRESET_FILE}";
inline constexpr size_t maxPresetFileBytes = ${MAX_PRESET_FILE_BYTES};
inline constexpr size_t maxDocumentsBytes = ${MAX_DOCUMENTS_BYTES};
inline constexpr size_t maxMessageBytes = ${MAX_MESSAGE_BYTES};

inline constexpr uint64_t ticksPerSecond = ${TICK_HZ}, framesPerSecond = ${FRAME_HZ}, rowsPerSecond = ${ROW_HZ};
inline constexpr uint64_t ticksPerFrame = ${TICK_HZ / FRAME_HZ}, ticksPerRow = ${TICK_HZ / ROW_HZ};
inline constexpr uint64_t shortTermTicks = ${(SHORT_TERM_MS * TICK_HZ) / 1000};
inline constexpr uint64_t timelineHours = ${TIMELINE_HOURS}, timelineCapacityHours = ${TIMELINE_CAPACITY_HOURS};
inline constexpr double lowestReadingDb = ${LOWEST_READING_DB}, noReadingDb = ${NO_READING_DB};

/** The groups of channels that the speech detector can hear, with a bit for each role. */
inline constexpr uint64_t dialogueRoles[]{${Object.values(DIALOGUE_GROUPS).map(({ roles }) => roleBits(roles))}};
inline constexpr uint64_t unsettledRows = ${UNSETTLED_ROWS};

enum class Setting { ${SETTING_IDS.join(', ')} };
enum class SettingKind { number, choice, toggle };

struct SettingSpec {
  const char* id;
  const char* name;
  SettingKind kind;
  double min, max, initial;
  const char* unit;
  bool logarithmic;
  const char* choices; ///< Separated by '|'.
  const char* choiceIds; ///< Likewise: what a saved state calls them.
};

/** Indexed by Setting. */
inline constexpr std::array<SettingSpec, ${SETTING_IDS.length}> settingSpecs{{
${SETTING_IDS.map(settingRow).join('\n')}
}};

} // namespace needlework
`;
