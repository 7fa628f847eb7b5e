import { copyFileSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { EDITOR_MESSAGES } from '../../dsp/model/protocol.ts';
import { openSession, play, scratchFolder } from '../support/engine.ts';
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
  const [MONDAY, TUESDAY] = ['2026-03-02', '2026-03-03'];
  const namesIn = (folder, extension) => readdirSync(folder).filter((name) => name.endsWith(extension));

  function opened(state) {
    const session = openSession();
    session.loadProject(state);
    return session;
  }

  function log(session, folder, dbfs) {
    session.reset();
    session.setLogFolder(folder);
    play(session, tone(48_000, 1, dbfs)).housekeep();
    return session;
  }

  /** Logs a programme from 10:00 on that day, and leaves the folder as a crash at 11:00 would. */
  function crash(session, folder, dbfs, day = MONDAY) {
    const own = scratchFolder();
    log(session, own, dbfs);
    for (const name of readdirSync(own)) {
      const left = join(folder, name.replace(/\d{8}T\d{6}/, `${day.replaceAll('-', '')}T100000`));
      copyFileSync(join(own, name), left);
      utimesSync(left, new Date(`${day}T11:00Z`), new Date(`${day}T11:00Z`));
    }
    session.close();
  }

  function age(folder) {
    for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1e9, 1e9);
  }

  /** The loudness that Resume brings; null if it is offered no log. */
  function resumed(session, folder) {
    session.reset();
    const page = connectPage(session, { folder });
    page.say({ type: 'resumeFromLog' });
    page.bridge.close();
    const { integrated } = session.figures();
    return integrated && Math.round(integrated);
  }

  test.each([
    ['was saved before the crash', (_, session) => session.saveProject()],
    ['was not saved since it was opened', (template) => template],
  ])('is the last that the instance wrote, if its project %s', (_, stateOf) => {
    const folder = scratchFolder();
    const template = openSession().saveProject();
    const crashed = log(opened(template), folder, -30);
    const state = stateOf(template, crashed);
    age(folder);
    crash(crashed, folder, -20);
    const other = openSession();
    other.saveProject();
    crash(other, folder, -10, TUESDAY);
    expect(resumed(openSession(), folder)).toBeNull();
    expect(resumed(log(opened(state), folder, -40), folder)).toBe(-20);
  });

  test('is that of the latest crash', () => {
    const folder = scratchFolder();
    const state = openSession().saveProject();
    crash(opened(state), folder, -20);
    crash(opened(state), folder, -30, TUESDAY);
    expect(resumed(opened(state), folder)).toBe(-30);
  });

  test('is its own for each of two projects from one template', () => {
    const folder = scratchFolder();
    const maker = openSession();
    const template = maker.saveProject();
    maker.close();
    const states = [-20, -30].map((dbfs) => {
      const session = opened(template);
      const state = session.saveProject();
      crash(session, folder, dbfs);
      return state;
    });
    expect(resumed(opened(template), folder), 'the template could be either').toBeNull();
    expect(states.map((state) => resumed(opened(state), folder))).toEqual([-20, -30]);
  });

  test('is not that of a project from the same template which was closed, or has resumed it', () => {
    const folder = scratchFolder();
    const maker = openSession();
    const template = maker.saveProject();
    maker.close();
    log(opened(template), folder, -20).close();
    age(folder);
    const crashed = opened(template);
    expect(resumed(crashed, folder)).toBeNull();

    const state = crashed.saveProject();
    crash(crashed, folder, -30);
    expect(resumed(opened(state), folder)).toBe(-30);
    expect(resumed(opened(template), folder)).toBeNull();
  });

  test("is not that of a copied track's original, though that is paused", async () => {
    const folder = scratchFolder();
    const original = openSession();
    original.saveProject();
    log(original, folder, -20).set({ paused: 1 });
    age(folder);
    const copy = opened(original.saveProject());
    const [mark] = namesIn(folder, '.open');
    const openedAt = Math.floor(Date.now() / 1000);
    await eventually(() => {
      original.housekeep();
      return statSync(join(folder, mark)).mtimeMs / 1000;
    }).toBeGreaterThanOrEqual(openedAt);
    expect(resumed(copy, folder)).toBeNull();
  });

  test('is found again for a version 1 project, which has no number of its own', () => {
    const folder = scratchFolder();
    const state = readFileSync(new URL('../samples/plugin-state-1.bin', import.meta.url));
    crash(opened(state), folder, -32);
    // The sample has a trim of 2 dB.
    expect(resumed(opened(state), folder)).toBe(-30);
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
