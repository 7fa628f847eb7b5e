import { expect, test } from 'vitest';
import { customSlot } from '../../dsp/model/settings.ts';
import { expectNear, frameAt, leavesOf, measure, openSession, play, trace } from '../support/engine.ts';
import { gain, join, restlessNoise, silence, tone } from '../support/signals.ts';

test.each([Float32Array, Float64Array])(
  'NaN and infinity are counted, and measured as silence (%o)',
  (Samples) => {
    const clean = Samples.from(restlessNoise(44_100, 4.0005));
    const dirty = clean.slice();
    const faults = [Number.NaN, Infinity, -Infinity, 1e30, 1e300, Number.NaN];
    [0, 43, 44, 1000, 99_999, clean.length - 1].forEach((frame, index) => {
      clean[frame] = 0;
      dirty[frame] = faults[index];
    });
    const settings = { quasiPeak: 1, ladder: 1 };
    expect(measure(44_100, dirty, settings)).toEqual({
      ...measure(44_100, clean, settings),
      invalidSamples: 12,
    });
    expect(dirty[0]).toBeNaN();
  },
);

test('after a +85 dBFS spike, a −80 dBFS tone reads right once the window has passed', () => {
  const samples = tone(48_000, 8, -80);
  samples[48_000] = gain(85);
  const frames = trace(48_000, samples, customSlot('a', { filter: 'FIR', attackMs: 1000, decayMs: 1000 }));
  expect(frameAt(frames, 1.1).ballistics[0]).toBeGreaterThan(30);
  // The K-weighting's high-pass rings for about 80 ms at this ratio.
  for (const frame of frames.slice(149)) expectNear(frame.ballistics[0], -80, 0.02);
  for (const frame of frames.slice(209)) expectNear(frame.ballistics[6], -80, 0.02);
  for (const frame of frames.slice(409)) expectNear(frame.shortTerm, -80, 0.02);
});

test.each([6, 40, 130, 235])('a tone at +%i dBFS reads as it is', (dbfs) => {
  const figures = measure(48_000, tone(48_000, 4, dbfs));
  for (const name of ['integrated', 'maxMomentary', 'maxShortTerm', 'truePeak'])
    expectNear(figures[name], dbfs, 0.05, name);
});

test('with nothing measured there is no reading of any kind', () => {
  const { seconds, gatedShare, invalidSamples, droppedFrames, running, canUndoReset, ...rest } = openSession(
    48_000,
    undefined,
    { quasiPeak: 1, ladder: 1 },
  ).figures();
  expect([seconds, gatedShare, invalidSamples, droppedFrames, running, canUndoReset]).toEqual([
    0,
    0,
    0,
    0,
    true,
    false,
  ]);
  const { onTimeline, gapSeconds, ...levels } = rest;
  expect([onTimeline, gapSeconds]).toEqual([false, 0]);
  expect(new Set(leavesOf(levels))).toEqual(new Set([null]));
});

test('under 400 ms there is no integrated reading, but there are peaks', () => {
  const short = measure(48_000, tone(48_000, 0.3999, -23));
  expect(short).toMatchObject({ integrated: null, ungated: null, range: null });
  expectNear(short.seconds, 0.3999, 1e-4);
  expectNear(short.samplePeak, -23, 0.05);
  expectNear(measure(48_000, tone(48_000, 0.4, -23)).integrated, -23, 0.05);
});

test('silence, and sound under the absolute gate, have no integrated reading', () => {
  const none = { integrated: null, range: null, gate: null, gatedShare: 1 };
  expect(measure(48_000, silence(48_000, 4))).toMatchObject({ ...none, maxMomentary: null, truePeak: null });
  expect(measure(48_000, tone(48_000, 4, -70.1))).toMatchObject(none);
  expectNear(measure(48_000, tone(48_000, 4, -69.9)).integrated, -69.9, 0.05);
});

test('every moving meter comes to rest after sound', () => {
  const session = openSession(8000, undefined, { quasiPeak: 1, ladder: 1 });
  const { time: _, ...levels } = play(session, join(tone(8000, 1, 0), silence(8000, 30))).frame();
  expect(new Set(Object.values(levels).flat())).toEqual(new Set([null]));
});

test('asking for the final figures changes nothing', () => {
  const [first, second] = [restlessNoise(44_100, 3.3003, 1), restlessNoise(44_100, 2, 2)];
  const asked = play(openSession(44_100), first);
  asked.finalFigures();
  expect(play(asked, second).finalFigures()).toEqual(measure(44_100, join(first, second)));
});

test('samples of the wrong shape are refused by name', () => {
  const session = openSession();
  expect(() => session.process([new Float32Array(4)])).toThrow('2 channels');
  expect(() => session.process([new Float32Array(4), new Float32Array(5)])).toThrow('same length');
  expect(() => session.process([new Float32Array(4), new Float64Array(4)])).toThrow('all Float32Array');
  expect(() => session.processInterleaved(new Float32Array(3))).toThrow('whole frames');
  session.close();
  expect(() => session.figures()).toThrow('closed');
});
