import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  MAX_NAME_LENGTH,
  MAX_PRESET_FILE_BYTES,
  MAX_USER_PRESETS,
  parseUserPresets,
  userPresetsText,
  withUserPreset,
} from '../../dsp/model/user-presets.ts';

const SAMPLE = readFileSync(new URL('../samples/presets-1.json', import.meta.url), 'utf8');
const house = { name: 'House', targetLufs: -20, toleranceLu: 1, maxTruePeakDbtp: -2, maxShortTermLufs: null };
const file = (...presets) => JSON.stringify({ version: 1, presets });

test('the saved sample of version 1 opens, also after a byte order mark', () => {
  expect(parseUserPresets(`\ufeff${SAMPLE}`)).toEqual(JSON.parse(SAMPLE).presets);
});

test.each([
  ['{', /^it is not JSON/],
  ['{"version":1,}', /^it is not JSON: .*position 13/],
  [Buffer.from(file({ ...house, name: 'på' }), 'latin1').toString(), /^it is not in UTF-8/],
  [Buffer.from('\ufeff{}', 'utf16le').toString(), /^it is not in UTF-8/],
  ['7', /^it is not a file of presets/],
  ['{"version":2,"presets":7}', /^version: this Needlework reads 1, and not 2/],
  [file({ ...house, targetLufs: 3 }), /^presets\.0\.targetLufs: it must be a number from -40 to -5 LUFS/],
  [file({ ...house, maxShortTerm: -18 }), /^presets\.0\.maxShortTerm: there is no such limit/],
  [file({ name: 'House' }), /^presets\.0\.targetLufs: it is missing/],
  [file(house, { ...house, name: 'HOUSE' }), /^presets\.1: its name is used twice/],
  [file({ ...house, name: 'netflix' }), /^presets\.0\.name: a built-in preset has that name/],
  [file({ ...house, name: 'p\u00e5' }, { ...house, name: 'pa\u030a' }), /its name is used twice/],
  [file({ ...house, name: 'a\u001b[2Jb' }), /control characters/],
])('%s is refused with its cause', (text, cause) => expect(() => parseUserPresets(text)).toThrow(cause));

test('a preset replaces the one of its name, and never hides a built-in one', () => {
  const louder = { ...house, name: 'house', targetLufs: -16 };
  expect(withUserPreset([house], louder)).toEqual([louder]);
  for (const name of ['r128', 'SPOTIFY', 'R 128 s1', 'Custom'])
    expect(() => withUserPreset([], { ...house, name })).toThrow(/built-in/);
  expect(() => withUserPreset([], { ...house, name: 'x'.repeat(41) })).toThrow(/40 characters/);
});

test('the most presets, with the longest names, fit the file', () => {
  let presets = [];
  for (let count = 0; count < MAX_USER_PRESETS; count++)
    presets = withUserPreset(presets, { ...house, name: String(count).padEnd(MAX_NAME_LENGTH, '音') });
  expect(() => withUserPreset(presets, house)).toThrow(/100 presets at most/);
  expect(Buffer.byteLength(userPresetsText(presets))).toBeLessThan(MAX_PRESET_FILE_BYTES);
  expect(parseUserPresets(userPresetsText(presets))).toEqual(presets);
});
