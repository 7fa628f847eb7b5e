import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openSocket } from '../server/support.ts';
import { scratchFolder } from '../support/engine.ts';
import { eventually, launchBrowser } from '../ui/harness.ts';
import { meanLufs, startServing, TOKEN, untilLogged } from './support.ts';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A browser profile, and the way to open a tab in it. */
async function openProfile(viewport = { width: 960, height: 560 }) {
  const context = await browser.newContext({ viewport });
  context.setDefaultTimeout(60_000);
  const errors = [];
  context.on('weberror', (error) => errors.push(error.error().message));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return async (url) => {
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

const shows = (page, lufs, figure = 'integrated') =>
  page.locator(`[data-figure="${figure}"]`, { hasText: `−${Math.abs(lufs).toFixed(1)}` }).waitFor();
const press = (page, name, role = 'button') => page.getByRole(role, { name, exact: true }).click();

test('twenty viewers follow the meter beside one that takes nothing, and only the token can reset it', async () => {
  const { url, play, metrics } = await startServing('--token', TOKEN);
  await play(10, -20);
  const open = await openProfile({ width: 480, height: 300 });
  const pages = [await open(`${url}#token=${TOKEN}`)];
  while (pages.length < 20) pages.push(await open(url));
  await Promise.all(pages.map((page) => shows(page, -20)));
  await eventually(async () => (await metrics()).viewers).toBe(20);

  const { socket: stuck } = await openSocket(url);
  stuck.send('{"type":"ready"}');
  stuck.pause();
  await press(pages[1], 'Reset');
  await pages[1].getByText('This page can only watch.').waitFor();
  await play(10, -26);
  await Promise.all(pages.map((page) => shows(page, meanLufs(-20, -26))));

  await press(pages[0], 'Reset');
  await eventually(async () => (await metrics()).programme_seconds).toBe(0);
  await play(4, -30);
  await Promise.all(pages.map((page) => shows(page, -30)));
}, 300_000);

test('a page says that the monitor is gone, and comes back by itself to the same view', async () => {
  const name = '<b>Radio 1</b>';
  const folder = scratchFolder();
  const flags = ['--log-folder', folder, '--name', name, '--token', TOKEN];
  const first = await startServing(...flags);
  await first.play(40, -20);
  await first.play(11, -200);
  const page = await (await openProfile())(first.url);
  await page.getByRole('heading', { name }).waitFor();
  await page.getByText('View only').waitFor();
  await page.getByRole('alert').getByText('Silence').waitFor();
  await first.post('pause');
  await page.getByRole('alert').getByText('Silence').waitFor({ state: 'detached' });
  await press(page, 'On air', 'tab');
  await page.getByText(/^Writing needlework-/).waitFor();
  expect(await page.getByText(/Stop logging|Resume…|Transport/).count()).toBe(0);

  await untilLogged(folder, 51);
  await first.kill();
  await page.getByText(/^No connection to the meter. These readings are from \d\d:/).waitFor();
  const second = await startServing(...flags, '--serve', new URL(first.url).port, '--stall', '1');
  await second.play(40, -26);
  await shows(page, meanLufs(-20, -26), 'check-integrated');
  await page.getByText('Input stalled: no audio since').waitFor();
  expect(await page.getByText('No connection').count()).toBe(0);

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'HTML report')]);
  expect(readFileSync(await download.path(), 'utf8')).toContain(`−${(-meanLufs(-20, -26)).toFixed(1)}`);
  await page.reload();
  await page.getByRole('tab', { name: 'On air', selected: true }).waitFor();
});

test('a page from another origin gets nothing, even with the token', async () => {
  const { url, play, metrics } = await startServing('--token', TOKEN);
  await play(1, -20);
  const site = createServer((_, response) => response.end('elsewhere')).listen(0, '127.0.0.1');
  onTestFinished(() => site.close().closeAllConnections());
  await once(site, 'listening');
  const page = await (await openProfile())(`http://127.0.0.1:${site.address().port}/`);
  const outcomes = await page.evaluate(
    async ([url, token]) => {
      const outcome = (attempt) => attempt.then(() => 'answered').catch(() => 'refused');
      const socket = new WebSocket(`${url.replace('http', 'ws')}?token=${encodeURIComponent(token)}`);
      return Promise.all(
        [
          new Promise((onopen, onerror) => Object.assign(socket, { onopen, onerror })),
          fetch(`${url}metrics`),
          fetch(`${url}metrics`, { mode: 'no-cors' }),
          fetch(`${url}pause`, { method: 'POST', headers: { authorization: `Bearer ${token}` } }),
        ].map(outcome),
      );
    },
    [url, TOKEN],
  );
  expect(outcomes).toEqual(Array(4).fill('refused'));
  expect(await metrics()).toMatchObject({ paused: 0, viewers: 0 });
});
