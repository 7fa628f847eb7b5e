import { type Ballistics, CANDIDATES, FILTERS, MAX_TIME_MS, MIN_TIME_MS } from './ballistics.ts';
import { DIALOGUE_CHANNEL_CHOICES } from './dialogue.ts';
import { needsDialogue } from './dialogue-rules.ts';
import { CUSTOM_PRESET, type Limits, PARAMETER_PRESETS, PRESETS, type PresetId } from './presets.ts';
import { TIMELINE_HOURS } from './rates.ts';
import { limitsFrom, type StoredLimits, storedLimits } from './stored-limits.ts';

/** Every value is a number: a toggle is 0 or 1, and a choice is an index into `choices`. */
export interface SettingSpec {
  name: string;
  kind: 'number' | 'choice' | 'toggle';
  min: number;
  max: number;
  initial: number;
  unit: string;
  logarithmic: boolean;
  choices: readonly string[];
  /** What a saved state calls the choices, if not by their labels. To reword a label, keep the old ones here. */
  choiceIds?: readonly string[];
}

function number(name: string, min: number, max: number, initial: number, unit: string): SettingSpec {
  return { name, kind: 'number', min, max, initial, unit, logarithmic: false, choices: [] };
}

function choice(name: string, choices: readonly string[], initial = 0): SettingSpec {
  return { ...number(name, 0, choices.length - 1, initial, ''), kind: 'choice', choices };
}

const toggle = (name: string): SettingSpec => ({ ...choice(name, ['Off', 'On']), kind: 'toggle' });

const time = (name: string, initial: number): SettingSpec => ({
  ...number(name, MIN_TIME_MS, MAX_TIME_MS, initial, 'ms'),
  logarithmic: true,
});

/** On the host's timeline. Anything negative is not set. */
const place = (name: string): SettingSpec => number(name, -1, TIMELINE_HOURS * 3600, -1, 's');

/** A slot shows a candidate, or its own times through one of the filters. */
export const SLOT_SOURCES: readonly string[] = [
  ...CANDIDATES.map(({ label }) => label),
  ...FILTERS.map((filter) => `Custom ${filter}`),
];

/**
 * The one declaration of the settings. Keys are the host parameter IDs, and automation stores positions
 * within a range, so IDs, ranges and the order of choices never change.
 */
export const SETTINGS = {
  trimDb: number('Trim', -20, 20, 0, 'dB'),
  paused: toggle('Pause'),
  slot: choice('Slot', ['A', 'B']),
  aSource: choice('A ballistics', SLOT_SOURCES, 0),
  aAttackMs: time('A attack or window', 400),
  aDecayMs: time('A decay', 400),
  bSource: choice('B ballistics', SLOT_SOURCES, 2),
  bAttackMs: time('B attack or window', 250),
  bDecayMs: time('B decay', 250),
  scale: choice('Scale', ['+9', '+18']),
  unit: choice('Unit', ['LU', 'LUFS'], 1),
  dualMono: toggle('Dual mono'),
  preset: {
    ...choice('Delivery preset', [...PARAMETER_PRESETS.map((id) => PRESETS[id].name), 'Custom'], 1),
    choiceIds: [...PARAMETER_PRESETS, 'custom'],
  },
  customTargetLufs: number('Custom target', -40, -5, -23, 'LUFS'),
  customToleranceLu: number('Custom tolerance', 0.1, 5, 1, 'LU'),
  customMaxTruePeakDbtp: number('Custom peak limit', -20, 0, -1, 'dBTP'),
  customLimitsShortTerm: toggle('Custom limits short-term'),
  customMaxShortTermLufs: number('Custom short-term limit', -40, 0, -18, 'LUFS'),
  plannedMinutes: number('Planned length', 0, 1440, 0, 'min'),
  recentMinutes: number('Recent loudness over', 1, 60, 5, 'min'),
  silenceSeconds: number('Silence alarm after', 1, 120, 10, 's'),
  followTransport: toggle('Follow transport'),
  resetOnStart: toggle('Reset on start'),
  vuReferenceDbfs: number('VU reference', -60, 0, -18, 'dBFS'),
  vuNeedle: choice('VU needle', ['Standard', 'Vintage']),
  vuLaw: choice('VU rectifier law', ['1', '1.2']),
  vuFace: choice('VU face', ['Type A', 'Type B']),
  vuWindowSeconds: number('VU reading window', 5, 120, 10, 's'),
  quasiPeak: toggle('Quasi-peak meter'),
  ladder: toggle('LED ladder'),
  ladderSegments: choice('LED segments', ['7', '10', '36'], 2),
  overwrite: toggle('Overwrite on replay'),
  programmeStartSeconds: place('Programme start'),
  programmeEndSeconds: place('Programme end'),
  dialogue: toggle('Dialogue'),
  dialogueChannels: choice('Dialogue channels', DIALOGUE_CHANNEL_CHOICES),
} as const satisfies Record<string, SettingSpec>;

