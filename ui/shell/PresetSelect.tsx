import { formatLimit } from '../../dsp/model/format.ts';
import {
  CUSTOM_PRESET,
  type Limits,
  PARAMETER_PRESETS,
  PRESET_IDS,
  PRESETS,
  type PresetId,
} from '../../dsp/model/presets.ts';
import { presetSettings, SETTINGS, type Settings } from '../../dsp/model/settings.ts';
import { limitsFrom } from '../../dsp/model/stored-limits.ts';
import { sameLimits } from '../../dsp/model/user-presets.ts';
import { Select } from '../controls/Select.tsx';
import { changeSettings, settings } from '../state/settings.ts';
import { useStore } from '../state/store.ts';
import { readUserPresets, userPresets } from '../state/user-presets.ts';

type Choice = PresetId | 'custom' | Limits;

const short = (limit: number, unit: string) => `${formatLimit(limit).replace(/\.0$/, '')} ${unit}`;

/** `−23 LUFS, −1 dBTP` */
export const summary = ({ targetLufs, maxTruePeakDbtp, onDialogue }: Limits): string =>
  `${onDialogue ? 'dialogue ' : ''}${short(targetLufs, 'LUFS')}, ${short(maxTruePeakDbtp, 'dBTP')}`;

function chosen({ preset, namedPreset }: Settings, own: readonly Limits[]): Choice {
  if (preset !== CUSTOM_PRESET || !namedPreset) return PARAMETER_PRESETS[preset] ?? 'custom';
  const limits = limitsFrom(namedPreset);
  return (
    PRESET_IDS.find((id) => id === limits.id) ?? own.find((other) => sameLimits(other, limits)) ?? limits
  );
}

export function PresetSelect({ onCustom }: { onCustom(): void }) {
  const own = useStore(userPresets)?.list ?? [];
  const current = chosen(useStore(settings), own);
  // A project keeps its own copy of a preset, which this user may lack or may since have changed.
  const choices = [...new Set<Choice>([...PRESET_IDS, ...own, current])].filter((each) => each !== 'custom');
  const limits = choices.map((choice) => (typeof choice === 'string' ? PRESETS[choice] : choice));
  const isProjects = (each: Limits) => each === current && !own.includes(each);
  return (
    <Select
      label={SETTINGS.preset.name}
      options={[...limits.map(({ name }) => name), 'Custom']}
      details={limits.map((each) => (isProjects(each) ? `this project’s: ${summary(each)}` : summary(each)))}
      value={current === 'custom' ? choices.length : choices.indexOf(current)}
      onOpen={readUserPresets}
      onChange={(index) => {
        changeSettings(presetSettings(choices[index] ?? 'custom'));
        if (index === choices.length) onCustom();
      }}
    />
  );
}
