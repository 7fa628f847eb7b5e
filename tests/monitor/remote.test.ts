import { readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { expect, test } from 'vitest';
import { ask, openSocket } from '../server/support.ts';
import { expectNear, scratchFolder } from '../support/engine.ts';
import { startMonitor, startServing, TOKEN, until } from './support.ts';

/** Says these as a page, and waits until they have been dealt with. */
async function say(url, ...messages) {
  const { socket, lines } = await openSocket(url);
  for (const message of [...messages, { type: 'ready' }]) socket.send(JSON.stringify(message));
  return JSON.parse(await until(() => lines.find((line) => line.startsWith('{"type":"hello"'))));
}

test('the buttons pause, resume, and file a programme without losing a sample', async () => {
  const { play, post, hear } = await startServing('--token', TOKEN);
  await play(2, -20);
  expect(JSON.parse((await post('pause')).body).paused).toBe(true);
  expect(await play(2, -10)).toMatchObject({ time: 4, seconds: 2, paused: true });
  await post('resume');
  expectNear((await play(1, -20)).integrated, -20, 0.1);
  expect(JSON.parse((await post('next', '=News <b>\n')).body)).toMatchObject({
    programme: '=News <b>',
    seconds: 0,
  });
  await hear(/The programme ended after 0:03. Integrated −20.0 LUFS/);
  const line = await play(2, -30);
  expect(line).toMatchObject({ time: 7, seconds: 2 });
  expectNear(line.integrated, -30, 0.1);
});

test('each programme that ends is printed, however soon after the last, and again after an undo', async () => {
  const { url, play, post, hear, news } = await startServing('--token', TOKEN);
  const page = `${url}?token=${encodeURIComponent(TOKEN)}`;
  await play(4, -20);
  await post('next');
  await hear(/ended after 0:04/);
  await say(page, { type: 'undoReset' });
  await play(1, -20);
  await post('next', 'Jingle');
  await play(1, -20);
  await post('next');
  await hear(/Jingle ended after 0:01/);
  expect(news().match(/ended after [\d:]+/g)).toEqual(
    [4, 5, 1].map((seconds) => `ended after 0:0${seconds}`),
  );
});

test.each([
  ['without the token', ['--token', TOKEN]],
  ['of a monitor that has no token', []],
])('a viewer %s changes nothing', async (_, flags) => {
  const { url, play, post } = await startServing(...flags);
  await play(1, -20);
  for (const path of ['next', 'pause', 'resume'])
    for (const token of ['', 'wrong', 'undefined']) expect((await post(path, 'x', token)).status).toBe(401);
  const hello = await say(
    `${url}?token=undefined`,
    { type: 'set', values: { paused: 1, trimDb: 6 } },
    { type: 'reset' },
    { type: 'nextProgramme', name: 'x' },
    { type: 'renameProgramme', id: 0, name: 'x' },
  );
  expect(hello.readOnly).toBe(true);
  expect(await play(1, -20)).toMatchObject({
    seconds: 2,
    programme: '',
    paused: false,
    integrated: expect.closeTo(-20, 1),
  });
});

test('even with the token, a page cannot reach the files or stop the log', async () => {
  const folder = scratchFolder();
  const { url, play } = await startServing('--token', TOKEN, '--log-folder', folder);
  await play(1, -20);
  const before = [readdirSync(folder), readdirSync('.')];
  const { socket, lines } = await openSocket(`${url}?token=${encodeURIComponent(TOKEN)}`);
  for (const message of [
    { type: 'export', fileName: 'from-a-page.txt', text: 'x' },
    { type: 'savePresets', text: 'x' },
    { type: 'stopLog' },
    { type: 'set', values: { trimDb: 6 } },
    { type: 'ready' },
  ])
    socket.send(JSON.stringify(message));
  const heard = (wanted) =>
    until(() => lines.map((line) => JSON.parse(line)).find(({ type }) => type === wanted));
  expect((await heard('hello')).settings.trimDb).toBe(6);
  expect((await heard('log')).folder).toBe(folder);
  expect([readdirSync(folder), readdirSync('.')]).toEqual(before);
});

test("it answers to the machine's name only when given a host, and to --allow-host", async () => {
  const status = async ({ url }, host) => (await ask(`${url}metrics`, { headers: { host } })).status;
  const plain = await startServing();
  const named = await startServing(
    '--serve',
    '127.0.0.1:0',
    '--allow-host',
    'a.test',
    '--allow-host',
    'b.test',
  );
  expect(new URL(plain.url).hostname).toBe('127.0.0.1');
  expect(await status(plain, `${hostname()}.local`)).toBe(403);
  for (const host of [`${hostname()}.local`, 'a.test', 'b.test'])
    expect(await status(named, host), host).toBe(200);
  expect(await status(named, 'c.test')).toBe(403);

  const second = startMonitor('--serve', new URL(plain.url).port);
  expect(await second.end()).toBe(2);
  expect(second.news()).toMatch(/cannot serve on port \d+: address already in use/);
});

test('the metrics tell no reading from silence, and a stall shows no old level', async () => {
  const { play, metrics } = await startServing('--preset', 'atsc-a85');
  expect(await metrics()).toMatchObject({
    momentary_lufs: Number.NaN,
    integrated_lufs: Number.NaN,
    target_lufs: -24,
  });
  await play(20, -20);
  await play(1, -200);
  expect(await metrics()).toMatchObject({
    momentary_lufs: -Infinity,
    integrated_lufs: expect.closeTo(-20, 1),
    recent_lufs: expect.closeTo(-20, 1),
    'channel_true_peak_dbtp{channel="2",role="R"}': expect.closeTo(-20, 1),
    audio_seconds_total: 21,
  });

  const stalling = await startServing('--stall', '1');
  await stalling.play(1, -20);
  await until(async () => (await stalling.metrics())['alarm_active{kind="stall"}'] === 1);
  expect(await stalling.metrics()).toMatchObject({
    momentary_lufs: Number.NaN,
    integrated_lufs: expect.closeTo(-20, 1),
  });
});
