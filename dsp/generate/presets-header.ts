import { PARAMETER_PRESETS, PRESETS, type PresetId } from '../model/presets.ts';
import { storedLimits } from '../model/stored-limits.ts';

const literal = (value: unknown): string => (value === null ? 'std::nullopt' : JSON.stringify(value));
const row = (id: PresetId): string =>
  `      {${Object.values(storedLimits(PRESETS[id])).map(literal).join(', ')}},`;

export const presetsHeader = (): string => `#pragma once

#include "Limits.h"

#include <vector>

namespace needlework {

/** Indexed by the value of Setting::preset, which has Custom after them. */
inline const std::vector<Limits>& parameterPresets() {
  static const std::vector<Limits> presets{
${PARAMETER_PRESETS.map(row).join('\n')}
  };
  return presets;
}

} // namespace needlework
`;
