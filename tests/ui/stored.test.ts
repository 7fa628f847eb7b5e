import { expect, test } from 'vitest';
import { openSession, play } from '../support/engine.ts';
import { tone as sine } from '../support/signals.ts';
import { eventually, tone, useEditor } from './harness.ts';

const open = useEditor();
const loudProject = () => play(openSession(), sine(48_000, 4, -13)).saveProject();
const SAVED = /0:04 at −13\.0 LUFS, last measured \d{4}-\d\d-\d\d \d\d:\d\d:\d\d UTC/;

test('an opened project says when its measurement was made, until Reset', async () => {
  const { session, role } = await open();
  const notices = () => role('log', 'Notices').innerText();
  session.loadProject(loudProject());
  await eventually(notices).toMatch(SAVED);
  expect(await notices()).toContain('This goes on from a saved measurement');
  await role('button', 'Reset').click();
  await eventually(notices).toBe('');
});

test("a preset's measurement is on offer while the running one goes on", async () => {
  const { session, role, feed, figure } = await open();
  feed(tone(-23), 5);
  session.loadProject(loudProject());
  await eventually(() => role('log', 'Notices').innerText()).toMatch(SAVED);
  await eventually(figure('integrated')).toBe('−23.0');
  await role('button', 'Use that one').click();
  await eventually(figure('integrated')).toBe('−13.0');
});

test('the notice hides no reading in the smallest window', async () => {
  const { session, page } = await open({ size: [480, 300] });
  session.loadProject(loudProject());
  const notice = await page.getByText('This goes on from a saved measurement').boundingBox();
  await eventually(async () => {
    const { y, height } = await page.locator('[data-figure="true-peak"]').boundingBox();
    return y + height;
  }).toBeLessThan(notice.y);
});
