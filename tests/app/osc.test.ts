import { execFileSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { expectWithin, tones, workspace } from '../cli/fixtures.ts';
import { until } from '../plugin/support/desktop.ts';
import { portsWithHome } from '../plugin/support/processes.ts';
import { settingsFile, storeChoice } from './support/app.ts';
import { runBeside } from './support/programs.ts';
import { useDesktop } from './support/user.ts';

const newUser = useDesktop();
const { encode } = workspace();
const LOOPBACK = '127.0.0.1';
/** Longer than a test may take, so that a slow machine does not come to its end. */
const STEADY = tones([-23, -23], 130, { rate: 32_000 });

async function boundSocket() {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  return socket;
}

async function freePort() {
  const socket = await boundSocket();
  const { port } = socket.address();
  await promisify(socket.close).call(socket);
  return port;
}

/** The app on a file, with liblo's `oscsend` and `oscdump` at the other ends. */
async function startWithOsc(file) {
  const [port, targetPort] = [await freePort(), await freePort()];
  const user = newUser();
  storeChoice(user.home, 'osc.json', { listens: true, port, sends: true, targetHost: LOOPBACK, targetPort });
  const { lines } = runBeside('oscdump', ['-L', `${targetPort}`]);
  // An alarm is raised only once, so this must be listening before the app starts.
  await until('oscdump', () => {
    execFileSync('oscsend', [LOOPBACK, `${targetPort}`, '/ready']);
    return lines.length > 0;
  });
  const app = user.start(file);
  /** Each as oscdump prints it after the address: `f -23.000000`. */
  const heard = (name) => lines.flatMap((line) => line.split(` /needlework/${name} `).slice(1));
  const says = (name, value) => until(`${name} ${value}`, () => heard(name).at(-1) === value);
  const send = (name, ...args) =>
    execFileSync('oscsend', [LOOPBACK, `${port}`, `/needlework/${name}`, ...args]);
  await says('paused', 'i 0');
  return { app, port, heard, says, send };
}

test('OSC is off until it is turned on, is then on loopback alone, and is remembered', async () => {
  const user = newUser();
  const app = user.start('--demo');
  await app.click('OSC');
  await app.shows('OSC is off');
  expect(portsWithHome(user.home)).toEqual([]);

  const taken = await boundSocket();
  const { port } = taken.address();
  await app.click('Take commands');
  await app.click('Listen on port');
  await app.press('ctrl+a', ...`${port}`);
  await app.hasValue('Listen on port', `${port}`);
  await app.click('Apply');
  await app.shows(`OSC cannot listen on port ${port}`);
  await promisify(taken.close).call(taken);
  await app.click('Apply');
  await app.shows(`Listening on port ${port}, to this computer`);
  expect(await app.violations()).toEqual([]);
  await app.end('SIGKILL');
  expect(JSON.parse(readFileSync(settingsFile(user.home, 'osc.json'), 'utf8')).version).toBe(1);

  const again = user.start('--demo');
  await again.click('OSC');
  expect(portsWithHome(user.home)).toEqual([`udp ${LOOPBACK}:${port}`]);
  for (const control of ['Take commands', 'Apply']) await again.click(control);
  await again.shows('OSC is off');
  expect(portsWithHome(user.home)).toEqual([]);
});

test('a set-up of version 1 opens whole', async () => {
  const user = newUser();
  copyFileSync('tests/samples/osc-1.json', settingsFile(user.home, 'osc.json'));
  const app = user.start();
  for (const control of ['OSC', 'Take commands', 'Send readings and alarms']) await app.click(control);
  await app.hasValue('Listen on port', '7400');
  await app.hasValue('Send to port', '7401');
});

test('commands are obeyed, and readings and alarms are sent', async () => {
  const loudAtFirst = ['-af', "aeval='val(ch)*if(between(t,1,2),pow(10,22.5/20),1)':c=same"];
  const { app, heard, says, send } = await startWithOsc(encode('a.flac', ...STEADY, ...loudAtFirst));
  const latest = (name) => Number(heard(name).at(-1).slice(2));
  await until(
    'an over, and its end',
    () => heard('alarm/truePeak').includes('i 1') && latest('alarm/truePeak') === 0,
  );
  expect(heard('raised')).toEqual([expect.stringMatching(/^sf "truePeak" -0\.[45]/)]);
  expectWithin(latest('truePeak'), -0.5, 0.1);
  expectWithin(latest('momentary'), -23, 0.05);

  send('next', 's', 'Nyheter på "P1"');
  await says('programme', 's "Nyheter på "P1""');
  await until(
    'the new programme',
    () => Math.abs(latest('integrated') + 23) < 0.05 && latest('truePeak') < -22,
  );
  for (const [command, name, value] of [
    [['pause'], 'paused', 'i 1'],
    [['reset', 'f', '1'], 'integrated', 'f -200.000000'],
    [['resume', 'T'], 'paused', 'i 0'],
    [['b', 'i', '1'], 'slot', 's "B"'],
    [['ab'], 'slot', 's "A"'],
  ]) {
    send(...command);
    await says(name, value);
  }
  await app.until('the page to follow', ({ figures }) => figures.running && figures.truePeak < -22);
});

test('malformed packets and floods change nothing', async () => {
  const { app, port, heard, says, send } = await startWithOsc(encode('b.flac', ...STEADY));
  const socket = await boundSocket();
  onTestFinished(() => socket.close());
  const fire = async (packets) => {
    for (const packet of packets) await promisify(socket.send).call(socket, packet, port, LOOPBACK);
  };
  const bytes = (text) => Buffer.from(text, 'latin1');
  const bundle = (...elements) =>
    Buffer.concat([
      bytes('#bundle\0\0\0\0\0\0\0\0\x01'),
      ...elements.flatMap((element) => [
        Buffer.from(element.length.toString(16).padStart(8, '0'), 'hex'),
        element,
      ]),
    ]);
  const pause = bytes('/needlework/pause\0\0\0,\0\0\0');
  const next = (name) => bytes(`/needlework/next\0\0\0\0,s\0\0${name}`);
  const { figures } = await app.until('a measurement', (report) => report.figures?.seconds > 0.5);

  await fire([
    ...Array.from(pause.keys(), (length) => pause.subarray(0, length)),
    Buffer.concat([pause, bytes('more')]),
    bytes('/needlework/pause\0\0\0,i\0\0'),
    bytes('/needlework/pause\0\0\0,i\0\0\0\0\0\0'),
    bytes('/needlework/pause\0\0\0,b\0\0\xff\xff\xff\xff'),
    bytes('/needlework/*\0\0\0,\0\0\0'),
    next('\xff\xfe\0\0'),
    next('open'),
    next(`${'long'.repeat(300)}\0\0\0\0`),
    bundle(pause, bytes('junk')),
    Array.from({ length: 3000 }).reduce((inner) => bundle(inner), pause),
    ...fc.sample(fc.uint8Array({ maxLength: 64 }), { seed: 1, numRuns: 500 }),
  ]);
  // A command after them shows that they have all been read. It is sent until it gets through a full buffer.
  const settle = async (command, slot) => {
    let sentAt = -Infinity;
    await until(`slot ${slot}`, () => {
      const ticks = heard('slot').length;
      if (ticks > sentAt + 15) [sentAt] = [ticks, send(command)];
      return heard('slot').at(-1) === `s "${slot}"`;
    });
  };
  await settle('b', 'B');

  const flood = bundle(...Array(10).fill(pause), ...Array(10).fill(next('flood\0\0\0')));
  await fire([flood, ...Array(2000).fill(pause), ...Array(200).fill(flood)]);
  await app.until('the warning', ({ notices }) => notices.some((notice) => notice.includes('flood')));
  await settle('a', 'A');
  expect([new Set(heard('paused')), new Set(heard('programme'))]).toEqual([
    new Set(['i 0']),
    new Set(['s ""']),
  ]);
  await app.look();
  const after = await app.until('more audio', (report) => report.figures.seconds > figures.seconds + 1);
  expect(after.figures).toMatchObject({ droppedFrames: 0, canUndoReset: figures.canUndoReset });

  await fire([bundle(bundle(pause))]);
  await says('paused', 'i 1');
});
