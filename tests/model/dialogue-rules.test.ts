import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toLandDialogue } from '../../dsp/model/landing.ts';
import { PRESETS } from '../../dsp/model/presets.ts';
import { activeLimits, DEFAULT_SETTINGS, presetSettings } from '../../dsp/model/settings.ts';
import { failures, judge, remarks } from '../../dsp/model/verdict.ts';

function verdict(preset, { integrated = -22, loudness = -27, share = 0.5, truePeak = -9, heard = 600 }) {
  const integratedMinusDialogue = loudness === null ? null : integrated - loudness;
  const dialogue = { loudness, share, integratedMinusDialogue, range: 5, seconds: heard };
  return judge({ integrated, truePeak, maxShortTerm: -15, seconds: 600, dialogue }, PRESETS[preset]);
}

test.each([
  ['netflix', 'loudness', {}, -29, -25, -2],
  ['netflix', 'loudness', { share: 0.15 }, -29, -25, -2],
  ['netflix', 'integrated', { share: 0.149, loudness: -40 }, -26, -22, -2],
  ['atsc-a85-dialogue', 'loudness', { share: 0.01, integrated: -10 }, -26, -22, -2],
  ['atsc-a85', 'integrated', { loudness: -40 }, -26, -22, -2],
  ['r128-s4', 'integrated', { loudness: -25 }, -23.2, -22.8, -1],
  ['r128-s4', 'loudness', { integrated: -23 }, -28, null, -1],
])('%s holds %s, with %j, from %f to %f LUFS up to %f dBTP', (preset, key, rest, lowest, highest, peak) => {
  const outcome = (lufs, truePeak = peak) => verdict(preset, { ...rest, truePeak, [key]: lufs }).outcome;
  expect([outcome(lowest - 0.01), outcome(lowest), outcome(lowest, peak + 0.01)]).toEqual([
    'fail',
    'pass',
    'fail',
  ]);
  if (highest !== null) expect([outcome(highest), outcome(highest + 0.01)]).toEqual(['pass', 'fail']);
});

test('the verdict names its rule and the limit that is broken', () => {
  const words = (...given) => [...failures(verdict(...given)), ...remarks(verdict(...given))];
  expect(words('netflix', { loudness: -24 })).toEqual([
    'Dialogue is 1.0 LU over the limit of −27.0 ±2.0 LUFS',
    'Judged on dialogue loudness, since at least 15 % of the programme is speech',
  ]);
  expect(words('netflix', { loudness: null, share: 0 })).toEqual([
    'Judged on integrated loudness, since under 15 % of the programme is speech',
  ]);
  expect(words('r128-s4', { integrated: -23, loudness: -29.5 })[0]).toBe(
    'Integrated minus dialogue is 1.5 LU over the limit of 5.0 LU',
  );
  expect(words('r128-s4', { integrated: -23, loudness: null, share: 0 })).toEqual([
    'Judged on integrated loudness alone, since no speech was found',
  ]);
  expect(words('atsc-a85', { integrated: -24 })).toEqual([]);
});

test.each([
  [0.099, null],
  [0.1, /^Speech is 10\.0 %.* on dialogue loudness, which would pass$/],
  [0.14999, /^Speech is 14\.9 %/],
  [0.2, /^Speech is 20\.0 %.* on integrated loudness, which would fail$/],
  [0.201, null],
])('a share of %f warns with %s', (share, warning) => {
  const texts = verdict('netflix', { share, integrated: -20 }).warnings.map(({ text }) => text);
  expect(texts).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test('dialogue that was not found or not measured is no pass, and a part of it is flagged', () => {
  const silent = verdict('atsc-a85-dialogue', { loudness: null, share: 0 });
  expect([silent.outcome, ...failures(silent)]).toEqual(['unmeasured', expect.stringMatching(/no speech/)]);
  for (const preset of ['netflix', 'atsc-a85-dialogue', 'r128-s4']) {
    const off = judge({ integrated: -23, truePeak: -9, maxShortTerm: -20, dialogue: null }, PRESETS[preset]);
    expect([off.outcome, ...failures(off)]).toEqual(['unmeasured', expect.stringMatching(/switched off/)]);
  }
  expect(remarks(verdict('netflix', { heard: 90 }))).toContain(
    'Dialogue was measured for only 1:30 of 10:00',
  );
});

test('the presets that need Dialogue turn it on, and keep their rules through the settings', () => {
  const turnOn = Object.keys(PRESETS).filter((id) => presetSettings(id).dialogue === 1);
  expect(turnOn).toEqual(['netflix', 'atsc-a85-dialogue', 'r128-s4']);
  for (const id of turnOn)
    expect(activeLimits({ ...DEFAULT_SETTINGS, ...presetSettings(id) })).toEqual({ ...PRESETS[id], id });
});

describe('to land on dialogue', () => {
  test('the advice, mixed in by power, ends on target', () => {
    const seconds = fc.integer({ min: 1, max: 7200 });
    fc.assert(
      fc.property(fc.integer({ min: -45, max: -15 }), seconds, seconds, (loudness, heard, left) => {
        const { reachable, steadyLufs } = toLandDialogue({ loudness, seconds: heard }, -27, left);
        const energy = (lufs, time) => time * 10 ** (lufs / 10);
        const finalLufs =
          10 * Math.log10((energy(loudness, heard) + energy(steadyLufs, left)) / (heard + left));
        if (reachable) expect(finalLufs).toBeCloseTo(-27, 6);
        else expect(steadyLufs).toBe(finalLufs > -27 ? -70 : 0);
      }),
      { seed: 1 },
    );
  });

  test('with no speech yet it is the target, and with no time left there is none', () => {
    expect(toLandDialogue({ loudness: null, seconds: 60 }, -27, 60).steadyLufs).toBeCloseTo(-27, 9);
    expect(toLandDialogue({ loudness: -27, seconds: 60 }, -27, 0)).toBeNull();
  });
});
