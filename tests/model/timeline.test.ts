import { describe, expect, test } from 'vitest';
import { describeLandingGain, landingGain } from '../../dsp/model/gain.ts';
import { PRESETS } from '../../dsp/model/presets.ts';
import { emptyHistory } from '../../dsp/model/readings.ts';
import { ReplayFinder } from '../../dsp/model/replay.ts';
import { formatPlace, parsePlace, roundPlaces } from '../../dsp/model/timecode.ts';
import { overwritePoints, survey } from '../../dsp/model/timeline.ts';
import { failures, judge } from '../../dsp/model/verdict.ts';
import { random } from '../support/signals.ts';

const rate = (framesPerSecond, dropFrame = false, originSeconds = 0) => ({
  framesPerSecond,
  dropFrame,
  originSeconds,
});
const NTSC = 30_000 / 1001;

describe('timecode', () => {
  // SMPTE ST 12-1: ten minutes of drop-frame are 17 982 frames, and an hour is 107 892.
  test.each([
    [1799, rate(NTSC, true), '00:00:59;29'],
    [1800, rate(NTSC, true), '00:01:00;02'],
    [17_981, rate(NTSC, true), '00:09:59;29'],
    [17_982, rate(NTSC, true), '00:10:00;00'],
    [107_892, rate(NTSC, true), '01:00:00;00'],
    [3600, rate(2 * NTSC, true), '00:01:00;04'],
    [108_000, rate(NTSC), '01:00:00:00'],
    [86_401, rate(24_000 / 1001), '01:00:00:01'],
    [37, rate(25, false, 36_000), '10:00:01:12'],
  ])('frame %d of %o is %s', (frame, timecode, label) => {
    const seconds = frame / timecode.framesPerSecond;
    expect(formatPlace(seconds, timecode)).toBe(label);
    expect(parsePlace(label, timecode)).toBeCloseTo(seconds, 6);
  });

  test('a place that a host rounds to hundredths stays on its frame', () => {
    const next = random(1);
    for (const timecode of [rate(NTSC, true), rate(2 * NTSC, true), rate(24), rate(50)])
      for (let count = 0; count < 300; count++) {
        const seconds = Math.floor(next() * 86_000 * timecode.framesPerSecond) / timecode.framesPerSecond;
        expect(formatPlace(Math.round(seconds * 100) / 100, timecode)).toBe(formatPlace(seconds, timecode));
      }
  });

  test('without a frame rate it is minutes and seconds', () => {
    expect(formatPlace(3723.5, null)).toBe('1:02:03.5');
    expect(['1:02:03,5', '2:03', '90'].map((typed) => parsePlace(typed, null))).toEqual([3723.5, 123, 90]);
  });

  test.each(['', 'soon', '1:61', '01:00:00:25', '-3', '1:2:3:4:5'])('"%s" is no place', (typed) => {
    expect(parsePlace(typed, rate(25))).toBeNull();
  });

  test('an axis is marked at round labels', () => {
    const timecode = rate(NTSC);
    expect(roundPlaces(3600, 3730, 60, timecode).map((place) => formatPlace(place, timecode))).toEqual([
      '01:00:00:00',
      '01:01:00:00',
      '01:02:00:00',
    ]);
  });
});

const pointsAt = (slots, truePeak) => {
  const points = emptyHistory();
  for (const key of Object.keys(points)) points[key] = slots.map(() => null);
  return { ...points, time: slots.map((slot) => (slot + 1) / 10), truePeak: slots.map(() => truePeak) };
};

test('points take their places in any order, and the survey finds the gaps and the peak', () => {
  const points = emptyHistory();
  overwritePoints(points, pointsAt([10, 11, 12, 20, 21], -9));
  overwritePoints(points, pointsAt([5, 12, 13], -3));
  overwritePoints(points, pointsAt([5], -20));
  expect(points.time).toEqual([0.6, 1.1, 1.2, 1.3, 1.4, 2.1, 2.2]);
  expect(points.truePeak).toEqual([-20, -9, -9, -3, -3, -9, -9]);
  const { gaps, places } = survey(points, { startSeconds: 1, endSeconds: 3 });
  expect(gaps).toEqual([
    { startSeconds: 1.4, endSeconds: expect.closeTo(2) },
    { startSeconds: 2.2, endSeconds: 3 },
  ]);
  expect(places).toEqual({ maxMomentary: null, maxShortTerm: null, truePeak: expect.closeTo(1.2) });
});

test.each([
  [
    'a second pass',
    [
      [0, 5],
      [1, 3],
    ],
    -23,
    true,
  ],
  [
    'a second pass over silence',
    [
      [0, 5],
      [1, 3],
    ],
    null,
    false,
  ],
  [
    'a jump ahead',
    [
      [0, 5],
      [20, 5],
    ],
    -23,
    false,
  ],
  [
    'a step back of half a second',
    [
      [0, 5],
      [4.5, 5],
    ],
    -23,
    false,
  ],
])('whether %s is a replay', (_, passes, lufs, expected) => {
  const timeline = passes.flatMap(([from, seconds]) =>
    Array.from({ length: 10 * seconds }, (_, slot) => from + (slot + 1) / 10),
  );
  const history = {
    timeline,
    time: timeline.map((_, index) => (index + 1) / 10),
    maxMomentary: timeline.map(() => lufs),
  };
  expect(new ReplayFinder().hasReplay(history)).toBe(expected);
});

test('the verdict does not pass over a gap', () => {
  const verdict = judge({ integrated: -23, truePeak: -5, maxShortTerm: -20, gapSeconds: 2.5 }, PRESETS.r128);
  expect(verdict.outcome).toBe('unmeasured');
  expect(failures(verdict)).toEqual(['0:02.5 of the programme has not been played']);
});

test.each([
  ['r128', -23.1, -5, null],
  ['spotify', -20, -5, null],
  ['r128', -20.6, 0.5, 'A gain of −2.4 dB would land it, and true peak allows that'],
  ['r128', -26, -4, 'A gain of +3.0 dB would land it, and true peak allows that'],
  ['r128', -26, -3, 'A gain of +3.0 dB would land it, but true peak would be 1.0 dB over'],
  [
    'r128-live',
    -26,
    -3.4,
    'A gain of +3.0 dB would land it, but true peak would be 0.6 dB over; +2.4 dB meets every limit',
  ],
  ['r128-s1', -26, -9, 'A gain of +3.0 dB would land it, but max short-term would be 1.0 LU over'],
])('%s at %d LUFS and %d dBTP: %s', (preset, integrated, truePeak, advice) => {
  const figures = { integrated, truePeak, maxShortTerm: -20 };
  expect(describeLandingGain(landingGain(judge(figures, PRESETS[preset]), figures, PRESETS[preset]))).toBe(
    advice,
  );
});