export type SettingId = keyof typeof SETTINGS;
export type Settings = Record<SettingId, number> & {
  /** A preset that has no position in `preset`. It stands in for Custom, whose own limits stay as they are. */
  namedPreset?: StoredLimits | null;
};
export const SETTING_IDS = Object.keys(SETTINGS) as SettingId[];

export const DEFAULT_SETTINGS: Readonly<Record<SettingId, number>> = Object.fromEntries(
  SETTING_IDS.map((id) => [id, SETTINGS[id].initial]),
) as Record<SettingId, number>;

export const SLOTS = ['a', 'b'] as const;
export type Slot = (typeof SLOTS)[number];

export function slotBallistics(settings: Settings, slot: Slot): Ballistics {
  const source = settings[`${slot}Source`];
  return (
    CANDIDATES[source] ?? {
      filter: FILTERS[source - CANDIDATES.length] ?? 'FIR',
      attackMs: settings[`${slot}AttackMs`],
      decayMs: settings[`${slot}DecayMs`],
    }
  );
}

/** The settings that put custom ballistics in a slot. */
export const customSlot = (slot: Slot, { filter, attackMs, decayMs }: Ballistics): Partial<Settings> => ({
  [`${slot}Source`]: CANDIDATES.length + FILTERS.indexOf(filter),
  [`${slot}AttackMs`]: attackMs,
  [`${slot}DecayMs`]: decayMs,
});

/** The settings that choose a built-in preset, Custom, or a user's own limits, with Dialogue on if they need it. */
export function presetSettings(preset: PresetId | 'custom' | Limits): Partial<Settings> {
  if (typeof preset === 'object')
    return {
      preset: CUSTOM_PRESET,
      namedPreset: storedLimits(preset),
      ...(needsDialogue(preset) && { dialogue: 1 }),
    };
  if (preset === 'custom') return { preset: CUSTOM_PRESET, namedPreset: null };
  const position = PARAMETER_PRESETS.indexOf(preset);
  return position < 0
    ? presetSettings({ ...PRESETS[preset], id: preset })
    : { preset: position, namedPreset: null };
}

export const customLimits = (settings: Settings): Limits => ({
  name: 'Custom',
  targetLufs: settings.customTargetLufs,
  toleranceLu: settings.customToleranceLu,
  maxTruePeakDbtp: settings.customMaxTruePeakDbtp,
  maxShortTermLufs: settings.customLimitsShortTerm ? settings.customMaxShortTermLufs : null,
});

/** The settings that give Custom these limits. */
export const customSettings = (limits: Limits): Partial<Settings> => ({
  customTargetLufs: limits.targetLufs,
  customToleranceLu: limits.toleranceLu ?? DEFAULT_SETTINGS.customToleranceLu,
  customMaxTruePeakDbtp: limits.maxTruePeakDbtp,
  customLimitsShortTerm: Number(limits.maxShortTermLufs !== null),
  customMaxShortTermLufs: limits.maxShortTermLufs ?? DEFAULT_SETTINGS.customMaxShortTermLufs,
});

export function activeLimits(settings: Settings): Limits {
  const id = PARAMETER_PRESETS[settings.preset];
  if (id) return PRESETS[id];
  return settings.namedPreset ? limitsFrom(settings.namedPreset) : customLimits(settings);
}

/** The ID of a built-in preset, `custom`, or the name of a user's own. */
export function presetId({ preset, namedPreset }: Settings): string {
  const named = namedPreset && limitsFrom(namedPreset);
  return PARAMETER_PRESETS[preset] ?? named?.id ?? named?.name ?? 'custom';
}
