import { copyFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MAX_NAME_LENGTH, MAX_PROGRAMME_ALARMS, MAX_PROGRAMMES } from '../../dsp/model/day.ts';
import { PRESET_IDS } from '../../dsp/model/presets.ts';
import { activeLimits, presetSettings } from '../../dsp/model/settings.ts';
import { expectNear, openSession, play, scratchFolder } from '../support/engine.ts';
import { connectPage } from '../support/page.ts';
import { silence, tone } from '../support/signals.ts';

const RATE = 16_000;
const open = (settings) => openSession(RATE, ['L', 'R'], settings);
const air = (session, seconds, dbfs = -23) => play(session, tone(RATE, seconds, dbfs));
const listed = (session) => session.day().programmes;
const sample = (name) => new URL(`../samples/${name}`, import.meta.url);
const names = (session) => listed(session).map(({ name }) => name);

describe('Next programme', () => {
  test('files the name, the times, the figures, the verdict and the alarms', () => {
    const session = open({ preset: 0, trimDb: 1 });
    const before = Date.now() / 1000;
    session.nextProgramme('News');
    air(session, 6, -24).nextProgramme('Break');
    session.set({ preset: 2 });
    air(session, 4, -11).nextProgramme('Weather');

    const [news, advert] = listed(session);
    expect(session.day().name).toBe('Weather');
    expect(news).toMatchObject({
      name: 'News',
      trimDb: 1,
      limits: { name: 'R 128' },
      verdict: { outcome: 'pass' },
      alarms: [],
    });
    expectNear(news.figures.integrated, -23, 0.1);
    expectNear(news.figures.truePeak, -23, 0.2);
    expectNear(news.figures.correlation.mean, 1, 0.001);
    expect(news.start).toBeGreaterThan(before - 0.2);
    expect(news.end).toBeGreaterThanOrEqual(news.start);
    expect(advert.end).toBeLessThan(Date.now() / 1000 + 0.2);
    expect(advert).toMatchObject({ name: 'Break', verdict: { outcome: 'fail' }, alarmCount: 1 });
    expect(advert.alarms[0]).toMatchObject({
      kind: 'shortTerm',
      endSeconds: 4,
      highest: expect.closeTo(-10, 1),
    });
  });

  test.each([0, 1, 7, 15])('puts each sample in one programme, %i samples into a millisecond', (extra) => {
    const session = open();
    const [ending, beginning] = [new Float32Array(RATE + extra), silence(RATE, 1)];
    ending[ending.length - 1] = 1;
    beginning[0] = 0.5;
    play(session, ending).nextProgramme();
    play(session, beginning).nextProgramme();
    const [first, second] = listed(session);
    expect([first, second].map(({ figures }) => figures.samplePeak)).toEqual([0, expect.closeTo(-6.02, 2)]);
    expectNear(second.figures.truePeak, -6.02, 0.01);
    expectNear(first.figures.seconds + second.figures.seconds, 2 + extra / RATE, 0.001);
    expect(first.alarms.map(({ kind }) => kind)).toEqual(['truePeak']);
    expect(session.raisedAlarms().counts.truePeak).toBe(1);
  });

  test.each([...PRESET_IDS, 'custom'])('judges by the limits of %s', (id) => {
    const session = open({ ...presetSettings(id), customTargetLufs: -30, customLimitsShortTerm: 1 });
    air(session, 0.1).nextProgramme();
    expect(listed(session)[0].limits).toEqual(activeLimits(session.settings()));
  });

  test('cuts a long name between two characters', () => {
    const session = open();
    session.nextProgramme('\u{1f399}'.repeat(100_000));
    expect(session.day().name).toBe('\u{1f399}'.repeat(MAX_NAME_LENGTH));
  });
});

