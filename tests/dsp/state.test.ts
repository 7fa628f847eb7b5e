import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { expectNear, openSession, play } from '../support/engine.ts';
import { random, restlessNoise, tone, tones } from '../support/signals.ts';

/** All but the windowed VU readings and the clock, which are not meant to repeat. */
function measured(session) {
  const { vu, ...figures } = session.finalFigures();
  const { clock: _, ...history } = session.history();
  return {
    figures,
    vuMax: vu.map(({ max }) => max),
    history,
    frame: session.frame(),
    blocks: session.blocks(),
  };
}

test.each([0, 1, 7777, 155_555])('a run saved after %i frames goes on as an unbroken one', (cut) => {
  const settings = { quasiPeak: 1, aSource: 8 };
  const samples = restlessNoise(44_100, 9);
  const saved = play(openSession(44_100, LAYOUTS.stereo, settings), samples.subarray(0, cut)).save();

  // A host may load the state before it says what the format is.
  const reloaded = openSession(96_000, LAYOUTS.mono, settings);
  reloaded.restore(saved);
  reloaded.prepare(44_100, LAYOUTS.stereo);
  expect(Buffer.from(reloaded.save()).equals(saved)).toBe(true);
  expect(measured(play(reloaded, samples.subarray(cut)))).toEqual(
    measured(play(openSession(44_100, LAYOUTS.stereo, settings), samples)),
  );
});

test('the measurement goes on across a change of rate and layout', () => {
  const session = play(openSession(44_100), tone(44_100, 10, -20));
  session.prepare(96_000, LAYOUTS.mono);
  session.process([tone(96_000, 10, -26 + 3.0103)]);
  const figures = session.figures();
  expect(figures.seconds).toBe(20);
  expectNear(figures.integrated, 10 * Math.log10((10 ** -2 + 10 ** -2.6) / 2), 0.03);
  expectNear(figures.range, 6, 0.05);
  expect(session.history().time).toHaveLength(200);
});

test.each([
  ['once', () => {}],
  ['twice', (session, state) => session.restore(state)],
  ['just after a reset', (session) => session.reset()],
])('a state loaded %s over a running measurement can be undone', (_, before) => {
  const session = play(openSession(), tone(48_000, 4, -30));
  const early = session.save();
  before(play(session, tone(48_000, 6, -20)), early);
  session.restore(early);
  expect(session.figures().seconds).toBe(4);
  session.undoReset();
  expect([session.figures().seconds, session.history().time.length]).toEqual([10, 100]);
});

test('a loaded measurement that has gone on is the one that the next load leaves to undo', () => {
  const state = play(openSession(), tone(48_000, 4, -30)).save();
  const session = play(openSession(), tone(48_000, 20, -20));
  session.restore(state);
  play(session, tone(48_000, 5, -20)).restore(state);
  session.undoReset();
  expect(session.figures().seconds).toBe(9);
});

test('other audio after a reload makes no over of the joint', () => {
  const session = openSession();
  session.restore(play(openSession(), tone(48_000, 1.0025, -1.3, 100)).save());
  expectNear(play(session, new Float32Array(4800)).figures().truePeak, -1.3, 0.01);
});

test('preparing the same format again changes nothing', () => {
  const samples = restlessNoise(48_000, 2);
  const session = play(openSession(), samples.subarray(0, 50_001));
  session.prepare(48_000, LAYOUTS.stereo);
  expect(measured(play(session, samples.subarray(50_001)))).toEqual(measured(play(openSession(), samples)));
});

describe('a state that cannot be used is named, and changes nothing', () => {
  const next = random(1);
  const edited = (bytes, index, value) => Uint8Array.from(bytes, (byte, at) => (at === index ? value : byte));
  test.each([
    ['empty', () => new Uint8Array(), /not a saved Needlework measurement/],
    ['random', (bytes) => bytes.map(() => next() * 256), /not a saved Needlework measurement/],
    ['truncated', (bytes) => bytes.subarray(0, bytes.length - 100), /damaged or cut short/],
    ['flipped', (bytes) => edited(bytes, 5000, bytes[5000] ^ 1), /damaged or cut short/],
    ['newer', (bytes) => edited(bytes, 4, 3), /newer Needlework \(format 3\)/],
    ['huge', () => new Uint8Array(5 << 20), /limit of 4 MB/],
  ])('%s', (_, damage, message) => {
    const bytes = damage(play(openSession(), tone(48_000, 1, -30)).save());
    const session = play(openSession(), tone(48_000, 2, -20));
    const before = measured(session);
    expect(() => session.restore(bytes)).toThrow(message);
    expect(measured(session)).toEqual(before);
  });
});

/** The sample holds stereo 1 kHz tones at 48 kHz: 20 s at −20 dBFS, then 20 s at −30 dBFS. */
test('a measurement saved in format 1 opens whole, and goes on', () => {
  const session = openSession();
  session.restore(readFileSync(new URL('../samples/measurement-v1.bin', import.meta.url)));
  const unbroken = play(openSession(), tones(48_000, [20, -20], [20, -30]));
  for (const more of [0, 5]) {
    const [actual, expected] = [session, unbroken].map((each) =>
      play(each, tone(48_000, more, -25)).figures(),
    );
    expect(actual.seconds).toBe(40 + more);
    for (const name of [
      'integrated',
      'ungated',
      'gatedShare',
      'range',
      'maxMomentary',
      'maxShortTerm',
      'truePeak',
      'samplePeak',
    ])
      expectNear(actual[name], expected[name], 0.01, name);
    expectNear(actual.vu[1].max, -2 + 0.108, 0.02);
    expectNear(actual.ballistics[5].lowestOffset, expected.ballistics[5].lowestOffset, 0.01);
    expectNear(actual.ballistics[1].max, -20, 0.05);
  }
  const { shortTerm } = session.history();
  expect(shortTerm).toHaveLength(450);
  expectNear(shortTerm[199], -20, 0.05);
  expectNear(shortTerm[399], -30, 0.05);
});
