import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { expectNear, openSession, play } from '../support/engine.ts';
import { connectPage } from '../support/page.ts';
import { join, random, signal, silence, tone, tones } from '../support/signals.ts';
import {
  playAt,
  playInBlocks,
  savedTimeline,
  stopAt,
  timelineOf,
  timelineSample,
} from '../support/timeline.ts';

const RATE = 48_000;
const open = (settings = {}, rate = RATE) => openSession(rate, LAYOUTS.stereo, { overwrite: 1, ...settings });
/** Ends with 10 ms of a transport that stands. */
const pass = (session, fromSeconds, seconds, dbfs) => {
  playAt(session, tone(RATE, seconds, dbfs), fromSeconds);
  return stopAt(session, fromSeconds + seconds);
};
const spoiled = (settings) => playAt(open(settings), tones(RATE, [10, -23], [10, -13], [10, -23]), 0);

function expectSteady(session, seconds, dbfs = -23) {
  const figures = session.figures();
  expectNear(figures.seconds, seconds, 0.002, 'seconds');
  for (const name of ['integrated', 'maxMomentary', 'maxShortTerm', 'truePeak', 'samplePeak'])
    expectNear(figures[name], dbfs, 0.05, name);
  for (const peak of figures.truePeaks) expectNear(peak, dbfs, 0.05, 'a channel’s true peak');
}

describe('replaying', () => {
  test('a mended passage takes the place of the loud one', () => {
    const session = pass(spoiled(), 9.9, 10.3, -23);
    expectSteady(session, 30);
    expectNear(session.figures().range, 0, 0.05, 'range');
  });

  test('with the setting off every pass is added', () => {
    const figures = pass(spoiled({ overwrite: 0 }), 10, 10, -23).figures();
    expect(figures).toMatchObject({ seconds: 40.01, onTimeline: false });
    expectNear(figures.integrated, -23 + 10 * Math.log10(13 / 4), 0.1);
  });

  test('a mended polarity leaves no trace in the correlation', () => {
    const session = open();
    const left = tone(RATE, 9, -23);
    const right = left.map((sample, index) => (index >= 3 * RATE && index < 6 * RATE ? -sample : sample));
    session.process([left, right], { timelineSeconds: 0 });
    expectNear(session.figures().correlation.mean, 1 / 3, 0.01);
    expect(session.figures().correlation.lowest).toBeLessThan(-0.99);
    expect(pass(session, 2.9, 3.2, -23).figures().correlation).toEqual({ mean: 1, lowest: 1 });
  });

  test('a new bounce replaces the first and the last slot too', () => {
    expectSteady(pass(pass(open(), 3600.03, 5.02, -13), 3600.03, 5.02, -23), 5.02);
  });

  test('a start from silence replaces a slot that follows silence', () => {
    const session = playAt(open(), join(silence(RATE, 2), tone(RATE, 5, -13)), 8);
    playAt(stopAt(session, 15), tone(RATE, 5, -23), 10);
    expectNear(session.figures().truePeak, -23, 0.05);
  });

  test.each([
    ['was played in part', 5.02, 0.28],
    ['begins within 50 ms of a jump', 4.96, 0.34],
  ])('a slot that %s replaces nothing', (_, fromSeconds, seconds) => {
    const session = playAt(open(), tone(RATE, 10, -23), 0);
    const loudSeconds = 5.095 - fromSeconds;
    playAt(session, tones(RATE, [loudSeconds, -3], [seconds - loudSeconds, -23]), fromSeconds);
    expect(session.figures().samplePeak).toBeLessThan(-22.9);
  });

  test('a stop in mid-slot loses neither half of it', () => {
    for (const loudFirst of [true, false]) {
      const session = playAt(open(), tones(RATE, [1.02, -23], [0.01, loudFirst ? -3 : -23], [0.02, -23]), 0);
      playAt(stopAt(session, 1.05), tones(RATE, [0.02, -23], [0.01, loudFirst ? -23 : -3], [1, -23]), 1.05);
      expectNear(session.figures().samplePeak, -3, 0.02);
    }
  });

  test('a jump makes no true peak', () => {
    const session = open();
    const high = signal(RATE, 1, () => 0.5);
    playAt(
      playAt(session, high, 0),
      high.map((sample) => -sample),
      5,
    );
    expectNear(session.figures().truePeak, -6.02, 0.02);
  });

  test('max momentary finds a burst that straddles the slots', () => {
    for (let offsetMs = 0; offsetMs < 100; offsetMs += 12) {
      const burst = join(silence(RATE, 1 + offsetMs / 1000), tone(RATE, 0.4, -23), silence(RATE, 1));
      expectNear(playAt(open(), burst, 0).figures().maxMomentary, -23, 0.2, `at ${offsetMs} ms`);
    }
  });
});