describe('Reset', () => {
  test('files what is over ten seconds long, and keeps the name', () => {
    const session = open();
    session.nameProgramme('Take');
    air(session, 10).reset();
    expect(listed(session)).toEqual([]);
    air(session, 10.01).reset();
    expect(session.day()).toMatchObject({
      name: 'Take',
      programmes: [{ name: 'Take', figures: { seconds: 10.01 } }],
    });
  });

  test('by the transport files too', () => {
    const session = open({ resetOnStart: 1 });
    for (const rolling of [true, false, true]) play(session, tone(RATE, 6, -23), { rolling });
    expect(listed(session).map(({ figures }) => figures.seconds)).toEqual([12]);
  });

  test('undone takes the programme back, to be filed once and whole', () => {
    const session = open();
    session.nextProgramme('First');
    air(session, 11).nextProgramme('Second');
    air(session, 4).undoReset();
    expect(session.day()).toEqual({ name: 'First', programmes: [] });
    session.undoReset();
    expect(session.day()).toMatchObject({ name: 'Second', programmes: [{ figures: { seconds: 11 } }] });
    session.undoReset();
    air(session, 1).nextProgramme('Third');
    expect(listed(session)).toMatchObject([{ name: 'First', figures: { seconds: 16 } }]);
  });
});

describe('the project', () => {
  test('keeps the list and the running name, and an older save takes nothing out', () => {
    const session = open();
    session.nextProgramme('One');
    air(session, 1, 0).nextProgramme('Two');
    const saved = air(session, 1).saveProject();
    const reopened = open();
    reopened.loadProject(saved);
    expect(reopened.day()).toEqual(session.day());

    session.nextProgramme('Three');
    session.loadProject(saved);
    expect(names(session)).toEqual(['One', 'Two']);
  });

  test('keeps the latest 500 programmes, and counts more alarms than it lists', () => {
    const session = open();
    const blip = tone(RATE, 0.01, -23);
    for (let index = 0; index < MAX_PROGRAMMES + 2; index++)
      play(session, blip).nextProgramme(`${index + 1}`);
    const over = silence(RATE, 1.5).fill(1, 0, 1);
    for (let count = 0; count < 60; count++) play(session, over);
    session.nextProgramme();
    const reopened = open();
    reopened.loadProject(session.saveProject());
    expect(names(reopened)).toEqual(Array.from({ length: 500 }, (_, index) => `${index + 3}`));
    expect(listed(reopened).at(-1).alarmCount).toBe(60);
    expect(listed(reopened).at(-1).alarms).toHaveLength(MAX_PROGRAMME_ALARMS);
  });
});

