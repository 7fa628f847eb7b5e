import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';
import { decodeFile } from '../../library/decode/index.ts';

export const COMMAND = resolve(process.env.NEEDLEWORK_COMMAND ?? 'dist/bin/needlework');

export const amplitude = (dbfs: number) => 10 ** (dbfs / 20);

/** An ffmpeg input: a 1 kHz sine in each channel, at these peak levels. */
export const tones = (levelsDbfs: number[], seconds = 2, { layout = '', rate = 48_000 } = {}) => {
  const sines = levelsDbfs.map((dbfs) => `${amplitude(dbfs)}*sin(2*PI*1000*t)`).join('|');
  return ['-f', 'lavfi', '-i', `aevalsrc=${sines}:s=${rate}:d=${seconds}${layout && `:c=${layout}`}`];
};

export const ffmpeg = (...args: string[]) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { maxBuffer: 2 ** 28 });

/** A folder that goes when the test file ends, with ways to put files in it and to run the command there. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), 'needlework-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const write = (name: string, bytes: string | Uint8Array) => {
    writeFileSync(path(name), bytes);
    return path(name);
  };
  const encode = (name: string, ...args: string[]) => {
    ffmpeg(...args, path(name));
    return path(name);
  };
  const run = (args: string[], options = {}) =>
    spawnSync(process.execPath, [COMMAND, ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...options,
    });
  const measure = (args: string[], options = {}) => {
    const { status, stdout, stderr } = run(['measure', '--json', ...args], options);
    const results = stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    return { status, stderr, results, result: results[0] };
  };
  return {
    folder,
    path,
    write,
    encode,
    run,
    measure,
    read: (name: string) => readFileSync(path(name), 'utf8'),
  };
}

export function expectWithin(
  actual: number | null | undefined,
  expected: number,
  tolerance: number,
  what = 'reading',
) {
  expect(actual, what).toBeTypeOf('number');
  expect(Math.abs(Number(actual) - expected), `${what} ${actual} should be ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** Decodes a whole file. `levelsDbfs` is the peak of the sine that has each channel's power. */
export async function decode(path: string | string[], options = {}) {
  const { samples, sampleRate, channels, notes } = await decodeFile(path, options);
  const energy = channels.map(() => 0);
  let frames = 0;
  for await (const chunk of samples) {
    for (const [index, sample] of chunk.entries()) energy[index % channels.length] += sample ** 2;
    frames += chunk.length / channels.length;
  }
  const levelsDbfs = energy.map((sum) => 10 * Math.log10((2 * sum) / frames));
  return { sampleRate, channels, notes, levelsDbfs, seconds: frames / sampleRate };
}

export const PICTURE = ['-f', 'lavfi', '-i', 'color=s=64x64:r=25:d=2'];

/** File names, and how ffmpeg makes each from its first input. */
export const FORMATS = {
  'u8.wav': ['-c:a', 'pcm_u8'],
  's16.wav': ['-c:a', 'pcm_s16le'],
  's24.wav': ['-c:a', 'pcm_s24le'],
  's32.wav': ['-c:a', 'pcm_s32le'],
  'f32.wav': ['-c:a', 'pcm_f32le'],
  'f64.wav': ['-c:a', 'pcm_f64le'],
  'alaw.wav': ['-c:a', 'pcm_alaw'],
  'bwf.wav': ['-c:a', 'pcm_s24le', '-write_bext', '1'],
  'rf64.wav': ['-c:a', 'pcm_s24le', '-rf64', 'always'],
  'a.w64': ['-c:a', 'pcm_s24le'],
  'a.aiff': ['-c:a', 'pcm_s24be'],
  'a.caf': ['-c:a', 'pcm_s24be'],
  'alac.caf': ['-c:a', 'alac'],
  'a.flac': [],
  'a.wv': [],
  'a.ogg': ['-c:a', 'libvorbis', '-q:a', '8'],
  'a.opus': ['-b:a', '192k'],
  'a.mp3': ['-q:a', '0'],
  'no-length.mp3': ['-q:a', '0', '-write_xing', '0'],
  'a.aac': ['-b:a', '192k'],
  'a.ac3': [],
  'a.m4a': ['-b:a', '192k'],
  'index-first.mp4': [...PICTURE, '-b:a', '192k', '-movflags', '+faststart'],
  'a.mov': [...PICTURE, '-c:a', 'pcm_s24le'],
  'a.mxf': [...PICTURE, '-c:a', 'pcm_s24le'],
  'a.ts': [...PICTURE, '-b:a', '384k'],
  'a.mka': ['-c:a', 'flac'],
};
