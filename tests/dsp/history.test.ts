import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { expectNear, openSession, play } from '../support/engine.ts';
import { silence, tone } from '../support/signals.ts';

test('points older than an hour span a second, and keep the peaks', () => {
  const session = openSession(8000, LAYOUTS.mono, { dualMono: 1 });
  const minute = tone(8000, 60, -23);
  const clicked = minute.slice();
  clicked[8000 * 30.25] = 1;
  for (let minutes = 0; minutes < 62; minutes++) session.process([minutes === 0 ? clicked : minute]);

  const history = session.history();
  expect(history.time).toHaveLength(120 + 36_000);
  expect([history.time[0], history.time[119], history.time[120], history.time.at(-1)]).toEqual([
    1, 120, 120.1, 3720,
  ]);
  expect(history.truePeak.findIndex((dbtp) => dbtp >= 0)).toBe(30);
  expectNear(history.momentary[10], history.momentary.at(-1), 0.011);

  const reloaded = openSession();
  reloaded.restore(session.save());
  expect(reloaded.history()).toEqual(history);
});

test("an over in a file's last frames is in its history", () => {
  const samples = tone(48_000, 1.05, -23);
  samples[samples.length - 1] = 1;
  expectNear(play(openSession(), samples).finalHistory().truePeak.at(-1), 0, 0.05);
});

describe("the editor's feed", () => {
  const take = (session) => session.takeMessages().map((line) => JSON.parse(line));
  const ofType = (messages, type) => messages.filter((message) => message.type === type);
  /** Figures and history are sent ten times a second at most. */
  const takeLater = (session) => sleep(110).then(() => take(session));

  test('gives an editor that opens late everything, a piece at a time', () => {
    const session = play(openSession(8000), tone(8000, 700, -23));
    session.watch(true);
    const messages = [...take(session), ...take(session), ...take(session)];
    expect(ofType(messages, 'format')).toEqual([{ type: 'format', sampleRate: 8000, channels: ['L', 'R'] }]);
    expect(ofType(messages, 'figures')[0].seconds).toBe(700);
    expect(ofType(messages, 'blocks')[0].count.reduce((sum, each) => sum + each)).toBe(6997);
    const pieces = ofType(messages, 'history');
    expect(pieces.map(({ replace }) => replace)).toEqual([true, false]);
    expect(pieces.flatMap(({ time }) => time)).toEqual(session.history().time);
  });

  test('sends only news, and starts the history again after a reset', async () => {
    const session = play(openSession(), tone(48_000, 1, -23));
    session.watch(true);
    take(session);
    expect(await takeLater(session)).toEqual([]);

    const news = await takeLater(play(session, tone(48_000, 0.2, -23)));
    expect(ofType(news, 'frames')[0].frames).toHaveLength(20);
    expect(ofType(news, 'history')).toMatchObject([{ replace: false, time: [1.1, 1.2] }]);

    session.reset();
    const afterReset = await takeLater(session);
    expect(ofType(afterReset, 'history')).toMatchObject([{ replace: true, time: [] }]);
    expect(ofType(afterReset, 'figures')).toMatchObject([{ integrated: null, canUndoReset: true }]);
  });

  test('in silence, sends the figures every five seconds and where the audio ends', async () => {
    const session = openSession();
    session.watch(true);
    const sent = [];
    for (const seconds of [1.5, 1.5, 1.5, 1.5, 1.5, 0]) {
      const messages = await takeLater(play(session, silence(48_000, seconds)));
      sent.push(...ofType(messages, 'figures').map((figures) => figures.seconds));
    }
    expect(sent).toEqual([1.5, 6, 7.5]);
  });

  test('raises a silence alarm at once, and lengthens it with the figures', async () => {
    const session = openSession();
    session.set({ silenceSeconds: 2 });
    session.watch(true);
    const ends = [];
    for (const seconds of [1, 1.5, 1, 2, 1, 0]) {
      const messages = await takeLater(play(session, silence(48_000, seconds)));
      ends.push(
        ofType(messages, 'alarms').flatMap(({ alarms }) => alarms.map(({ endSeconds }) => endSeconds)),
      );
    }
    expect(ends).toEqual([[], [2.5], [], [5.5], [], [6.5]]);
  });

  test('sends one frame for a run of silence', () => {
    const session = openSession();
    session.watch(true);
    expect(ofType(take(play(session, silence(48_000, 2))), 'frames')[0].frames).toHaveLength(1);
    expect(ofType(take(play(session, silence(48_000, 2))), 'frames')).toEqual([]);
  });
});
