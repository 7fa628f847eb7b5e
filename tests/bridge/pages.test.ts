import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { EDITOR_MESSAGES } from '../../dsp/model/protocol.ts';
import { expectNear, openSession, play, scratchFolder } from '../support/engine.ts';
import { connectPage, documentsOf } from '../support/page.ts';
import { tone } from '../support/signals.ts';

const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 10 });
const notices = (page) => page.heard('notice').map(({ text }) => text);

test('each of several pages gets every reading, setting and notice', async () => {
  const session = openSession();
  const pages = [connectPage(session), connectPage(session)];
  for (const page of pages) page.bridge.update();
  play(session, tone(48_000, 2, -23));
  pages[0].say({ type: 'set', values: { scale: 1 } });
  session.notify('info', 'For all');
  for (const page of pages) {
    await eventually(() => page.heard('frames').flatMap(({ frames }) => frames)).toHaveLength(200);
    await eventually(() => page.heard('history').flatMap(({ time }) => time)).toHaveLength(20);
    expect(page.heard('settings').at(-1).values).toEqual({ scale: 1 });
    expect(notices(page)).toEqual(['For all']);
  }
  expect(notices(connectPage(session))).toEqual([]);
});

describe('a read-only page', () => {
  test('changes nothing, whatever it says', () => {
    const folder = scratchFolder();
    const session = play(openSession(), tone(48_000, 2, -23));
    const before = session.saveProject();
    const viewer = connectPage(session, { readOnly: true, folder });
    const fields = { values: { trimDb: 3 }, ids: ['trimDb'], phase: 'begin', key: 'space', id: 1 };
    for (const type of Object.keys(EDITOR_MESSAGES))
      viewer.say({ type, ...fields, name: 'a', fileName: 'a', text: 'b' });
    session.housekeep();
    expect(Buffer.compare(session.saveProject(), before)).toBe(0);
    expect(readdirSync(folder)).toEqual([]);
    expect(viewer.heard('hello')[0].readOnly).toBe(true);
    expect(viewer.heard('settings').at(-1).values.trimDb).toBe(0);
    expect(new Set(notices(viewer))).toEqual(new Set(['This page can only watch.']));
  });

  test('leaves the notices for whoever works the meter', () => {
    const session = openSession();
    session.notify('warning', 'For the engineer');
    expect(notices(connectPage(session, { readOnly: true }))).toEqual([]);
    expect(notices(connectPage(session))).toEqual(['For the engineer']);
  });
});

test('a message with a field of the wrong kind is ignored', () => {
  const session = openSession();
  const page = connectPage(session);
  page.say({ type: 'store', name: 'note', text: 5 });
  page.say({ type: 'set', values: { trimDb: 3, namedPreset: { name: 'No limits' } } });
  for (const line of ['', '{', 'null', '[]', '['.repeat(100_000)]) page.bridge.receive(line);
  expect(documentsOf(session)).toEqual({});
  expect(session.settings().trimDb).toBe(0);
});

test('an export goes to the folder, whatever its name says', () => {
  const folder = scratchFolder();
  const page = connectPage(openSession(), { folder });
  page.say({ type: 'export', fileName: '../day.csv', text: 'Caf\u00e9' });
  page.say({ type: 'export', fileName: '.', text: '' });
  expect(readFileSync(join(folder, 'day.csv'), 'utf8')).toBe('Caf\u00e9');
  expect(notices(page)).toEqual([
    `Saved ${join(folder, 'day.csv')}`,
    expect.stringMatching(/^Could not save/),
  ]);
});

describe('the log to resume', () => {
  /** Logs a second in a folder, and dates the log. */
  function logger(folder) {
    const dated = new Set();
    return (session, dbfs, ended) => {
      session.reset();
      session.setLogFolder(folder);
      play(session, tone(48_000, 1, dbfs)).housekeep();
      const name = readdirSync(folder).find((found) => found.endsWith('.csv') && !dated.has(found));
      dated.add(name);
      utimesSync(join(folder, name), ended, ended);
    };
  }

  function opened(state) {
    const session = openSession();
    session.loadProject(state);
    return session;
  }

  function resumedLoudness(session, folder) {
    const page = connectPage(session, { folder });
    page.say({ type: 'resumeFromLog' });
    page.bridge.close();
    return session.figures().integrated;
  }

  test("is the instance's own last one from before the meter was opened", () => {
    const folder = scratchFolder();
    const log = logger(folder);
    const [crashed, other] = [openSession(), openSession()];
    const state = crashed.saveProject();
    log(crashed, -20, 1.1e9);
    log(crashed, -30, 1e9);
    log(crashed, -40, Date.now() / 1000 + 3600);
    log(other, -10, 1.2e9);
    crashed.close();
    expectNear(resumedLoudness(opened(state), folder), -20, 0.1);
    expect(resumedLoudness(openSession(), folder)).toBeNull();
  });

  test('differs for a track and its copy, also when they are opened in the other order', () => {
    const folder = scratchFolder();
    const log = logger(folder);
    const original = openSession();
    const copy = opened(original.saveProject());
    const states = [copy.saveProject(), original.saveProject()];
    log(original, -20, 1e9);
    expect(resumedLoudness(copy, folder)).toBeNull();
    log(copy, -30, 1.1e9);
    for (const session of [original, copy]) session.close();
    const levels = states.map(opened).map((session) => Math.round(resumedLoudness(session, folder)));
    expect(levels).toEqual([-30, -20]);
  });

  test('is found again for a version 1 project, which has no number of its own', () => {
    const folder = scratchFolder();
    const state = readFileSync(new URL('../samples/plugin-state-1.bin', import.meta.url));
    const crashed = opened(state);
    logger(folder)(crashed, -32, 1e9);
    crashed.close();
    // The sample has a trim of 2 dB.
    expectNear(resumedLoudness(opened(state), folder), -30, 0.1);
  });
});

test('a page may be closed while it is sent a line, and outlive its session', () => {
  const session = openSession();
  const send = vi.fn(() => bridge.close());
  const bridge = session.connect({ kind: 'dev', folder: '', send });
  session.close();
  bridge.receive('{"type":"ready"}');
  expect(bridge.update()).toBe(false);
  expect(send).toHaveBeenCalledOnce();
});
