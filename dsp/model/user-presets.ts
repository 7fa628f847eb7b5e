// The presets that a user has saved, in one file for all projects and for the command.
import * as v from 'valibot';
import { type Limits, PRESETS } from './presets.ts';
import { SETTINGS, type SettingId } from './settings.ts';
import { storedLimits } from './stored-limits.ts';

export const PRESET_FILE = 'presets.json';
export const MAX_PRESET_FILE_BYTES = 64 * 1024;
export const MAX_USER_PRESETS = 100;
export const MAX_NAME_LENGTH = 40;
const VERSION = 1;

export const sameName = (one: string, other: string): boolean =>
  one.normalize().toLowerCase() === other.normalize().toLowerCase();

export const sameLimits = (one: Limits, other: Limits): boolean =>
  JSON.stringify(storedLimits(one)) === JSON.stringify(storedLimits(other));

const BUILT_IN_NAMES = ['custom', ...Object.entries(PRESETS).flatMap(([id, { name }]) => [id, name])];

const Name = v.pipe(
  v.string('a name must be text'),
  v.regex(/^\S(.*\S)?$/s, 'a name cannot be empty, or begin or end with a space'),
  v.regex(/^[^\p{Cc}\p{Bidi_Control}\uFFFD]*$/u, 'a name cannot hold control characters'),
  v.maxLength(MAX_NAME_LENGTH, `a name can have ${MAX_NAME_LENGTH} characters at most`),
  v.check(
    (name) => !BUILT_IN_NAMES.some((taken) => sameName(taken, name)),
    'a built-in preset has that name',
  ),
);

/** A preset's limits have the ranges of Custom's. */
function within(id: SettingId) {
  const { min, max, unit } = SETTINGS[id];
  const message = `it must be a number from ${min} to ${max} ${unit}`;
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
}

// Strict, since a misspelt limit that was passed over would let a programme pass.
const Preset = v.strictObject(
  {
    name: Name,
    targetLufs: within('customTargetLufs'),
    toleranceLu: within('customToleranceLu'),
    maxTruePeakDbtp: within('customMaxTruePeakDbtp'),
    maxShortTermLufs: v.nullish(within('customMaxShortTermLufs'), null),
    onDialogue: v.exactOptional(v.boolean('it must be true or false')),
  },
  ({ expected }) => (expected === 'never' ? 'there is no such limit' : 'it is missing'),
);

const Presets = v.pipe(
  v.array(Preset, 'it must be a list'),
  v.maxLength(MAX_USER_PRESETS, `there can be ${MAX_USER_PRESETS} at most`),
  v.checkItems(
    ({ name }, index, all) => all.findIndex((other) => sameName(other.name, name)) === index,
    'its name is used twice',
  ),
);

const Version = v.literal(VERSION, ({ received }) => `this Needlework reads ${VERSION}, and not ${received}`);

const PresetFile = v.pipe(
  v.string(),
  v.excludes('\uFFFD', 'it is not in UTF-8; save it again in that encoding'),
  v.parseJson({}, ({ received }) => `it is not JSON: ${received}`),
  v.object({ version: Version, presets: Presets }, 'it is not a file of presets'),
);

/** No text is no presets. Throws an Error that names the first fault and its place. */
export function parseUserPresets(text: string): Limits[] {
  // Trimming also takes off a byte order mark.
  if (text.trim() === '') return [];
  const read = v.safeParse(PresetFile, text.trim(), { abortEarly: true });
  if (read.success) return read.output.presets;
  const [issue] = read.issues;
  throw new Error([v.getDotPath(issue), issue.message].filter(Boolean).join(': '));
}

export const userPresetsText = (presets: readonly Limits[]): string =>
  `${JSON.stringify({ version: VERSION, presets }, null, 2)}\n`;

/** The list with this preset in it, in place of any of the same name. Throws an Error that says why it cannot be. */
export function withUserPreset(presets: readonly Limits[], preset: Limits): Limits[] {
  const others = presets.filter(({ name }) => !sameName(name, preset.name));
  if (others.length >= MAX_USER_PRESETS) throw new Error(`there can be ${MAX_USER_PRESETS} presets at most`);
  return [...others, v.parse(Preset, preset)].sort((one, other) => one.name.localeCompare(other.name, 'en'));
}
