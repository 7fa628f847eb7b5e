import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tone, tones } from '../support/signals.ts';
import { playAt, stopAt } from '../support/timeline.ts';
import { eventually, RATE, useEditor } from './harness.ts';

const open = useEditor();
const HOUR = 3600;
const OFFERED = readFileSync(new URL('../samples/overwrite-offered-1.json', import.meta.url), 'utf8');
const PAL = { framesPerSecond: 25, dropFrame: false, originSeconds: 0 };

/** 20 s from 01:00:00:00 with an over at 12 s, then a gap of 5 s, then 10 s more. */
function mixWithOverAndGap({ session }) {
  session.describeTimeline({ timecode: PAL });
  playAt(session, tones(RATE, [12, -23], [0.002, 0], [7.998, -23]), HOUR);
  stopAt(playAt(session, tone(RATE, 10, -23), HOUR + 25), HOUR + 35);
}

const text = (locator) => () => locator.textContent();

/** Where a marker stands, as a share of the chart's width. */
const markerShare = (page, name) => () =>
  page.evaluate((selector) => {
    const marker = document.querySelector(selector);
    if (!marker) return null;
    const [own, chart] = [marker, marker.parentElement].map((each) => each.getBoundingClientRect());
    return (own.left - chart.left) / chart.width;
  }, `.marker.${name}`);

test('a replay brings the offer, once', async () => {
  const { session, page, host, role, setting, figure } = await open({ kind: 'plugin' });
  const offer = page.getByText('You have replayed a passage');
  playAt(playAt(session, tone(RATE, 5, -23), 0), tone(RATE, 5, -23), 20);
  await eventually(figure('elapsed')).toBe('0:10');
  expect(await offer.count()).toBe(0);

  playAt(session, tone(RATE, 3, -23), 1);
  await role('button', 'Turn it on').click();
  await eventually(setting('overwrite')).toBe(1);
  await eventually(figure('elapsed')).toBe('0:00');
  expect(JSON.parse(host.documents.overwriteOffered)).toEqual(JSON.parse(OFFERED));

  session.set({ overwrite: 0 });
  await page.reload();
  playAt(session, tone(RATE, 3, -23), 1);
  await eventually(figure('elapsed')).toBe('0:16');
  expect(await offer.count()).toBe(0);
});

test('a project that was saved after the offer does not get it again', async () => {
  const { session, page, figure } = await open({ kind: 'plugin', documents: { overwriteOffered: OFFERED } });
  playAt(playAt(session, tone(RATE, 5, -23), 0), tone(RATE, 3, -23), 1);
  await eventually(figure('elapsed')).toBe('0:08');
  expect(await page.getByText('You have replayed a passage').count()).toBe(0);
});

test('an over and a gap are placed, shown by a click, and gone once they are mended', async () => {
  const { session, page, role, figure } = await open({
    settings: { overwrite: 1 },
    view: 'on-air',
    before: mixWithOverAndGap,
  });
  await eventually(figure('verdict')).toBe('Fail');
  await eventually(text(role('region', 'Verdict'))).toContain('Not played: 01:00:20:00 to 01:00:25:00');

  await role('button', 'Show True peak over at 01:00:12:00').click();
  await eventually(markerShare(page, 'pointed')).toBeCloseTo(0.5, 2);
  expect(await markerShare(page, 'playhead')()).toBeCloseTo(0.5 + 23 / 60, 2);
  await role('button', 'Show the gap at 01:00:20:00').click();
  await role('slider', 'History cursor').hover({ position: { x: 260, y: 20 } });
  await eventually(text(page.locator('.read-out'))).toMatch(/^01:00:2\d:\d\dNot played$/);
  await role('button', 'Show True peak at 01:00:12:00').waitFor();

  playAt(session, tone(RATE, 2, -23), HOUR + 11);
  await role('tab', /On air/).click();
  await eventually(figure('verdict')).toBe('No verdict yet');
  await page.getByText('No overs and no silence').waitFor();
  playAt(session, tone(RATE, 7, -23), HOUR + 19);
  await eventually(figure('verdict')).toBe('Pass');
});

test('the start and the end are typed in timecode or taken from the playhead', async () => {
  const { page, role, setting, figure } = await open({
    settings: { overwrite: 1 },
    before: mixWithOverAndGap,
  });
  await role('button', 'Start and end').click();
  const type = async (name, typed) => {
    await role('textbox', name).fill(typed);
    await page.keyboard.press('Enter');
  };
  await type('Programme start', '01:00:26:12');
  await eventually(setting('programmeStartSeconds')).toBeCloseTo(HOUR + 26.48, 6);
  await type('Programme end', '01:00:01:00');
  await page.getByText('The end must come after the start.').waitFor();
  await type('Programme end', 'soon');
  await page.getByText('Type a place such as 01:00:00:00.').waitFor();
  await role('button', 'End at the playhead').click();
  await eventually(setting('programmeEndSeconds')).toBe(HOUR + 35);
  await eventually(figure('true-peak')).toBe('−23.0');
  await type('Programme start', '');
  await eventually(figure('elapsed')).toBe('0:30');
});

test('the report describes the timeline, and the gain that would land it', async () => {
  const { role, folder } = await open({
    settings: { overwrite: 1, preset: 6 },
    view: 'on-air',
    before: mixWithOverAndGap,
  });
  // The 2 ms at full scale add 0.06 LU to the 30 s.
  const advice = 'A gain of +6.9 dB would land it, but true peak would be 7.9 dB over';
  await eventually(text(role('region', 'Verdict'))).toContain(advice);
  await role('button', /Show True peak over/).waitFor();
  await role('button', 'HTML report').click();
  const report = () =>
    readdirSync(folder)
      .map((name) => readFileSync(join(folder, name), 'utf8'))
      .join('')
      .replace(/(<[^>]*>|\s)+/g, ' ');
  await eventually(report).toContain('from 01:00:00:00 to 01:00:35:00');
  for (const part of [
    advice,
    '0:05.0 of the programme has not been played',
    '01:00:20:00 to 01:00:25:00',
    'True peak over 01:00:12:00 01:00:12:02',
  ])
    expect(report()).toContain(part);
});

test('a host with no timeline gets a clear word', async () => {
  const { session, role, figure } = await open({ settings: { overwrite: 1 } });
  playAt(session, tone(RATE, 2, -23), undefined);
  await eventually(text(role('complementary', 'Warnings'))).toContain('This host gives no timeline');
  await eventually(figure('integrated')).toBe('−23.0');
});