describe('after a crash', () => {
  /** Three programmes, of which the last is never ended. The project was saved during the first. */
  function crashedDay() {
    const folder = scratchFolder();
    const session = open({ preset: 0 });
    session.setLogFolder(folder);
    session.nextProgramme('Breakfast');
    const saved = air(session, 11).saveProject();
    air(session, 2).nextProgramme('Adverts');
    session.housekeep();
    air(session, 12, -14).nextProgramme('Phone-in');
    air(session, 15, -26).housekeep();
    const files = (extension) =>
      readdirSync(folder)
        .filter((name) => name.endsWith(extension))
        .sort()
        .map((name) => join(folder, name));
    return { folder, files, saved, session, filed: listed(session) };
  }
  const summary = (session) =>
    listed(session).map(({ name, figures }) => [name, figures.seconds, Math.round(figures.integrated)]);

  test('the list comes back as it was, with the programme that was cut off', () => {
    const { folder, filed } = crashedDay();
    const session = open();
    for (const _ of 'twice') expect(session.rebuildProgrammes(folder)).toEqual([]);
    expect(listed(session).slice(0, 2)).toEqual(filed);
    expect(summary(session).slice(2)).toEqual([['Phone-in', 15, -26]]);
  });

  test.each(['before', 'after'])(
    'a programme that is resumed %s rebuilding goes on under its name',
    (when) => {
      const { folder, files, saved } = crashedDay();
      const cutOff = files('.csv').find((file) => readFileSync(file, 'utf8').includes('\n15,'));
      const session = open();
      session.loadProject(saved);
      const steps = [() => session.resumeFromLog(cutOff), () => session.rebuildProgrammes(folder)];
      for (const step of when === 'before' ? steps : steps.reverse()) step();
      expect(names(session)).toEqual(['Breakfast', 'Adverts']);
      air(session, 5, -26).nextProgramme();
      expect(summary(session)).toEqual([
        ['Breakfast', 13, -23],
        ['Adverts', 12, -14],
        ['Phone-in', 20, -26],
      ]);
    },
  );

  test('a programme comes back whole although the reopened project has filed its older save', () => {
    const folder = scratchFolder();
    const crashed = open();
    crashed.setLogFolder(folder);
    crashed.nameProgramme('Live');
    const saved = air(crashed, 11).saveProject();
    air(crashed, 33, -20).housekeep();
    const session = open();
    session.loadProject(saved);
    session.reset();
    for (const _ of 'twice') session.rebuildProgrammes(folder);
    expect(summary(session)).toEqual([
      ['Live', 44, -21],
      ['Live', 11, -23],
    ]);
  });

  test('a log of every pass never takes the place of a programme filed from the timeline', () => {
    const folder = scratchFolder();
    const session = open({ overwrite: 1 });
    session.setLogFolder(folder);
    for (const dbfs of [-13, -23]) play(session, tone(RATE, 12, dbfs), { timelineSeconds: 0 });
    session.nextProgramme();
    session.housekeep();
    session.rebuildProgrammes(folder);
    session.resumeFromLog(
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith('.csv')),
      ),
    );
    expect(summary(session)).toEqual([['', 12, -23]]);
  });

  test.each([0, 1])(
    'a programme that was cut off has dialogue figures if the detector was on (%i)',
    (dialogue) => {
      const folder = scratchFolder();
      const crashed = open({ dialogue });
      crashed.setLogFolder(folder);
      air(crashed, 11).housekeep();
      const session = open();
      session.rebuildProgrammes(folder);
      expect(listed(session)[0].figures.dialogue).toEqual(crashed.figures().dialogue);
    },
  );

  test('renames and removals since the last save hold', () => {
    const { folder, session: crashed, filed } = crashedDay();
    const saved = crashed.saveProject();
    const page = connectPage(crashed);
    page.say({ type: 'renameProgramme', id: filed[0].id, name: 'Morning' });
    page.say({ type: 'removeProgramme', id: filed[1].id });
    for (const id of [-1, 0.5, 1e300, '1', 7]) page.say({ type: 'renameProgramme', id, name: 'Nobody' });
    crashed.housekeep();
    const session = open();
    session.loadProject(saved);
    session.rebuildProgrammes(folder);
    expect(session.day()).toMatchObject({ name: 'Phone-in', programmes: [{ name: 'Morning' }] });
  });

  test('logs of version 1 give their programmes, once', () => {
    const folder = scratchFolder();
    const [signature, columns, ...rows] = readFileSync(sample('on-air-log-v1.csv'), 'utf8')
      .trimEnd()
      .split('\n');
    const twice = [...rows, ...rows].map((row, index) => row.replace(/^[^,]+/, `${(index + 1) / 10}`));
    writeFileSync(
      join(folder, 'needlework-20261220T021401Z-1.csv'),
      [signature, columns, ...twice, ''].join('\n'),
    );
    const session = open();
    for (const _ of 'twice') session.rebuildProgrammes(folder);
    expect(summary(session)).toEqual([['', 16, -22]]);
  });

  test('the sample of the list opens', () => {
    const folder = scratchFolder();
    copyFileSync(sample('programmes-2.bin'), join(folder, 'needlework-20261220T091500Z-1.programmes'));
    const session = open();
    session.rebuildProgrammes(folder);
    expect(summary(session)).toEqual([
      ['Caf\u00e9 hour', 4, -23],
      ['Adverts', 5, -10],
    ]);
    expect(listed(session)[1]).toMatchObject({
      limits: { name: 'R 128 s1' },
      alarms: [{ kind: 'shortTerm' }],
    });
  });

  test('the logs alone give the figures, and a bad one is named', () => {
    const { folder, files } = crashedDay();
    for (const file of files('.programmes')) writeFileSync(file, 'damaged');
    writeFileSync(join(folder, 'needlework-20260101T000000Z-1.csv'), 'no log\n');
    const session = open();
    expect(session.rebuildProgrammes(folder)).toEqual([
      expect.stringMatching(/^needlework-20260101T000000Z-1.csv: This is not/),
    ]);
    expect(summary(session)).toEqual([
      ['', 13, -23],
      ['', 12, -14],
      ['', 15, -26],
    ]);
  });

  test('a programme with several logs counts once, and older days are left out', () => {
    const folder = scratchFolder();
    const first = open();
    first.setLogFolder(folder);
    air(first, 20, -30).housekeep();
    for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1e9, 1e9);
    const second = open();
    for (const _ of 'ab') {
      second.setLogFolder(folder);
      air(second, 11).housekeep();
      second.setLogFolder('');
      second.housekeep();
    }
    const session = open();
    session.rebuildProgrammes(folder);
    expect(summary(session)).toEqual([['', 22, -23]]);
  });
});
