import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { measureFile } from '../../library/index.ts';
import { join, oggPages, transportPackets, wave } from './containers.ts';
import { decode, expectWithin, workspace } from './fixtures.ts';

const { encode, write, read, measure, run } = workspace();
const NOISE = ['-f', 'lavfi', '-i', 'anoisesrc=c=pink:a=0.2:d=4:seed=1', '-ac', '2', '-b:a', '192k'];
const noise = (name, ...args) => readFileSync(encode(name, ...NOISE, ...args));

const zeroed = (bytes) => bytes.fill(0, (bytes.length >> 1) + 1, (bytes.length >> 1) + 3001);
const without = (pieces, count = 1) => join(...pieces.toSpliced(pieces.length >> 1, count));
function flipped(bytes) {
  bytes[bytes.length >> 1] ^= 0x10;
  return bytes;
}

describe('audio that is lost in the middle is refused, or measured with its place', () => {
  test.each([
    ['a bit of a FLAC', () => flipped(noise('a.flac', '-frame_size', '1024'))],
    ['a bit of an AC-3', () => flipped(noise('a.ac3'))],
    ['a bit of an Opus', () => flipped(noise('a.opus', '-page_duration', '200000'))],
    ['a page of an Ogg', () => without(oggPages(noise('a.ogg', '-page_duration', '200000')))],
    ['a sector of an MP3', () => zeroed(noise('a.mp3', '-write_xing', '0'))],
    ['a sector of an ADTS', () => zeroed(noise('a.aac'))],
    ['a sector of an MP4', () => zeroed(noise('a.m4a'))],
    ['a sector of a Matroska', () => zeroed(noise('a.mka', '-c:a', 'ac3', '-cluster_time_limit', '200'))],
    [
      'one transport packet',
      () => without(transportPackets(noise('a.ts', '-c:a', 'mp2', '-pat_period', '9'))),
    ],
    ['a run of transport packets', () => without(transportPackets(noise('b.ts', '-c:a', 'aac')), 45)],
  ])('%s', async (_, bytes) => {
    const file = write('damaged', bytes());
    await expect(decode(file)).rejects.toThrow(/damaged/);
    const { damage, verdict, seconds } = await measureFile(file, { allowDamage: true, preset: 'youtube' });
    expect(verdict).toBe('fail');
    expectWithin(seconds, 4, 0.1);
    expect(damage.length).toBeGreaterThan(0);
    for (const { start, end } of damage) {
      expectWithin(start, 2, 0.4);
      expectWithin(end, start + 0.25, 0.25);
    }
  });
});

describe('audio that cannot be decoded is no broken end, though it comes first or last', () => {
  const PACKET_BYTES = 768;
  function spoilt(from, to) {
    const bytes = noise('ends.ac3');
    for (let packet = from; packet < to; packet++) bytes[packet * PACKET_BYTES + 300] ^= 1;
    return write('ends.ac3', bytes);
  }
  const afterwards = (...args) => join(noise('first.ts', '-c:a', 'ac3'), noise('second.ts', ...args));

  test.each([
    ['the first second of an AC-3', () => spoilt(0, 31)],
    ['the last second of an AC-3', () => spoilt(94, 125)],
    ['the last second of a transport stream', () => encode('ends.ts', '-i', spoilt(94, 125), '-c', 'copy')],
    ['the last second of a program stream', () => encode('ends.vob', '-i', spoilt(94, 125), '-c', 'copy')],
    ['another codec after a splice', () => write('spliced.ts', afterwards('-c:a', 'aac'))],
  ])('%s', async (_, file) => {
    await expect(decode(file())).rejects.toThrow(/damaged/);
  });

  test('and is listed at the end where it was', async () => {
    const startOf = async (file) => (await measureFile(file, { allowDamage: true })).damage[0].start;
    expect(await startOf(spoilt(0, 31))).toBe(0);
    expectWithin(await startOf(spoilt(94, 125)), 94 * 0.032, 0.001);
  });
});

test('a complaint is damage where no length or timestamp could show it to be harmless', async () => {
  await expect(decode(write('damaged.thd', zeroed(noise('a.thd', '-strict', '-2'))))).rejects.toThrow(
    /damaged/,
  );
});

describe('--allow-damage', () => {
  const whole = wave([-23, -23], { seconds: 2 });
  write('whole.wav', whole);
  write('cut.wav', whole.subarray(0, -96_000));

  test('gives the figures and the damage, and never a pass', () => {
    const { status, results } = measure(['--allow-damage', 'cut.wav', 'whole.wav']);
    expect(status).toBe(0);
    expect(results).toMatchObject([
      {
        ...{ seconds: 1.5, integrated: expect.closeTo(-23, 1), verdict: 'fail' },
        damage: [{ start: 1.5, end: 2, cause: 'truncated: it ends after 0:01.500 of 0:02.000' }],
      },
      { verdict: 'pass', damage: [] },
    ]);
    expect(measure(['--check', 'cut.wav'])).toMatchObject({ status: 2, results: [] });
  });

  test('fails the check, the table and the report', () => {
    const { status, stdout } = run([
      'measure',
      '--allow-damage',
      '--check',
      '--report',
      'report.html',
      'cut.wav',
    ]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/Damage +at 0:01\.5, for 0\.50 s: truncated.*\n.*Fail\n.*has lost audio/);
    expect(read('report.html')).toMatch(/class="verdict fail".*has lost audio.*Damage at 0:01\.5/s);
  });

  test.each(['a.flac', 'a.mp3', 'a.ogg', 'a.mka'])('tells where %s was cut', async (name) => {
    const bytes = noise(name);
    const { damage, seconds } = await measureFile(write('cut', bytes.subarray(0, bytes.length * 0.6)), {
      allowDamage: true,
    });
    expectWithin(seconds, 2.2, 0.3);
    expect(damage).toMatchObject([
      { start: expect.closeTo(seconds, 1), cause: expect.stringMatching(/truncated/) },
    ]);
  });
});
