import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { until } from '../plugin/support/desktop.ts';
import { JACK_SERVER, storeChoice } from './support/app.ts';
import { runBeside } from './support/programs.ts';
import { useDesktop } from './support/user.ts';

const newUser = useDesktop();

const env = { JACK_DEFAULT_SERVER: JACK_SERVER, JACK_NO_START_SERVER: '1', JACK_NO_AUDIO_RESERVATION: '1' };
const jack = (program, ...args) =>
  execFileSync(program, args, { env: { ...process.env, ...env }, encoding: 'utf8', stdio: 'pipe' });

/** In synchronous mode a busy machine delays the audio, and drops none. */
function startServer(rate) {
  const options = ['--no-realtime', '--sync', '--timeout', '5000', '-n', JACK_SERVER];
  const server = runBeside('jackd', [...options, '-d', 'dummy', '-r', `${rate}`, '-p', '2048'], env);
  jack('jack_wait', '--wait', '--timeout', '60');
  return server;
}

/** A client named `desk` with one port, on which a 1 kHz tone at −20 dBFS sounds for most of each second. */
const startTone = () =>
  runBeside('jack_metro', ['-n', 'desk', '-b', '60', '-f', '1000', '-A', '0.1', '-D', '900'], env);

const reads =
  (lufs) =>
  ({ frame }) =>
    Math.abs(frame?.ballistics[0] - lufs) < 0.05;

test('a JACK client is metered, and again once its server has gone and come back', async () => {
  const user = newUser();
  storeChoice(user.home, 'device.json', { driver: 'JACK', input: 'desk' });
  const app = user.start();
  await app.shows('The JACK server is not running');

  const server = startServer(48_000);
  const tone = startTone();
  await app.until('the tone', reads(-23.01));

  await server.stop('SIGKILL');
  await tone.stop('SIGKILL');
  const before = await app.until('the warning', ({ notices }) =>
    notices.includes('The device "desk" has stopped.'),
  );
  await app.shows('The JACK server is not running');

  startServer(44_100);
  startTone();
  await app.until('the new rate', ({ format }) => format.sampleRate === 44_100);
  const { figures } = await app.until('more of the tone', (report) => {
    return report.figures.seconds > before.figures.seconds + 1 && reads(-23.01)(report);
  });
  expect(figures.canUndoReset).toBe(before.figures.canUndoReset);
  expect(await app.end()).toBe(0);
});

test('a port that is patched by hand keeps its role, and outlasts a choice of output', async () => {
  startServer(48_000);
  startTone();
  // The list of inputs is made once, as the driver is chosen.
  await until("the tone's port", () => jack('jack_lsp', 'desk'));
  const user = newUser();
  storeChoice(user.home, 'device.json', { input: 'Patchbay', channels: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'] });
  const app = user.start();
  for (const control of ['No device', 'Driver', 'JACK']) await app.click(control);
  await app.until('the sound card', ({ devices }) => devices.inputs.join() === 'system,Patchbay,desk');
  for (const control of ['Input', 'Patchbay']) await app.click(control);
  await app.until('the open ports', ({ devices }) => devices.open === 'Patchbay');
  await until('six free ports', () => /^(Needlework:in_\d\n){6}$/.test(jack('jack_lsp', '-c', 'Needlework')));
  jack('jack_connect', 'desk:60_bpm', 'Needlework:in_5');
  await app.until('a surround at its weight', reads(-23.01 + 10 * Math.log10(1.41)));

  for (const control of ['Output', 'system']) await app.click(control);
  await app.until('the new output', ({ devices }) => devices.choice.output === 'system');
  expect(jack('jack_lsp', '-c', 'Needlework:in_5')).toContain('desk:60_bpm');
  // The server can wait most of a minute for a client that is killed.
  expect(await app.end()).toBe(0);
});

test('where JACK is not installed the app starts, says so, and meters nothing in its place', async () => {
  const user = newUser();
  storeChoice(user.home, 'device.json', { driver: 'JACK' });
  writeFileSync(join(user.home, 'lib', 'libjack.so.0'), '');
  const { devices } = await user.start().shows('JACK is not installed');
  expect(devices).toMatchObject({ drivers: ['ALSA'], open: '' });
});
