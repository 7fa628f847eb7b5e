import { expect, test } from 'vitest';
import { expectNear, openSession, play } from '../support/engine.ts';
import { connectPage, documentsOf } from '../support/page.ts';
import { silence, tone } from '../support/signals.ts';

const measured = (seconds, dbfs) => play(openSession(), tone(48_000, seconds, dbfs));
const storedOn = (page) => page.heard('stored').at(-1)?.stored ?? null;

test('an editor that opens later is told when the measurement of the project was made', () => {
  const began = Math.floor(Date.now() / 1000);
  const session = openSession();
  session.loadProject(measured(4, -13).saveProject());
  const stored = storedOn(connectPage(session));
  expect(stored).toMatchObject({ isOnOffer: false, seconds: 4 });
  expectNear(stored.integrated, -13, 0.1);
  expect(stored.endedAt).toBeGreaterThanOrEqual(began);
  expect(stored.endedAt).toBeLessThanOrEqual(Date.now() / 1000 + 1);
});

test('silence since then does not make an old programme seem new', () => {
  const [template, session] = [openSession(), openSession()];
  template.resumeFromLog('tests/samples/on-air-log-v2.csv');
  session.loadProject(play(template, silence(48_000, 2)).saveProject());
  // The clock in the log's last line.
  expect(storedOn(connectPage(session)).endedAt).toBe(1797761642);
});

test('a reset ends the word, and its undo brings it back', () => {
  const session = openSession();
  session.loadProject(measured(4, -13).saveProject());
  const page = connectPage(session);
  page.say({ type: 'reset' });
  expect(storedOn(page)).toBeNull();
  page.say({ type: 'undoReset' });
  expect(storedOn(page)).not.toBeNull();
});

test('nothing is said of a state that holds no sound, or once the word is dismissed', () => {
  const session = openSession();
  const page = connectPage(session);
  session.loadProject(openSession().saveProject());
  expect(storedOn(page)).toBeNull();
  session.loadProject(measured(4, -13).saveProject());
  expect(storedOn(page)).not.toBeNull();
  page.say({ type: 'dismissStored' });
  expect(storedOn(page)).toBeNull();
  expect(storedOn(connectPage(session))).toBeNull();
});

test("in mid-programme a state's measurement is on offer, and taking it can be undone", () => {
  const session = measured(20, -23);
  session.loadProject(measured(4, -13).saveProject());
  const page = connectPage(session);
  expect(storedOn(page)).toMatchObject({ isOnOffer: true, seconds: 4 });
  expect(session.figures().seconds).toBe(20);

  page.say({ type: 'useStored' });
  expectNear(session.figures().integrated, -13, 0.1);
  expect(session.history().time).toHaveLength(40);
  expect(storedOn(page)).toBeNull();
  page.say({ type: 'undoReset' });
  expectNear(session.figures().integrated, -23, 0.1);
});

test("in mid-programme a state leaves those of the editor's documents that it lacks", () => {
  const [session, preset] = [measured(4, -23), openSession()];
  connectPage(preset).say({ type: 'store', name: 'layout', text: 'its own' });
  for (const name of ['layout', 'overwriteOffered'])
    connectPage(session).say({ type: 'store', name, text: 'ours' });
  session.loadProject(preset.saveProject());
  expect(documentsOf(session)).toEqual({ layout: 'its own', overwriteOffered: 'ours' });
});

test('taking the stored measurement files the one under way, and cuts no filed programme short', () => {
  const session = measured(4, -23);
  session.nameProgramme('News');
  const early = session.saveProject();
  play(session, tone(48_000, 8, -23)).nextProgramme('Sport');
  play(session, tone(48_000, 11, -23)).loadProject(early);
  const page = connectPage(session);
  const filed = () => session.day().programmes.map(({ name, figures }) => `${name} ${figures.seconds}`);

  page.say({ type: 'useStored' });
  expect(filed()).toEqual(['News 12', 'Sport 11']);
  page.say({ type: 'undoReset' });
  expect(filed()).toEqual(['News 12']);
  page.say({ type: 'undoReset' });
  session.nextProgramme();
  expect(filed()).toEqual(['News 12', 'Sport 11', 'News 4']);
});
