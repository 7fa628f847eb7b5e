import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMAND, ffmpeg, tones, workspace } from '../cli/fixtures.ts';
import { expectNear } from '../support/engine.ts';
import { openMonitor, startMonitor, streamHeader, toneBytes } from './support.ts';

const { run, write } = workspace();
const wav = (...input) => ffmpeg(...input, '-f', 'wav', '-');

test("ffmpeg's stream gives a line for each second of audio, however it is cut", async () => {
  const stream = wav(...tones([-23, -23], 5.5, { rate: 44_100 }), '-c:a', 'pcm_s24le');
  const monitor = startMonitor('--name', 'Radio 1', '--stall', '120');
  for (let start = 0; start < stream.length; start += 10_007)
    await monitor.write(stream.subarray(start, start + 10_007));
  expect(await monitor.end()).toBe(0);
  const lines = monitor.lines();
  expect(lines.map(({ time }) => time)).toEqual([1, 2, 3, 4, 5]);
  for (const key of ['momentary', 'shortTerm', 'integrated', 'truePeak'])
    expectNear(lines[4][key], -23, 0.1, key);
  // A third of the 3 s window has sound.
  expectNear(lines[0].shortTerm, -23 + 10 * Math.log10(1 / 3), 0.1);
  expect(lines[4]).toMatchObject({ name: 'Radio 1', seconds: 5, verdict: 'pass', paused: false, alarms: [] });
});

test('with no terminal and no --json, it prints alarms and the end, and nothing that moves', () => {
  const { status, stdout } = run(['monitor', '-', '--preset', 'atsc-a85', '--stall', '120'], {
    input: wav(...tones([-1, -1], 2)),
  });
  expect(status).toBe(0);
  expect(stdout.split('\n').map((line) => line.split('  ')[1])).toEqual([
    'ALARM True peak over: −1.0 dBTP',
    expect.stringMatching(
      /^The input ended after 0:02. Integrated −1.0 LUFS.* ATSC A\/85: Fail. Integrated is 21.0 LU over/,
    ),
    undefined,
  ]);
});

test('it measures on past the 4 GB that the header gave', async () => {
  const rate = 384_000;
  const second = (dbfs) => toneBytes(1, dbfs, rate, Float64Array);
  const [silence, sound] = [Buffer.alloc(second(0).length), second(-20)];
  const silentSeconds = Math.ceil(2 ** 32 / silence.length);
  const monitor = startMonitor();
  await monitor.write(streamHeader('pcm_f64le', rate));
  for (let count = 0; count < silentSeconds + 3; count++)
    await monitor.write(count < silentSeconds ? silence : sound);
  expect(await monitor.end()).toBe(0);
  expect(monitor.lines().at(-1).time).toBe(silentSeconds + 3);
  expectNear(monitor.lines().at(-1).shortTerm, -20, 0.1);
});

test('recent loudness forgets what came before its minutes', () => {
  const { monitor, play } = openMonitor();
  monitor.session.set({ recentMinutes: 1 });
  play(10, -14);
  play(61, -20);
  expectNear(monitor.recentLufs(), -20, 0.1);
  expect(monitor.session.history(60).time).toHaveLength(600);
});

describe('alarms', () => {
  test('are told as they start and as they end, while the input is still open', async () => {
    const monitor = startMonitor('--silence', '2', '--stall', '120');
    expect((await monitor.play(1, -23)).alarms).toEqual([]);
    expect((await monitor.play(1, -0.5)).alarms).toEqual(['truePeak']);
    await monitor.hear(/ALARM True peak over: −0.5 dBTP/);
    expect((await monitor.play(4, -200)).alarms).toEqual(['silence']);
    await monitor.hear(/Ended True peak over: it lasted 0:01.*\n.*ALARM Silence/);
    expect(monitor.news()).not.toContain('Ended Silence');
    expect((await monitor.play(2, -23)).alarms).toEqual([]);
    await monitor.hear(/Ended Silence: it lasted 0:03/);
    expect(monitor.news().match(/ALARM/g)).toHaveLength(2);
  });

  test('end at a pause, and give way to a stall', () => {
    const { monitor, told, play } = openMonitor();
    const lasting = () => {
      monitor.tick();
      return monitor.status().alarms;
    };
    play(11, -200);
    expect(lasting()).toEqual(['silence']);
    monitor.session.set({ paused: 1 });
    play(2, -23);
    expect(lasting()).toEqual([]);
    expect(told.at(-1)).toMatch(/^Ended Silence: it lasted 0:11/);

    monitor.session.set({ paused: 0 });
    play(1, -0.5);
    expect(lasting()).toEqual(['truePeak']);
    monitor.alarms.stall(3);
    expect(lasting()).toEqual(['stall']);
  });

  test('include a stalled input, before the first audio and after it', async () => {
    const monitor = startMonitor('--stall', '1');
    await monitor.hear(/ALARM Input stalled/);
    expect((await monitor.play(1, -23)).alarms).toEqual(['stall']);
    await monitor.hear(/Ended Input stalled.*\n.*ALARM Input stalled/);
    expect((await monitor.play(1, -23)).seconds).toBe(2);
  });
});

test.each([
  ['a file name', ['a.wav'], '', /standard input only/],
  ['no input', ['-'], '', /is empty/],
  ['what is not WAV', ['-'], 'fLaC'.repeat(100), /is not PCM in WAV/],
  ['a port out of range', ['-', '--serve', '70000'], '', /up to 65535/],
  ['an empty token', ['-', '--token', ''], '', /a token is/],
  ['a limit out of range', ['-', '--target', '0'], '', /runs from/],
  [
    'a log folder that is a file',
    ['-', '--log-folder', write('taken', '')],
    '',
    /cannot write logs in .*taken/,
  ],
])('%s is refused with its cause', (_, words, input, cause) => {
  const { status, stderr } = run(['monitor', ...words], { input });
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
});

test('no other command loads the monitor or its server', () => {
  const folder = join(dirname(COMMAND), '../lib/needlework');
  const files = new Set(['main.js']);
  let code = '';
  for (const file of files) {
    const text = readFileSync(join(folder, file), 'utf8');
    for (const [, imported] of text.matchAll(/(?:from|import) "\.\/(.+)";/g)) files.add(imported);
    code += text;
  }
  expect(code).toContain('// cli/monitor/flags.ts');
  expect(
    code.match(/^\/\/ (server\/|cli\/monitor\/(?!flags)|.*node_modules\/(ws|prom-client)\/).*/gm),
  ).toBeNull();
});
