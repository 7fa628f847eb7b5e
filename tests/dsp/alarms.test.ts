import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeAlarm } from '../../dsp/model/alarms.ts';
import { openSession, play } from '../support/engine.ts';
import { connectPage } from '../support/page.ts';
import { silence, tone } from '../support/signals.ts';

const RATE = 16_000;
const [R128, R128_S1] = [0, 2];
const open = (settings) => openSession(RATE, ['L', 'R'], { preset: R128_S1, ...settings });

/** Stretches of `[seconds, dBFS or null]`. A third number is one click of that dBFS in the middle of each 0.1 s. */
function feed(session, ...stretches) {
  for (const [seconds, dbfs, clickDbfs] of stretches) {
    const samples = dbfs === null ? silence(RATE, seconds) : tone(RATE, seconds, dbfs);
    if (clickDbfs !== undefined)
      for (let at = RATE / 20; at < samples.length; at += RATE / 10) samples[at] = 10 ** (clickDbfs / 20);
    play(session, samples, { timelineSeconds: 3600 + session.figures().seconds });
  }
  return session;
}

const spans = (alarms) =>
  alarms.map((alarm) => [alarm.kind, alarm.startSeconds, alarm.endSeconds, describeAlarm(alarm)]);
const found = (...stretches) => spans(feed(open(), ...stretches).finalAlarms());

test('each kind is listed with its time and its worst', () => {
  const session = feed(
    open(),
    [5, -40],
    [0.2, null, 0.3],
    [4.8, null],
    [1, -40],
    [6, -15],
    [12.4, null],
    [1, -23],
  );
  // Short-term is 3 dB under the tone once half its window is full, and momentary takes 0.4 s to empty.
  expect(spans(session.finalAlarms())).toEqual([
    ['truePeak', 5, 5.2, '+0.3 dBTP'],
    ['shortTerm', expect.closeTo(12.5, 0), expect.closeTo(18.5, 0), '−15.0 LUFS'],
    ['silence', expect.closeTo(17.4, 0), 29.4, expect.stringMatching(/^for 0:1[12]$/)],
  ]);
  expect(session.finalAlarms()[0]).toMatchObject({
    clock: expect.closeTo(Date.now() / 1000, -2),
    timeline: 3605,
  });
});

test('a reading at the limit, or with no limit, raises nothing, and a hundredth over does', () => {
  expect(found([0.1, null, -1])).toEqual([]);
  expect(found([0.1, null, -0.99])).toHaveLength(1);
  expect(feed(open({ preset: R128 }), [5, -10]).finalAlarms()).toEqual([]);
});

test('overs within a second of each other are one alarm', () => {
  const over = [0.1, null, 0];
  expect(found(over, [1, null], over, [1.1, null], over)).toEqual([
    ['truePeak', 0, 1.2, '0.0 dBTP'],
    ['truePeak', 2.3, 2.4, '0.0 dBTP'],
  ]);
});

test('silence has to last, unbroken, and may be faint noise', () => {
  expect(found([9.9, null], [0.1, -23], [9.9, null])).toEqual([]);
  expect(found([10, -65], [0.1, -23], [10.5, null]).map(([, start]) => start)).toEqual([
    0,
    expect.closeTo(10.5, 0),
  ]);
});

test('alarms raised piece by piece are those of the whole history', () => {
  const stretch = fc.tuple(
    fc.constantFrom(0.1, 0.5, 2),
    fc.constantFrom(null, -23, -12),
    fc.constantFrom(undefined, 0),
  );
  const property = fc.property(fc.array(stretch, { maxLength: 20 }), (stretches) => {
    const session = feed(open({ silenceSeconds: 2 }), ...stretches, [0.5, -23]);
    expect(spans(session.raisedAlarms().latest)).toEqual(spans(session.finalAlarms()));
    session.close();
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe('alarms as they happen', () => {
  test('dead air is one alarm across a change of programme, and ends with the sound', () => {
    const session = feed(open(), [6, null]);
    session.nextProgramme();
    expect(feed(session, [3.9, null]).raisedAlarms().latest).toEqual([]);
    expect(feed(session, [0.1, null]).raisedAlarms().latest).toMatchObject([
      { number: 1, kind: 'silence', lasts: true },
    ]);
    expect(feed(session, [0.2, -23]).raisedAlarms().latest).toMatchObject([
      { number: 1, endSeconds: 10, lasts: false },
    ]);
  });

  test('are counted past the few that are held, and no change of limits takes one back', () => {
    const session = open();
    for (let count = 0; count < 50; count++) feed(session, [0.1, null, 0], [1.2, null]);
    session.set({ preset: 9, customMaxTruePeakDbtp: 0 });
    const { latest, counts } = feed(session, [0.1, null, 0]).raisedAlarms();
    expect(counts).toEqual({ truePeak: 50, shortTerm: 0, silence: 0 });
    expect(latest.map(({ number }) => number)).toEqual(Array.from({ length: 32 }, (_, index) => 19 + index));
    expect(session.finalAlarms()).toEqual([]);
  });
});

test("a page's list follows a change of preset", async () => {
  const session = feed(open({ preset: R128 }), [5, -15]);
  const page = connectPage(session);
  const last = () => expect.poll(() => page.heard('alarms').at(-1), { timeout: 20_000 });
  await last().toMatchObject({ replace: true, alarms: [] });
  session.set({ preset: R128_S1 });
  await last().toMatchObject({ replace: true, alarms: [{ kind: 'shortTerm', endSeconds: 5, lasts: true }] });
});
