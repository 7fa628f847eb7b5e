import { type Ballistics, CANDIDATES, parseBallistics } from '../dsp/model/ballistics.ts';
import { MAX_CHANNELS } from '../dsp/model/channels.ts';
import { DIALOGUE_GROUPS } from '../dsp/model/dialogue.ts';
import { type Limits, PRESET_IDS, PRESETS, type PresetId } from '../dsp/model/presets.ts';
import {
  customLimits,
  DEFAULT_SETTINGS,
  presetSettings,
  SETTINGS,
  type SettingId,
  type Settings,
} from '../dsp/model/settings.ts';
import { sameName } from '../dsp/model/user-presets.ts';
import { readUserPresets } from './user-presets.ts';

/** Each is the command's flag of the same name. A value out of range is a RangeError. */
export interface MeterOptions {
  /** `r128` unless set, or the name of a preset saved in the editor. Any of the four limits below replaces the preset's own. */
  preset?: PresetId | 'custom' | (string & {});
  /** LUFS */
  target?: number;
  /** LU either side of the target. */
  tolerance?: number;
  /** dBTP */
  maxTruePeak?: number;
  /** LUFS */
  maxShortTerm?: number;
  /** Labels such as `400 FIR/200 IIR`, to run beside the six candidates. */
  ballistics?: readonly string[];
  /** dB in front of every meter, from −20 to 20. */
  trim?: number;
  /** Counts a mono programme as two channels. */
  dualMono?: boolean;
  /** The dBFS of a sine that reads 0 VU; −18 unless set. */
  vuReference?: number;
  vuNeedle?: 'standard' | 'vintage';
  vuLaw?: 1 | 1.2;
  /** The last so many seconds are covered by the VU reading methods, from 5 to 120; 120 unless set. */
  vuWindow?: number;
  quasiPeak?: boolean;
  ladder?: boolean;
  /** Finds the speech, and measures its loudness. */
  dialogue?: boolean;
  /** What the speech detector hears: a group, or one channel counted from 1. It implies `dialogue`. */
  dialogueChannels?: keyof typeof DIALOGUE_GROUPS | number;
  /** Lists true-peak overs, short-term overs and silences. */
  alarms?: boolean;
  /** Seconds of silence that raise an alarm; 10 unless set. */
  silence?: number;
}

export const DEFAULT_PRESET = 'r128';
export const PRESET_CHOICES = [...PRESET_IDS, 'custom'] as const;
export const VU_NEEDLES = ['standard', 'vintage'] as const;
export const VU_LAWS = [1, 1.2] as const;
const DIALOGUE_CHANNELS = [
  ...Object.keys(DIALOGUE_GROUPS),
  ...Array.from({ length: MAX_CHANNELS }, (_, index) => index + 1),
];

/** The engine would clamp, and so measure with something other than what was asked for. */
function inRange(id: SettingId, value = DEFAULT_SETTINGS[id]): number {
  const { name, min, max, unit } = SETTINGS[id];
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new RangeError(`${name} runs from ${min} to ${max} ${unit}, so it cannot be ${value}`);
}

function choose<Choice>(name: string, choices: readonly Choice[], value: Choice): number {
  if (choices.includes(value)) return choices.indexOf(value);
  throw new RangeError(`${name} is one of ${choices.join(', ')}, so it cannot be ${value}`);
}

function presetNamed(name: string): PresetId | 'custom' | Limits {
  const builtIn = PRESET_CHOICES.find((id) => id === name);
  if (builtIn) return builtIn;
  const own = readUserPresets();
  const found = own.find((preset) => sameName(preset.name, String(name)));
  if (found) return found;
  const choices = [...PRESET_CHOICES, ...own.map((preset) => `"${preset.name}"`)];
  throw new RangeError(`Preset is one of ${choices.join(', ')}, so it cannot be ${name}`);
}

function limitSettings(options: MeterOptions): Partial<Settings> {
  const { target, tolerance, maxTruePeak, maxShortTerm } = options;
  const preset = presetNamed(options.preset ?? DEFAULT_PRESET);
  if ([target, tolerance, maxTruePeak, maxShortTerm].every((limit) => limit === undefined))
    return presetSettings(preset);
  const custom = customLimits(DEFAULT_SETTINGS);
  const { note, ...base }: Limits = typeof preset === 'object' ? preset : { ...PRESETS, custom }[preset];
  // Any default would fail a programme for a loudness that the service accepts.
  if (base.toleranceLu === null && tolerance === undefined)
    throw new RangeError(`${base.name} publishes no tolerance, so give one to replace any of its limits`);
  const maxShortTermLufs = maxShortTerm ?? base.maxShortTermLufs;
  return presetSettings({
    ...base,
    id: 'custom',
    name: custom.name,
    targetLufs: inRange('customTargetLufs', target ?? base.targetLufs),
    toleranceLu: inRange('customToleranceLu', tolerance ?? base.toleranceLu ?? undefined),
    maxTruePeakDbtp: inRange('customMaxTruePeakDbtp', maxTruePeak ?? base.maxTruePeakDbtp),
    maxShortTermLufs: maxShortTermLufs === null ? null : inRange('customMaxShortTermLufs', maxShortTermLufs),
  });
}

export const settingsOf = (options: MeterOptions): Settings => ({
  ...DEFAULT_SETTINGS,
  ...limitSettings(options),
  trimDb: inRange('trimDb', options.trim),
  dualMono: Number(Boolean(options.dualMono)),
  vuReferenceDbfs: inRange('vuReferenceDbfs', options.vuReference),
  vuNeedle: choose('VU needle', VU_NEEDLES, options.vuNeedle ?? 'standard'),
  vuLaw: choose('VU law', VU_LAWS, options.vuLaw ?? 1),
  vuWindowSeconds: inRange('vuWindowSeconds', options.vuWindow ?? SETTINGS.vuWindowSeconds.max),
  quasiPeak: Number(Boolean(options.quasiPeak)),
  ladder: Number(Boolean(options.ladder)),
  ...((options.dialogue || options.dialogueChannels !== undefined) && { dialogue: 1 }),
  dialogueChannels: choose('Dialogue channels', DIALOGUE_CHANNELS, options.dialogueChannels ?? 'auto'),
  silenceSeconds: inRange('silenceSeconds', options.silence),
});

/** The ballistics beyond the candidates, once each, under the labels that the user wrote. */
export function extraBallistics({ ballistics = [] }: MeterOptions): Map<string, Ballistics> {
  const labels = ballistics.map((label) => label.trim());
  const extras = labels.filter((label) => !CANDIDATES.some((candidate) => candidate.label === label));
  return new Map(extras.map((label) => [label, parseBallistics(label)]));
}

/** Throws for options that no file could be measured with. */
export function checkOptions(options: MeterOptions): void {
  settingsOf(options);
  extraBallistics(options);
}
