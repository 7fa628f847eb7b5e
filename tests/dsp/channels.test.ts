import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { Meter } from '../../library/index.ts';
import { expectNear, openSession, RATES, scratchFolder } from '../support/engine.ts';
import { random } from '../support/signals.ts';

const sine = (rate, seconds, dbfs, degrees = 0, hertz = 1000) =>
  Float32Array.from(
    { length: Math.round(rate * seconds) },
    (_, index) => 10 ** (dbfs / 20) * Math.sin(2 * Math.PI * ((hertz * index) / rate + degrees / 360)),
  );

const playPair = (session, seconds, degrees, rightDbfs = -20) =>
  session.process([sine(48_000, seconds, -20), sine(48_000, seconds, rightDbfs, degrees)]);

describe('true peak of each channel', () => {
  /** Tech 3341's case 16, faded: the samples are 3 dB under the peak. */
  const between = (dbfs) =>
    sine(48_000, 0.5, dbfs, 45, 12_000).map(
      (x, index) => x * Math.min(1, index / 480, (24_000 - index) / 480),
    );

  test('is found between the samples, and the highest is the true peak of all', () => {
    const levels = [-6, -12, -3, -40, -20, -25];
    const session = openSession(48_000, LAYOUTS['5.1'], { trimDb: 2 });
    session.process(levels.map(between));
    const { truePeaks, truePeak } = session.finalFigures();
    for (const [channel, dbfs] of levels.entries()) expectNear(truePeaks[channel], dbfs + 2, 0.2);
    expect(Math.max(...truePeaks)).toBe(truePeak);
  });

  test('is held until a reset, while its bar falls 20 dB in 1.7 s', () => {
    const session = openSession();
    session.process([between(-6), between(-12)]);
    session.process([new Float32Array(1.69 * 48_000), new Float32Array(1.69 * 48_000)]);
    expectNear(session.frame().truePeaks[1], -32, 0.2);
    expectNear(session.figures().truePeaks[1], -12, 0.2);
    session.reset();
    expect(session.figures().truePeaks).toEqual([null, null]);
  });
});

describe('correlation', () => {
  test.each(RATES.flatMap((rate) => [0, 60, 90, 135, 180].map((degrees) => [rate, degrees])))(
    'at %i Hz, sines %i° apart read the cosine, whatever their levels',
    (rate, degrees) => {
      const session = openSession(rate);
      session.process([sine(rate, 2, -10), sine(rate, 2, -40, degrees)]);
      const { mean, lowest } = session.finalFigures().correlation;
      for (const value of [mean, lowest, session.frame().correlation])
        expectNear(value, Math.cos((degrees * Math.PI) / 180), 0.002);
    },
  );

  test('the mean is that of the whole sums, to the last sample', () => {
    const next = random(3);
    const left = Float32Array.from(
      { length: 60_123 },
      (_, index) => (next() - 0.5) * (index > 59_000 ? 1 : 0.1),
    );
    const right = left.map((x, index) => (index > 59_000 ? -x : x + 0.1 * (next() - 0.5)));
    const sum = (a, b) => a.reduce((total, x, index) => total + x * b[index], 0);
    const session = openSession(48_000, ['C', 'R', 'L']);
    session.process([left.map(next), right, left]);
    const expected = sum(left, right) / Math.sqrt(sum(left, left) * sum(right, right));
    expectNear(session.finalFigures().correlation.mean, expected, 1e-4);
  });

  test('follows a flip of polarity through one pole of 400 ms, and the lowest stays', () => {
    const session = openSession();
    playPair(session, 5, 0);
    playPair(session, 0.4, 180);
    const afterOneConstant = 2 / Math.E - 1;
    expectNear(session.frame().correlation, afterOneConstant, 0.002);
    playPair(session, 4.6, 0);
    expectNear(session.figures().correlation.lowest, afterOneConstant, 0.002);
    expectNear(session.figures().correlation.mean, (9.6 - 0.4) / 10, 0.002);
  });

  test('the lowest leaves out the first 400 ms, and all from before a reset', () => {
    const session = openSession();
    playPair(session, 3, 180);
    session.reset();
    playPair(session, 0.1, 180);
    playPair(session, 0.29, 0);
    expect(session.figures().correlation.lowest).toBeNull();
    playPair(session, 1, 0);
    const [early, late] = [Math.exp(-0.75) - Math.exp(-1), 1 - Math.exp(-0.75)];
    expectNear(session.figures().correlation.lowest, (late - early) / (late + early), 0.002);
  });

  test('has no moving reading while a channel is under −60 dBFS RMS', () => {
    const readingAt = (peakDbfs) => {
      const session = openSession();
      playPair(session, 4, 0, peakDbfs);
      return [session.frame().correlation, session.figures().correlation.lowest];
    };
    expect(readingAt(-57.1)).toEqual([null, null]);
    expect(readingAt(-56.9)).toEqual([1, 1]);
  });

  test('is null in the library without an L and an R', () => {
    const meter = new Meter(48_000, 'mono');
    meter.push([sine(48_000, 1, -20)]);
    expect(meter.measurement()).toMatchObject({ correlation: null, truePeaks: [-20] });
    expect(meter.read().correlation).toBeNull();
    meter.close();
  });
});

test('both come back from a saved state and from the on-air log', () => {
  const folder = scratchFolder();
  const [session, restored, resumed] = [openSession(), openSession(), openSession()];
  session.setLogFolder(folder);
  playPair(session, 3, 120, -26);
  playPair(session, 1, 0, -26);
  session.housekeep();
  restored.restore(session.save());
  resumed.resumeFromLog(join(folder, readdirSync(folder)[0]));
  for (const { truePeaks, correlation } of [restored.figures(), resumed.figures()]) {
    expectNear(truePeaks[0], -20, 0.05);
    expectNear(truePeaks[1], session.figures().truePeaks[1], 0.001);
    expectNear(correlation.mean, (3 * -0.5 + 1) / 4, 0.002);
    expectNear(correlation.lowest, -0.5, 0.002);
  }
});

test.each([
  ['measurement', (session) => session.restore(readFileSync('tests/samples/measurement-v1.bin'))],
  ['log', (session) => session.resumeFromLog('tests/samples/on-air-log-v1.csv')],
])('a %s of version 1 has neither, so later audio does not stand for the whole until a reset', (_, load) => {
  const [session, restored, resumed] = [openSession(), openSession(), openSession()];
  load(session);
  session.setLogFolder(scratchFolder());
  playPair(session, 3, 180, -26);
  session.housekeep();
  restored.restore(session.save());
  resumed.resumeFromLog(session.logStatus().file);
  const correlation = { mean: null, lowest: null };
  for (const each of [session, restored, resumed])
    expect(each.figures()).toMatchObject({ truePeaks: [null, null], correlation });

  session.nextProgramme();
  expect(session.day().programmes.at(-1).figures.correlation).toEqual(correlation);
  playPair(session, 1, 180, -26);
  expectNear(session.figures().truePeaks[1], -26, 0.1);
  expectNear(session.figures().correlation.mean, -1, 0.002);
});
