import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { expectNear, openSession, play, scratchFolder } from '../support/engine.ts';
import { connectPage } from '../support/page.ts';
import { join, silence, tone } from '../support/signals.ts';
import { atLoudness, firstSeconds, plainLoudness, RATE, spoken, trimmed } from '../support/speech.ts';
import { playAt, stopAt } from '../support/timeline.ts';

const speechAt = (lufs) => atLoudness(lufs, firstSeconds(5, trimmed(spoken(RATE))));

/** Speech from 0 to 5 s, a tone from 8 to 12 s, and louder speech from 15 to 20 s. */
const samples = join(speechAt(-27), silence(RATE, 3), tone(RATE, 4, -20), silence(RATE, 3), speechAt(-18));

const listening = (settings = {}) => openSession(RATE, LAYOUTS.stereo, { dialogue: 1, ...settings });
const marksOf = (session) => connectPage(session).heard('marks').at(-1).marks;
function mark(session, start, end, as) {
  const page = connectPage(session);
  page.say({ type: 'mark', start, end, as });
  return page.heard('notice').map(({ text }) => text);
}

function expectDialogue(session, ...passages) {
  const { dialogue, integrated } = session.figures();
  expectNear(dialogue.loudness, plainLoudness(samples, passages), 0.15, 'loudness');
  expectNear(
    dialogue.share,
    passages.reduce((sum, [start, end]) => sum + end - start, 0) / 20,
    0.02,
    'share',
  );
  expectNear(dialogue.integratedMinusDialogue, integrated - dialogue.loudness, 1e-5);
}

describe.each([0, 1])('with overwrite on replay at %i', (overwrite) => {
  const measured = () => stopAt(playAt(listening({ overwrite }), samples, 0), 20);

  test('a mark overrules the detector, until it is taken off', () => {
    const session = measured();
    const before = session.figures().dialogue;
    expectDialogue(session, [0, 5], [15, 20]);
    expect(mark(session, 14, 20, 'other')).toEqual([]);
    expectDialogue(session, [0, 5]);
    expect(session.figures().dialogue.range).toBeLessThan(before.range - 5);
    mark(session, 8, 12, 'speech');
    expectDialogue(session, [0, 5], [8, 12]);
    mark(session, 0, 20, 'unmarked');
    for (const [key, value] of Object.entries(before))
      expectNear(session.figures().dialogue[key], value, 0.02, key);
  });

  test('a later mark cuts an earlier one, neighbours join, and all are saved', () => {
    const [session, reopened] = [measured(), listening({ overwrite })];
    mark(session, 6, 17, 'other');
    mark(session, 17, 20, 'other');
    mark(session, 8, 12, 'speech');
    reopened.restore(session.save());
    expect(marksOf(reopened)).toEqual([
      { start: 6, end: 8, speech: false },
      { start: 8, end: 12, speech: true },
      { start: 12, end: 20, speech: false },
    ]);
    expectDialogue(reopened, [0, 5], [8, 12]);
    mark(reopened, 0, 20, 'unmarked');
    expectDialogue(reopened, [0, 5], [15, 20]);
  });

  test('a reset clears the marks, and its undo brings them back', () => {
    const session = measured();
    mark(session, 14, 20, 'other');
    session.reset();
    expect(marksOf(session)).toEqual([]);
    session.undoReset();
    expect(marksOf(session)).toHaveLength(1);
    expectDialogue(session, [0, 5]);
  });
});

test('measuring goes on after a mark, and the on-air log brings all of it back', () => {
  const [session, resumed] = [listening(), listening()];
  session.setLogFolder(scratchFolder());
  play(session, firstSeconds(13, samples)).housekeep();
  mark(session, 8, 12, 'speech');
  play(session, samples.subarray(13 * RATE)).housekeep();
  resumed.resumeFromLog(connectPage(session).heard('log').at(-1).file);
  for (const each of [session, resumed]) expectDialogue(each, [0, 5], [8, 12], [15, 20]);
  expect(marksOf(resumed)).toEqual([{ start: 8, end: 12, speech: true }]);
});

test('replayed speech takes the place of what was there', () => {
  const session = stopAt(playAt(listening({ overwrite: 1 }), samples, 0), 20);
  stopAt(playAt(session, join(silence(RATE, 1), speechAt(-27)), 14), 20);
  expectNear(session.figures().dialogue.loudness, -27, 0.15);
  stopAt(playAt(session, silence(RATE, 6), 14), 20);
  expectDialogue(session, [0, 5]);
});

test('an open page comes to the same speech as the history, though pauses are filled late', async () => {
  const session = listening();
  const page = connectPage(session);
  const phrase = firstSeconds(1.5, speechAt(-24));
  const shown = () => {
    const messages = page.heard('history');
    return [
      ...new Map(messages.flatMap(({ time, speech }) => time.map((at, row) => [at, speech[row]]))).values(),
    ];
  };
  play(session, join(phrase, silence(RATE, 0.8)));
  expect(shown().at(-1)).toBe(0);
  play(session, phrase);
  await expect.poll(shown, { timeout: 30_000 }).toEqual(session.history().speech);
  expect(shown().slice(5, 35)).not.toContain(0);
});

test('a mark that cannot be made is refused with the reason', () => {
  const measured = () => play(listening(), silence(RATE, 2));
  expect(mark(measured(), 5, 6, 'speech')).toEqual([expect.stringContaining('not been measured')]);
  expect(mark(measured(), 1.5, 1, 'speech')).toEqual([expect.stringContaining('after it starts')]);
  expect(mark(play(openSession(), silence(RATE, 2)), 0, 1, 'speech')).toEqual([
    expect.stringContaining('Switch Dialogue on'),
  ]);
});
