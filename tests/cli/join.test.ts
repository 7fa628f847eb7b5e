import { describe, expect, test } from 'vitest';
import { measureFile } from '../../library/index.ts';
import { wave } from './containers.ts';
import { decode, expectWithin, tones, workspace } from './fixtures.ts';

const { write, encode, measure, path } = workspace();

/** File n is at −10 − 2n dBFS, so that its level tells where it went. */
const mix = (names: string) =>
  names.split('|').map((name, index) => write(`${name}.wav`, wave([-10 - 2 * index])));

describe('the roles come from the names, in any order', () => {
  test.each([
    ['a.R|a.L', 'L R', [1, 0]],
    ['b.L|b.C|b.R|b.Ls|b.Rs|b.LFE', 'L R C LFE Ls Rs', [0, 2, 1, 5, 3, 4]],
    ['c_v2_rs|c_v2_ls|c_v2_r|c_v2_l', 'L R Ls Rs', [3, 2, 1, 0]],
    ['d-LFE|d-Right|d-Left', 'L R LFE', [2, 1, 0]],
    ['e (Left Surround)|e (Right Surround)|e (Left)|e (Right)', 'L R Ls Rs', [2, 3, 0, 1]],
    ['f.L|f.R|f.Lss|f.Rss|f.Lsr|f.Rsr', 'L R Lrs Rrs Lss Rss', [0, 1, 4, 5, 2, 3]],
    ['h_C_48k|h_L_48k|h_LFE_48k|h_R_48k', 'L R C LFE', [1, 3, 0, 2]],
    ['i.C|i.L|i.Lf|i.R', 'L R C LFE', [1, 3, 0, 2]],
    ['j.Rf|j.Lf', 'L R', [1, 0]],
    ['g.L|g.R|g.Ls|g.Rs|g.Lrs|g.Rrs', 'L R Lss Rss Lrs Rrs', [0, 1, 2, 3, 4, 5]],
  ])('%s', async (names, roles, origins) => {
    const { channels, levelsDbfs, notes } = await decode(mix(names));
    expect({ roles: channels.join(' '), notes }).toEqual({ roles, notes: [] });
    expect(levelsDbfs).toEqual(origins.map((origin) => expect.closeTo(-10 - 2 * origin, 2)));
  });
});

test('--join gives one result, weighted by the roles', () => {
  const names = ['mix.Ls.wav', 'mix.LFE.wav', 'mix.L.flac', 'mix.R.wav', 'mix.Rs.wav', 'mix.C.wav'];
  for (const name of names) encode(name, ...tones([-30]));
  const { status, results } = measure(['--join', ...names]);
  expect({ status, results }).toMatchObject({
    status: 0,
    results: [{ file: names[0], layout: '5.1', seconds: 2 }],
  });
  expect(results[0].files).toEqual([2, 3, 5, 1, 0, 4].map((index) => names[index]));
  expectWithin(results[0].integrated, -30 + 10 * Math.log10((3 + 2 * 1.41) / 2), 0.03);
});

test('without it, one of the files gets a hint, and a lone file none', async () => {
  const [left] = mix('hint.L|hint.R');
  expect((await measureFile(left)).notes).toEqual([expect.stringMatching(/hint\.R\.wav.*--join/)]);
  expect((await measureFile(mix('cue_L_v2|cue_R_v2')[0])).notes).toEqual([expect.stringMatching(/cue_R_v2/)]);
  expect((await measureFile(mix('lone.L')[0])).notes).toEqual([]);
});

test('names that state no roles are taken in the order given, with a note or with a layout', async () => {
  const files = mix('take.2|take.1');
  expect(await decode(files)).toMatchObject({
    channels: ['L', 'R'],
    notes: [expect.stringMatching(/order given/)],
  });
  expect(await decode(files, { layout: 'C,LFE' })).toMatchObject({ channels: ['C', 'LFE'], notes: [] });
});

test('a shorter file is followed by silence, with a note', async () => {
  const files = [write('s.L.wav', wave([-10], { seconds: 2 })), write('s.R.wav', wave([-10]))];
  expect(await decode(files)).toMatchObject({
    seconds: 2,
    notes: [expect.stringMatching(/s\.R\.wav ends at 0:01/)],
  });
});

test.each([
  ['two for one channel', () => mix('x.L|y.L'), /y\.L\.wav names the same channel/],
  ['one with no role', () => mix('x.L|x.R|x.extra'), /x\.extra\.wav names no channel/],
  ['a stereo file', () => [...mix('x.L'), write('z.R.wav', wave([-9, -9]))], /z\.R\.wav: has 2 channels/],
  ['a missing file', () => [...mix('x.L'), path('absent.R.wav')], /absent\.R\.wav: no such file/],
  [
    'a cut file',
    () => [...mix('x.L'), write('z.R.wav', wave([-9]).subarray(0, 999))],
    /z\.R\.wav: truncated/,
  ],
  [
    'two rates',
    () => [...mix('x.L'), encode('z.R.wav', ...tones([-9], 1, { rate: 44_100 }))],
    /48 kHz and 44.1/,
  ],
])('it refuses %s', async (_, files, cause) => {
  await expect(decode(files())).rejects.toThrow(cause);
});
