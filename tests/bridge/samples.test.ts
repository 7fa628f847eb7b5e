import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { activeLimits } from '../../dsp/model/settings.ts';
import { decode } from '../plugin/support/state.ts';
import { expectNear, openSession } from '../support/engine.ts';
import { documentsOf } from '../support/page.ts';

/** Each sample holds 8 s of 1 kHz, at −20 dBFS on the left and at −26 dBFS, inverted, on the right. */
const LUFS = 10 * Math.log10((10 ** -2 + 10 ** -2.6) / 2);

function expectTheTone(session) {
  const { seconds, integrated, truePeaks, correlation } = session.figures();
  expect(seconds).toBe(8);
  expectNear(integrated, LUFS, 0.02);
  expectNear(truePeaks[0], -20, 0.1);
  expectNear(truePeaks[1], -26, 0.1);
  expectNear(correlation.mean, -1, 0.001);
  expectNear(correlation.lowest, -1, 0.001);
  expectNear(session.history().shortTerm[79], LUFS, 0.02);
}

test('an on-air log of version 2 resumes', () => {
  const session = openSession();
  session.resumeFromLog('tests/samples/on-air-log-v2.csv');
  expectTheTone(session);
});

test('a measurement of version 2 opens whole, with the stretch that was marked as speech', () => {
  const session = openSession(48_000, ['L', 'R'], { dialogue: 1 });
  session.restore(readFileSync('tests/samples/measurement-v2.bin'));
  expectTheTone(session);
  const { loudness, share } = session.finalFigures().dialogue;
  expectNear(loudness, LUFS, 0.02);
  expectNear(share, 4 / 8, 0.001);
});

test('a project of version 2 opens whole', () => {
  const session = openSession();
  expect(session.loadProject(readFileSync('tests/samples/plugin-state-2.bin'))).toBe(true);
  expectTheTone(session);
  expect(session.settings()).toMatchObject({ dialogue: 1, customTargetLufs: -19, vuNeedle: 1, bSource: 4 });
  expect(activeLimits(session.settings())).toMatchObject({ id: 'netflix', targetLufs: -27 });
  expect(session.day()).toMatchObject({ name: 'Väder', programmes: [{ name: 'News' }] });
  expect(documentsOf(session)).toEqual({ layout: '{"version":2,"view":"vu"}' });
  expect(decode(Buffer.from(session.saveProject())).strip).toEqual({ folded: true, width: 500, height: 120 });
});