describe('gaps and the programme’s ends', () => {
  test('no window spans a gap', () => {
    const session = open();
    for (const start of [0, 0.4, 0.8]) pass(session, start, 0.3, -23);
    expect(session.figures()).toMatchObject({ integrated: null, seconds: 0.9, gapSeconds: 0.2 });
  });

  test('the figures cover the start to the end, and miss what was not played of that', () => {
    const session = playAt(open(), tones(RATE, [5, -9], [10, -23], [5, -9]), 3595);
    session.set({ programmeStartSeconds: 3600.1, programmeEndSeconds: 3609.9 });
    expectSteady(session, 9.8);
    expect(session.figures().gapSeconds).toBe(0);
    session.set({ programmeStartSeconds: 3590, programmeEndSeconds: 3620 });
    expect(session.figures()).toMatchObject({ seconds: 20, gapSeconds: 10 });
    session.set({ programmeStartSeconds: 3630 });
    expect(session.figures()).toMatchObject({ seconds: 0, integrated: null, gapSeconds: 0 });
  });

  test('a count-in is left out, and audio past 24 hours is named', () => {
    const session = playAt(open(), tones(RATE, [0.9, -3], [3.1, -23]), -1);
    expectSteady(session, 3);
    expect(timelineOf(session).status.problem).toBeNull();
    session.reset();
    expectSteady(pass(session, 86_397, 5, -23), 3);
    expect(timelineOf(session).status.problem).toBe('pastEnd');
    expect(session.figures().gapSeconds).toBeGreaterThan(0);
  });
});

describe('hosts', () => {
  const LOUD = tone(RATE, 3, -3);

  test.each([-1, 0, 0.5, 0.98, 1.01, 2])('nothing is stored at speed %d', (speed) => {
    for (const blockFrames of [64, 512, 4096]) {
      const session = pass(open(), 2, 8, -23);
      playInBlocks(session, LOUD, blockFrames, (frame) => 5 + (speed * frame) / RATE);
      expectSteady(session, 8);
    }
  });

  test('nothing is stored while it stands or is paused', () => {
    const session = pass(open(), 0, 4, -23);
    play(session, LOUD, { rolling: false, timelineSeconds: 1 });
    session.set({ paused: 1 });
    expectSteady(playAt(session, LOUD, 1), 4);
  });

  test.each([
    ['jitters by a sample', (frame) => (frame + ((frame / 64) % 3) - 1) / RATE],
    ['runs 0.1 % fast', (frame) => (frame * 1.001) / RATE],
    ['runs 0.1 % slow', (frame) => frame / 1.001 / RATE],
  ])('a position that %s is one pass', (_, placeOf) => {
    const session = pass(open(), 0, 10, -3);
    playInBlocks(session, tone(RATE, 10.5, -23), 64, placeOf);
    session.set({ programmeEndSeconds: 10, programmeStartSeconds: 0.1 });
    const { seconds, gapSeconds, truePeak, maxMomentary } = session.figures();
    expect(gapSeconds).toBe(0);
    expectNear(seconds, 9.9, 0.02);
    expectNear(truePeak, -23, 0.05);
    expectNear(maxMomentary, -23, 0.05);
  });

  test('a loop that wraps inside a block writes nothing past its end', () => {
    const session = pass(open(), 0, 6, -23);
    const [start, end] = [2, 3.995];
    session.describeTimeline({ loop: { startSeconds: start, endSeconds: end } });
    const lap = tones(RATE, [0.05, -3], [end - start - 0.05, -23]);
    playInBlocks(session, join(lap, lap, lap), 4096, (frame) => start + (frame % lap.length) / RATE);
    expect(session.figures().samplePeak).toBeLessThan(-22.9);
  });

  test('a host with no timeline is told, and every pass is added', () => {
    const session = play(open(), tone(RATE, 2, -23));
    expect(session.figures()).toMatchObject({ seconds: 2, onTimeline: false });
    expect(timelineOf(session).status.problem).toBe('noTimeline');
  });

  test('Reset on start does not wipe the timeline', () => {
    expectSteady(pass(pass(open({ resetOnStart: 1 }), 0, 4, -23), 3, 3, -23), 6);
  });
});

