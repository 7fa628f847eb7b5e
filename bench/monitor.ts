import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { running } from '../tests/plugin/support/processes.ts';

const COMMAND = resolve('dist/bin/needlework');
const STREAMS = 6;
const VIEWERS = 20;
const PACKET_MS = 20;
const SCRAPE_MS = 5000;
const WARM_UP_SECONDS = 8;
const TIMED_SECONDS = 20;
const DAYS = 7;

/** The header of an endless stream, and a stretch of audio to send over and over. */
function stream(source: string, codec: string): { header: Buffer; audio: Buffer } {
  const words = ['-nostdin', '-v', 'error', '-f', 'lavfi', '-i', source, '-c:a', codec, '-f', 'wav', '-'];
  const wav = execFileSync('ffmpeg', words, { maxBuffer: 2 ** 26 });
  const start = wav.indexOf('data') + 8;
  return { header: wav.subarray(0, start), audio: wav.subarray(start) };
}

const startMonitor = (folder: string, ...flags: string[]) =>
  spawn(process.execPath, [
    COMMAND,
    'monitor',
    '-',
    '--log-folder',
    mkdtempSync(join(folder, 'log-')),
    ...flags,
  ]);

async function startServing(folder: string) {
  const child = startMonitor(folder, '--serve', '0');
  const [url = ''] = /http:\S+/.exec(String(await once(child.stdout, 'data'))) ?? [];
  child.stdout.resume();
  return { child, url };
}

function watch(url: string): void {
  const socket = new WebSocket(url, { origin: new URL(url).origin });
  socket.on('open', () => socket.send('{"type":"ready"}'));
  socket.on('message', (line) => String(line) === '{"type":"ping"}' && socket.send('{"type":"pong"}'));
}

const cpuSeconds = (children: ChildProcess[]): number =>
  children.reduce((sum, { pid = 0 }) => sum + running(pid).cpuSeconds, 0) / children.length;

const megabytes = ({ pid }: ChildProcess): number =>
  Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

async function endAll(children: ChildProcess[]): Promise<void> {
  for (const child of children) child.stdin?.end();
  const statuses = await Promise.all(children.map(async (child) => (await once(child, 'close'))[0]));
  if (statuses.some((status) => status !== 0))
    throw new Error(`the meters ended with ${statuses.join(', ')}`);
}

/** In real time, since a live stream pays for waking up as well as for measuring. */
async function timeStreams(folder: string): Promise<void> {
  const { header, audio } = stream('anoisesrc=c=pink:a=0.3:r=48000:d=1,aformat=cl=stereo', 'pcm_f32le');
  const [watched, ...plain] = await Promise.all(
    Array.from({ length: STREAMS + 1 }, () => startServing(folder)),
  );
  if (!watched) return;
  const ebur128 = [
    '-v',
    'error',
    '-probesize',
    '32',
    '-i',
    '-',
    '-af',
    'ebur128=peak=true',
    '-f',
    'null',
    '-',
  ];
  const peers = plain.map(() => spawn('ffmpeg', ebur128, { stdio: ['pipe', 'ignore', 'inherit'] }));
  const groups = [plain.map(({ child }) => child), peers, [watched.child]];
  for (let count = 0; count < VIEWERS; count++) watch(watched.url);

  const packetBytes = (audio.length * PACKET_MS) / 1000;
  const start = performance.now();
  let sent = 0;
  for (const child of groups.flat()) child.stdin?.write(header);
  const timers = [
    setInterval(() => {
      for (; sent * PACKET_MS < performance.now() - start; sent++) {
        const from = (sent * packetBytes) % audio.length;
        for (const child of groups.flat()) child.stdin?.write(audio.subarray(from, from + packetBytes));
      }
    }, PACKET_MS),
    setInterval(() => plain.map(async ({ url }) => (await fetch(`${url}metrics`)).text()), SCRAPE_MS),
  ];
  await sleep(WARM_UP_SECONDS * 1000);
  const before = groups.map(cpuSeconds);
  await sleep(TIMED_SECONDS * 1000);
  const [ours = 0, theirs = 0, viewed = 0] = groups.map(
    (group, index) => (cpuSeconds(group) - (before[index] ?? 0)) / TIMED_SECONDS,
  );
  const memory = megabytes(groups[0]?.[0] ?? watched.child);
  timers.forEach(clearInterval);
  await endAll(groups.flat());

  const percent = (share: number): string => `${(100 * share).toFixed(2)} % of a core`;
  console.log(
    `  Stereo streams on one core: ${Math.floor(1 / ours)} (each ${percent(ours)}, ${memory.toFixed(0)} MB)`,
  );
  console.log(
    `  ${(ours / theirs).toFixed(2)}× the CPU of ffmpeg's ebur128 on the same stream (${percent(theirs)})`,
  );
  console.log(`  With ${VIEWERS} viewers: ${percent(viewed)}`);
}

/** One programme of a week, with an over and a silence in each minute. The lowest rate keeps it short. */
async function weighWeek(folder: string): Promise<void> {
  const minute = 'aevalsrc=sin(2*PI*1000*t)*if(lt(t\\,1)\\,1\\,0.1*lt(t\\,45)):s=8000:d=60';
  const { header, audio } = stream(minute, 'pcm_u8');
  const logs = mkdtempSync(join(folder, 'week-'));
  const child = startMonitor(logs);
  let lastLine = '';
  createInterface(child.stdout).on('line', (line) => {
    lastLine = line;
  });
  const peaks: number[] = [];
  child.stdin.write(header);
  for (let day = 0; day < DAYS; day++) {
    let peak = 0;
    for (let count = 0; count < 24 * 60; count++) {
      if (!child.stdin.write(audio)) await once(child.stdin, 'drain');
      peak = Math.max(peak, megabytes(child));
    }
    peaks.push(peak);
    console.log(`  Day ${day + 1}: at most ${peak.toFixed(1)} MB`);
  }
  await endAll([child]);
  if (!lastLine.includes(`ended after ${DAYS * 24}:00:00`))
    throw new Error(`the week ended with ${lastLine}`);

  const files = readdirSync(logs, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.csv'),
  );
  const gigabytes = ((audio.length * 24 * 60 * DAYS) / 1e9).toFixed(1);
  const growth = (peaks.at(-1) ?? 0) / (peaks[1] ?? 0);
  console.log(
    `  A week (${gigabytes} GB, ${files.length} logs): the last day took ${growth.toFixed(2)}× the second's memory`,
  );
}

const inFolder = (bench: (folder: string) => Promise<void>) => async (): Promise<void> => {
  if (process.platform !== 'linux') return console.log("The monitor's benchmarks need Linux.");
  console.log('\nThe monitor, writing its log');
  const folder = mkdtempSync(join(tmpdir(), 'needlework-bench-'));
  await bench(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
};

export const benchMonitor = inFolder(timeStreams);
export const benchWeek = inFolder(weighWeek);
