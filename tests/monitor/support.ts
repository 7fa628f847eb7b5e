import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Monitor } from '../../cli/monitor/monitor.ts';
import { COMMAND, ffmpeg } from '../cli/fixtures.ts';
import { ask } from '../server/support.ts';
import { tone } from '../support/signals.ts';

export const RATE = 48_000;
export const TOKEN = 's3+cret/&=';

/** What ffmpeg puts before an endless stream of stereo. */
export function streamHeader(codec = 'pcm_f32le', rate = RATE) {
  const wav = ffmpeg(
    '-f',
    'lavfi',
    '-i',
    `anullsrc=r=${rate}:cl=stereo`,
    '-t',
    '0.01',
    '-c:a',
    codec,
    '-f',
    'wav',
    '-',
  );
  return wav.subarray(0, wav.indexOf('data') + 8);
}

/** A 1 kHz tone in both channels, which reads its peak dBFS in LUFS (Tech 3341). */
export function toneBytes(seconds, dbfs, rate = RATE, Samples = Float32Array) {
  const mono = tone(rate, seconds, dbfs);
  return Buffer.from(new Samples(2 * mono.length).map((_, index) => mono[index >> 1]).buffer);
}

export const until = (read) => vi.waitUntil(read, { timeout: 60_000, interval: 20 });

/** A monitor gives its disk only a moment, so on a slow machine the log may lag behind the lines. */
export const untilLogged = (folder, seconds) =>
  until(() => {
    const logs = readdirSync(folder).filter((name) => name.endsWith('.csv'));
    const rows = logs.flatMap((name) => readFileSync(join(folder, name), 'utf8').match(/^\d.*\n/gm) ?? []);
    return rows.length === 10 * seconds;
  });

let header: Buffer;

/** A running `needlework monitor - --json`, which is killed when the test ends. */
export function startMonitor(...flags) {
  const child = spawn(process.execPath, [COMMAND, 'monitor', '-', '--json', ...flags]);
  const ended = once(child, 'close').then(([status, signal]) => status ?? signal);
  const kill = (signal = 'SIGKILL') => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => kill());
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output))
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  child.stdin.on('error', () => {});
  const write = (bytes) => new Promise((resolve) => child.stdin.write(bytes, resolve));
  const lines = () => output.stdout.split('\n').slice(0, -1).map(JSON.parse);
  let played = 0;

  return {
    write,
    lines,
    kill,
    news: () => output.stderr,
    hear: (pattern) => until(() => pattern.exec(output.stderr)),
    end() {
      child.stdin.end();
      return ended;
    },
    /** Plays whole seconds of tone, and gives the line for the last. */
    async play(seconds, dbfs) {
      header ??= streamHeader();
      if (played === 0) write(header);
      write(toneBytes(seconds, dbfs));
      played += seconds;
      return until(() => lines()[played - 1]);
    },
  };
}

/** With a server on loopback. A test's pauses are no stall unless it says so. */
export async function startServing(...flags) {
  const monitor = startMonitor('--serve', '0', '--stall', '120', ...flags);
  const [url] = await monitor.hear(/http:\S+/);
  return {
    ...monitor,
    url,
    post: (path, body, token = TOKEN) =>
      ask(url + path, { method: 'POST', body, headers: token ? { authorization: `Bearer ${token}` } : {} }),
    /** By the series as it is written, without the prefix. */
    async metrics() {
      const series = (await ask(`${url}metrics`)).body.matchAll(/^needlework_(.+) (\S+)$/gm);
      return Object.fromEntries(
        [...series].map(([, key, value]) => [key, Number(value.replace('Inf', 'Infinity'))]),
      );
    },
  };
}

/** In this process, where the date can be set. */
export function openMonitor(logFolder, channels = ['L', 'R']) {
  const told = [];
  const monitor = new Monitor(
    { logFolder, stall: 120 },
    { tell: (text) => told.push(text), second() {}, filed() {} },
  );
  onTestFinished(() => monitor.session.close());
  monitor.prepare({ sampleRate: RATE, channels });
  return {
    monitor,
    told,
    play(seconds, dbfs) {
      const mono = tone(RATE, seconds, dbfs);
      const length = channels.length * mono.length;
      monitor.push(new Float32Array(length).map((_, index) => mono[Math.floor(index / channels.length)]));
      monitor.catchUp(60_000);
    },
  };
}

/** The loudness of equal stretches at these levels, none of which the gate drops. */
export const meanLufs = (...levels) =>
  10 * Math.log10(levels.reduce((sum, lufs) => sum + 10 ** (lufs / 10), 0) / levels.length);