describe('nothing is lost', () => {
  test('by switching it on and off', () => {
    const session = pass(open({ overwrite: 0 }), 0, 4, -13);
    session.set({ overwrite: 1 });
    expect(session.figures()).toMatchObject({ seconds: 0, integrated: null });
    pass(session, 0, 4, -33).set({ overwrite: 0 });
    expect(session.figures().seconds).toBe(8.02);
    expectNear(session.figures().truePeak, -13, 0.05);
    pass(session, 0, 4, -23).set({ overwrite: 1 });
    expectSteady(session, 4);
  });

  test('by a reset, which Undo takes back', () => {
    const session = pass(open(), 0, 5, -23);
    session.reset();
    expect(session.figures()).toMatchObject({ seconds: 0, truePeak: null });
    expectSteady(pass(session, 4, 3, -23), 3);
    session.undoReset();
    expectSteady(session, 7);
  });

  test('by saving, whatever the next sample rate', () => {
    const first = spoiled();
    const second = open({}, 44_100);
    second.restore(first.save());
    const { integrated, range, truePeaks, correlation, maxMomentary, seconds } = first.figures();
    expect(second.figures()).toMatchObject({
      integrated,
      range,
      truePeaks,
      correlation,
      maxMomentary,
      seconds,
    });
    expect(timelineOf(second).points).toEqual(timelineOf(first).points);
    expectSteady(playAt(second, tone(44_100, 10.3, -23), 9.9), 30);
  });
});

describe('a saved timeline', () => {
  test('opens whole: 10 s at −20 from 1:00:00, and 10 s at −30 from 1:00:15', () => {
    const session = open();
    session.restore(timelineSample());
    const { seconds, gapSeconds, integrated, truePeaks, correlation } = session.figures();
    expect({ seconds, gapSeconds, mean: correlation.mean }).toEqual({ seconds: 20, gapSeconds: 5, mean: 1 });
    expectNear(integrated, -20 + 10 * Math.log10(1.1 / 2), 0.05);
    for (const peak of truePeaks) expectNear(peak, -20, 0.05);
  });

  test('that is damaged is refused, or at worst gives other figures', () => {
    const session = open();
    const next = random(5);
    let refused = 0;
    for (let count = 0; count < 150; count++) {
      const bytes = timelineSample();
      const [first, end] = [bytes.lastIndexOf('timeline') + 8, bytes.length - 4];
      bytes[Math.floor(first + next() * (end - first))] = Math.floor(next() * 256);
      bytes.writeUInt32LE(crc32(bytes.subarray(0, end)), end);
      try {
        session.restore(bytes);
      } catch (error) {
        expect(error.message).toMatch(/damaged/);
        refused++;
      }
      expect(session.figures().gapSeconds).toBeLessThanOrEqual(86_400.1);
    }
    expect(refused).toBeGreaterThan(0);
  });
});

test('a new end holds at once, also while a bounce puts off the updates of a long timeline', () => {
  const session = open();
  session.restore(savedTimeline(0, 3600, { loudness: () => -2300 }));
  playAt(session, tone(RATE, 6, -23), 100).housekeep();
  session.set({ programmeEndSeconds: 60 });
  expect(connectPage(session).heard('figures').at(-1)).toMatchObject({ seconds: 60, gapSeconds: 0 });
});

test('13 hours at the end of the day are kept and saved, and more is named', () => {
  const next = random(9);
  const session = open();
  const wander = (low) => () => low + Math.floor(next() * 600);
  const peaks = ['truePeak', 'samplePeak', 'truePeaks1', 'truePeaks2'].map((name) => [name, wander(-2000)]);
  session.restore(
    savedTimeline(11 * 3600, 13 * 3600, { loudness: wander(-2600), ...Object.fromEntries(peaks) }),
  );
  pass(pass(session, 15 * 3600, 5, -5), 11 * 3600 - 60, 5, -1);

  const project = session.saveProject();
  expect(project.length).toBeGreaterThan(4 << 20);
  const reopened = open();
  expect(reopened.loadProject(project)).toBe(true);
  expect(reopened.figures()).toMatchObject({ seconds: 13 * 3600, gapSeconds: 60, samplePeak: -5 });
  // The mean power of levels spread evenly over 6 dB.
  expectNear(reopened.figures().integrated, -26 + 10 * Math.log10((10 ** 0.6 - 1) / (0.6 * Math.LN10)), 0.05);
  expect(timelineOf(reopened).status.problem).toBe('full');
});
