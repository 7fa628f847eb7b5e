import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { openSession, play } from '../support/engine.ts';
import { tone as samplesOf } from '../support/signals.ts';
import { eventually, tone, useEditor } from './harness.ts';

const open = useEditor();

const names = (session) => () => session.day().programmes.map(({ name }) => name);

test('a programme is named, filed, renamed and removed', async () => {
  const { page, feed, role, session, figure } = await open({ view: 'on-air' });
  feed(tone(-23), 2);
  await role('textbox', 'Name of this programme').fill('Six o’clock news');
  await role('button', 'Next programme').click();
  await eventually(figure('check-integrated')).toBe('–');
  feed(tone(-14), 2);
  session.nextProgramme('From the playout system');
  const rows = role('list', 'Programmes, latest first').getByRole('listitem');
  await eventually(() => rows.allTextContents()).toEqual([
    expect.stringMatching(/^\d\d:\d\d:\d\dUnnamed−14\.0 LUFSFail$/),
    expect.stringMatching(/^\d\d:\d\d:\d\dSix o’clock news−23\.0 LUFSPass$/),
  ]);
  await eventually(() => role('textbox', 'Name of this programme').inputValue()).toBe(
    'From the playout system',
  );

  await role('button', 'The day').click();
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  const latest = role('textbox', /^Name of the programme from/).first();
  await latest.fill('A slip');
  await latest.press('Escape');
  await latest.pressSequentially('Ad break');
  await latest.press('Enter');
  await eventually(names(session)).toEqual(['Six o’clock news', 'Ad break']);
  await role('button', 'Remove Six o’clock news').click();
  await page.getByText('Really?').click();
  await eventually(names(session)).toEqual(['Ad break']);
});

test('the day is rebuilt from the logs and exported, and its names stay text', async () => {
  const { page, role, folder } = await open({ view: 'on-air' });
  const hostile = '=1+1,"<img src=x onerror=alert(1)>';
  const crashed = openSession(48_000, ['L', 'R'], { trimDb: 1 });
  crashed.setLogFolder(folder);
  crashed.nextProgramme(hostile);
  play(crashed, samplesOf(48_000, 2, -1)).nextProgramme('Weather');
  play(crashed, samplesOf(48_000, 11, -24)).housekeep();

  await role('button', 'The day').click();
  await role('button', 'Rebuild from logs…').click();
  await page.getByText('Programmes added from the logs: 2.').waitFor();
  const exported = async (button, extension) => {
    await role('button', button).click();
    const find = () =>
      readdirSync(folder).find((name) => name.startsWith('needlework-day') && name.endsWith(extension));
    await eventually(find).toBeDefined();
    return readFileSync(join(folder, find()), 'utf8');
  };

  const { data } = Papa.parse(await exported('Day CSV', '.csv'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  });
  expect(data).toMatchObject([
    { name: `'${hostile}`, seconds: 2, verdict: 'fail', alarms: 1, trim: 1, truePeak: expect.closeTo(0, 1) },
    {
      name: 'Weather',
      seconds: 11,
      verdict: 'pass',
      preset: 'R 128 live',
      integrated: expect.closeTo(-23, 1),
    },
  ]);
  expect(Math.abs(new Date(data[1].end) - Date.now())).toBeLessThan(120_000);

  const report = await page.context().browser().newPage();
  await report.setContent(await exported('Day report', '.html'));
  expect(await report.locator('img').count()).toBe(0);
  expect(await report.locator('.headline dd').allTextContents()).toEqual(['2', '1', '1', '1']);
  expect(await report.locator('.day tbody tr').first().textContent()).toContain(hostile);
  expect(await report.locator('section').first().textContent()).toMatch(
    /True peak is 1\.0 dB over[\s\S]*trim of \+1\.00 dB[\s\S]*True peak over/,
  );
  await report.close();
});
