import { expect, test } from 'vitest';
import { expectNear, openSession, scratchFolder } from '../support/engine.ts';
import { tone } from '../support/signals.ts';
import { playAt, stopAt } from '../support/timeline.ts';

const RATE = 16_000;
const open = () => openSession(RATE, ['L', 'R'], { overwrite: 1 });

test.each([
  ['before', 0.04, 0.02],
  ['after', 0.07, 0.09],
])('Undo keeps an over just %s the reset, and the whole of its slot', (_, resetAt, overAt) => {
  const samples = tone(RATE, 2, -23).fill(1, (1 + overAt) * RATE, (1 + overAt) * RATE + 2);
  const cut = Math.round((1 + resetAt) * RATE);
  const session = playAt(open(), samples.subarray(0, cut), 0);
  session.reset();
  playAt(session, samples.subarray(cut), cut / RATE);
  expectNear(session.figures().samplePeak, overAt > resetAt ? 0 : -23, 0.05);
  session.undoReset();
  expect(session.figures()).toMatchObject({ seconds: 2, samplePeak: 0, gapSeconds: 0 });
});

test.each([
  ['keeps the timeline that was saved', true, { seconds: 6, gapSeconds: 4 }],
  ['of another programme begins with a gap', false, { seconds: 2, gapSeconds: 8 }],
])('resuming from a log %s, and the verdict does not pass', (_, reopens, expected) => {
  const crashed = open();
  crashed.setLogFolder(scratchFolder());
  playAt(stopAt(crashed, 0), tone(RATE, 4, -23), 100);
  const saved = crashed.saveProject();
  playAt(crashed, tone(RATE, 4, -13), 104).housekeep();

  const session = open();
  if (reopens) session.loadProject(saved);
  session.resumeFromLog(crashed.logStatus().file);
  playAt(session, tone(RATE, 2, -23), 108);
  expect(session.figures()).toMatchObject(expected);
  session.set({ overwrite: 0 });
  expectNear(session.figures().samplePeak, -13, 0.05);
  session.set({ overwrite: 1 });
  session.nextProgramme();
  expect(session.day().programmes.at(-1).verdict.outcome).toBe('unmeasured');
});
