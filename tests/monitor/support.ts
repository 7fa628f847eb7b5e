import { spawn } from 'node:child_process';
import { once } from 'node:events';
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
export function openMonitor(logFolder) {
  const told = [];
  const monitor = new Monitor(
    { logFolder, stall: 120 },
    { tell: (text) => told.push(text), second() {}, filed() {} },
  );
  onTestFinished(() => monitor.session.close());
  monitor.prepare({ sampleRate: RATE, channels: ['L', 'R'] });
  return {
    monitor,
    told,
    play: (seconds, dbfs) => monitor.push(new Float32Array(toneBytes(seconds, dbfs).buffer)),
  };
}

/** The loudness of equal stretches at these levels, none of which the gate drops. */
export const meanLufs = (...levels) =>
  10 * Math.log10(levels.reduce((sum, lufs) => sum + 10 ** (lufs / 10), 0) / levels.length);
