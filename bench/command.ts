import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

const COMMAND = resolve('dist/bin/needlework');
const ROUNDS = 5;
const BATCH_FILES = 4;
const SHORT_FILES = 200;
const SHORT_FORMATS = ['mp3', 'flac', 'm4a', 'opus'];
const NOISE =
  'anoisesrc=c=pink:a=0.3:r=48000:seed=1[l];anoisesrc=c=pink:a=0.3:r=48000:seed=2[r];[l][r]amerge';

const ffmpeg = (...args: string[]): Buffer =>
  execFileSync('ffmpeg', ['-nostdin', '-v', 'error', ...args], { maxBuffer: 2 ** 26 });
const needlework = (...files: string[]): Buffer =>
  execFileSync(process.execPath, [COMMAND, 'measure', '--json', ...files]);
const ebur128 = (file: string): Buffer => ffmpeg('-i', file, '-af', 'ebur128=peak=true', '-f', 'null', '-');

function secondsOf(run: () => void): number {
  const start = performance.now();
  run();
  return (performance.now() - start) / 1000;
}

/** Compares the best wall-clock time of each, taken in turns so that a busy spell falls on both. */
function race(name: string, run: () => void, peer: string, runPeer: () => void, rounds = ROUNDS): void {
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    ours = Math.min(ours, secondsOf(run));
    theirs = Math.min(theirs, secondsOf(runPeer));
  }
  const times = `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s`;
  console.log(`  ${name}: ${(theirs / ours).toFixed(1)}× the speed of ${peer} (${times})`);
}

function raceShortFiles(folder: string, source: string): void {
  mkdirSync(folder);
  const files = Array.from({ length: SHORT_FILES }, (_, index) =>
    join(folder, `${index}.${SHORT_FORMATS[index % SHORT_FORMATS.length]}`),
  );
  for (const [index, file] of files.entries()) {
    if (index < SHORT_FORMATS.length) ffmpeg('-i', source, '-t', '5', file);
    else copyFileSync(files[index % SHORT_FORMATS.length] as string, file);
  }
  const name = `A folder of ${SHORT_FILES} files of 5 s (${SHORT_FORMATS.join(', ')})`;
  race(
    name,
    () => needlework(folder),
    'one ffmpeg for each',
    () => files.map(ebur128),
    1,
  );
}

/** Makes the command print its peak resident kilobytes as it exits. */
const MEMORY_PROBE =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Pipes a one-minute WAV of unknown length in, over and over, so that ten hours need no disk. */
async function peakMegabytes(minute: Buffer, minutes: number): Promise<number> {
  const child = spawn(process.execPath, ['--import', MEMORY_PROBE, COMMAND, 'measure', '--json', '-']);
  const audio = minute.subarray(minute.indexOf('data') + 8);
  const [output, kilobytes] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    pipeline([minute, ...Array<Buffer>(minutes - 1).fill(audio)], child.stdin),
    once(child, 'close'),
  ]);
  if (JSON.parse(output).seconds !== minutes * 60)
    throw new Error(`${minutes} minutes were not all measured`);
  return Number(kilobytes) / 1024;
}

/** `needlework measure` from start to exit, beside ffmpeg's ebur128 with true peak. */
export async function benchCommand(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'needlework-bench-'));
  try {
    const [wav, flac] = [join(folder, 'noise.wav'), join(folder, 'noise.flac')];
    ffmpeg('-filter_complex', NOISE, '-t', '600', '-c:a', 'pcm_s24le', wav);
    ffmpeg('-i', wav, flac);

    console.log('The command, on ten minutes of 24-bit stereo at 48 kHz');
    race(
      'WAV',
      () => needlework(wav),
      'ffmpeg',
      () => ebur128(wav),
    );
    race(
      'FLAC',
      () => needlework(flac),
      'ffmpeg',
      () => ebur128(flac),
    );
    const batch = Array<string>(BATCH_FILES).fill(wav);
    const oneByOne = (): Buffer[] => batch.map((file) => needlework(file));
    race(
      `${BATCH_FILES} WAVs on ${availableParallelism()} cores`,
      () => needlework(...batch),
      'one after another',
      oneByOne,
    );

    raceShortFiles(join(folder, 'short'), wav);

    const minute = ffmpeg('-i', wav, '-t', '60', '-c:a', 'pcm_s24le', '-f', 'wav', '-');
    const [short, long] = [await peakMegabytes(minute, 1), await peakMegabytes(minute, 600)];
    const sizes = `${long.toFixed(0)} MB against ${short.toFixed(0)} MB`;
    console.log(`  Peak memory for ten hours: ${(long / short).toFixed(2)}× that for one minute (${sizes})`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
