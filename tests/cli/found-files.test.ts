// Files as recorders, rippers and transmitters leave them. Each is whole, and must be measured.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { measureFile } from '../../library/index.ts';
import { chunk, join, oggPages, TAGS, transportPackets, wave } from './containers.ts';
import { decode, expectWithin, ffmpeg, PICTURE, tones, workspace } from './fixtures.ts';

const { encode, write, path, measure } = workspace();
const STEREO = tones([-23, -23]);

const made = new Map();
/** Two seconds of stereo at −23 LUFS, unless an input is given. */
function bytesOf(name, ...args) {
  if (!made.has(name))
    made.set(name, readFileSync(encode(name, ...(args.includes('-i') ? [] : STEREO), ...args)));
  return Buffer.from(made.get(name));
}
const bareMp3 = () => bytesOf('bare.mp3', '-b:a', '320k', '-write_xing', '0', '-id3v2_version', '0');
const measured = (name, bytes, options = {}) => measureFile(write(name, bytes), { alarms: true, ...options });
const noting = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** Either outcome is right, and which one comes depends on ffmpeg's version. */
async function expectRightOrRefused(name, bytes, cause) {
  const outcome = await measured(name, bytes).catch((error) => error);
  if (outcome instanceof Error) return expect(outcome.message).toMatch(cause);
  expectWithin(outcome.seconds, 2, 0.03);
  expectWithin(outcome.integrated, -23, 0.3);
}

describe('samples that could be misread', () => {
  test('24 bits low in 32, as arecord writes them, are read', async () => {
    const { levelsDbfs } = await decode(write('low.wav', wave([-6, -40], { bits: 24, sampleBytes: 4 })));
    expect(levelsDbfs).toEqual([expect.closeTo(-6, 3), expect.closeTo(-40, 3)]);
  });

  test.each([
    [{ bits: 24, sampleBytes: 4, shift: 8 }, /24-bit samples in 32 bits/],
    [{ bits: 16, sampleBytes: 4 }, /16-bit samples in 32 bits/],
    [{ bits: 16, sampleBytes: 4, shift: 16 }, /16-bit samples in 32 bits/],
  ])('other ways to fill a word are refused by name (%j)', async (format, cause) => {
    await expect(decode(write('odd.wav', wave([-6, -6], format)))).rejects.toThrow(cause);
  });

  test.each([16, 24, 32])('%i-bit PCM in MP4 is right or refused by name', async (bits) => {
    const movie = bytesOf(`${bits}.mov`, '-c:a', `pcm_s${bits}le`, '-brand', 'isom');
    // The sound description is rewritten in place, as a version 0 `ipcm` entry with a `pcmC` and a `free` box.
    const entry = movie.lastIndexOf('stsd') + 12;
    const size = movie.readUInt32BE(entry);
    movie.fill(0, entry + 36, entry + size).write('ipcm', entry + 4);
    movie.writeUInt16BE(0, entry + 16);
    movie.write('\0\x10\0\0', entry + 26, 'latin1');
    join('\0\0\0\x0epcmC\0\0\0\0', Buffer.of(1, bits, 0, 0, 0, size - 50), 'free').copy(movie, entry + 36);
    await expectRightOrRefused('ipcm.mp4', movie, new RegExp(`${bits}-bit PCM in MP4 \\(ipcm\\)`));
  });

  test('16 bits for which a browser recorder declares twice the room are read', async () => {
    const bytes = wave([-6]);
    bytes.writeUInt16LE(4, 32);
    expect(await decode(write('browser.wav', bytes))).toMatchObject({
      seconds: 1,
      levelsDbfs: [expect.closeTo(-6, 3)],
    });
  });

  test('Speex is right or refused by name', async () => {
    await expectRightOrRefused('a.spx', bytesOf('a.spx', '-ar', '16000'), /misreads its speex/);
  });

  test('audio that outruns its own timestamps is refused', async () => {
    const bytes = bytesOf('hasty.mka', '-c:a', 'flac', '-bsf:a', 'setts=ts=TS/2');
    await expect(measured('hasty.mka', bytes)).rejects.toThrow(/misreads its flac audio/);
  });
});

describe('audio past the length in the header', () => {
  const withSize = (bytes, id, size) => {
    bytes[id === 'SSND' ? 'writeUInt32BE' : 'writeUInt32LE'](size, bytes.indexOf(id) + 4);
    return bytes;
  };
  const endsLoud = ['-af', "volume=22dB:enable='gte(t,1.9)'"];

  test.each([
    [
      'a WAV that is a few milliseconds behind',
      () => withSize(bytesOf('loud.wav', ...endsLoud), 'data', 360_001),
    ],
    ['a WAV that was never updated', () => withSize(bytesOf('loud.wav', ...endsLoud), 'data', 0)],
    ['an A-law WAV', () => withSize(bytesOf('alaw.wav', ...endsLoud, '-c:a', 'pcm_alaw'), 'data', 48_000)],
    ['an AIFF', () => withSize(bytesOf('loud.aiff', ...endsLoud), 'SSND', 48_008)],
    ["an AIFF with sox's placeholder", () => withSize(bytesOf('loud.aiff', ...endsLoud), 'SSND', 0x7f000008)],
    ['an AIFF that ffmpeg wrote to a pipe', () => ffmpeg(...STEREO, ...endsLoud, '-f', 'aiff', '-')],
  ])('is measured in %s', async (_, bytes) => {
    const { seconds, truePeak, notes } = await measured('stale', bytes());
    expect({ seconds, notes }).toEqual({ seconds: 2, notes: noting(/true length/) });
    expectWithin(truePeak, -1, 0.2);
  });

  test('is measured after digital silence, and up to the chunks that close the file', async () => {
    const header = withSize(wave([-23, -23]), 'data', 96_000);
    const bytes = join(
      header.fill(0, 96_044),
      header.subarray(44, 96_044),
      chunk('LIST', '\xff\x7f'.repeat(50)),
    );
    expect(await measured('closed.wav', bytes)).toMatchObject({ seconds: 1.5, samplePeak: -23 });
  });

  test.each([
    ['text', 'Recorded at the studio.\n'.repeat(100)],
    ['text in UTF-8', Buffer.from('Inspelat på plats — del 2\n'.repeat(100))],
    ['litter that is whole frames long', '\xff\x7f\x01\x80'.repeat(25)],
    ['a chunk and then litter', join(chunk('_PMX', '\x01\x70'.repeat(1000)), '\xff\xfe\xff\xfe')],
  ])('is not mistaken for %s that a program added', async (_, added) => {
    const bytes = join(wave([-23, -23]), added);
    expect(await measured('added.wav', bytes)).toMatchObject({ seconds: 1, samplePeak: -23, notes: [] });
  });

  test('is measured in a pipe', () => {
    const { result } = measure(['-'], { input: withSize(bytesOf('loud.wav', ...endsLoud), 'data', 48_000) });
    expect(result).toMatchObject({ seconds: 2, notes: noting(/true length/) });
  });

  test('ends at the tags with which GStreamer closes a pipe', () => {
    const tags = chunk('LIST', join('INFO', chunk('INAM', 'News at ten')));
    const input = join(withSize(wave([-23, -23], { bits: 24 }), 'data', 0x7fff0000), tags);
    expect(measure(['-'], { input }).result).toMatchObject({ seconds: 1, samplePeak: -23, notes: [] });
  });

  test('is measured in a FLAC', async () => {
    const bytes = bytesOf('a.flac');
    bytes.writeUInt32BE(48_000, 22);
    expect(await decode(write('stale.flac', bytes))).toMatchObject({
      seconds: 2,
      notes: noting(/declares 0:01/),
    });
  });
});

describe('the timestamps', () => {
  const pauseAtOneSecond = (seconds) => ['-af', `asetpts=PTS+gte(T\\,1)*${seconds}/TB`];

  test.each([
    ['gap.mka', 'flac'],
    ['gap.ts', 'mp2'],
    ['gap.webm', 'libopus'],
    ['gap.mp4', 'aac'],
  ])('put silence in a gap in %s, which raises the alarm', async (name, codec) => {
    const { seconds, alarms, notes } = await measured(
      name,
      bytesOf(name, ...pauseAtOneSecond(12), '-c:a', codec),
    );
    expectWithin(seconds, 14, 0.1);
    expect(notes).toEqual(noting(/gap of 1[12]\.\d\d s at 0:01/));
    expect(alarms).toMatchObject([{ kind: 'silence', end: expect.closeTo(13, 0) }]);
  });

  test('do not put hours of silence where a clock jumps', async () => {
    const audio = await decode(encode('splice.ts', ...STEREO, ...pauseAtOneSecond(20_000), '-c:a', 'mp2'));
    expectWithin(audio.seconds, 2, 0.1);
    expect(audio.notes).toEqual(noting(/jump by over an hour at 0:01/));
  });

  test("of another service in a multiplex do not make this one's audio late", async () => {
    const services = ['-map', '0', '-map', '1', '-program', 'st=0', '-program', 'st=1'];
    const { seconds, notes } = await decode(
      encode('mux.ts', ...PICTURE, '-itsoffset', '30', ...STEREO, ...services),
    );
    expect({ seconds, notes }).toEqual({ seconds: expect.closeTo(2, 1), notes: [] });
  });

  test.each(['late.mov', 'late.mkv'])('keep a stream that starts late in its place in %s', async (name) => {
    const late = ['-itsoffset', '2', ...tones([-23])];
    const file = encode(name, ...tones([-23]), ...late, '-map', '0', '-map', '1', '-c:a', 'pcm_s24le');
    const both = await measureFile(file, { streams: [1, 2] });
    expect(both).toMatchObject({
      seconds: 4,
      notes: noting(/Stream 2: .* 2\.00 s late/, /Stream 1 ends at 0:02/),
    });
    // One channel at a time is half the power of two.
    expectWithin(both.integrated, -26, 0.05);
    expect((await decode(file, { streams: [2] })).seconds).toBe(4);
    expectWithin((await decode(file, { streams: [2], startSeconds: 1.5 })).seconds, 2.5, 0.002);
  });
});

describe('tags and padding are no damage', () => {
  const { id3v1, id3v2, ape, apeWithNoHeader, padding } = TAGS;

  test.each(['wav', 'aiff', 'flac', 'wv', 'ogg', 'mp3', 'aac', 'ac3', 'm4a', 'mka', 'ts'])(
    'round %s',
    async (extension) => {
      const bytes = bytesOf(`a.${extension}`);
      const plain = await decode(path(`a.${extension}`));
      expect(await decode(write('tagged', join(id3v2, padding, bytes, padding, ape, id3v1)))).toEqual(plain);
      expect(plain.notes).toEqual([]);
    },
  );

  test.each(['bare.mp3', 'a.aac', 'a.ac3'])('between the packets of %s', async (name) => {
    const bytes = name === 'bare.mp3' ? bareMp3() : bytesOf(name);
    const between = join(bytes, id3v2, bytes, padding, bytes, apeWithNoHeader, id3v1, bytes);
    const plain = await decode(write('plain', join(bytes, bytes, bytes, bytes)));
    expect(await decode(write('between', between))).toEqual(plain);
    expectWithin(plain.seconds, 8, 0.2);
  });

  test.each(['wav', 'mp3', 'opus', 'ogg'])(
    'between whole files of %s, which are one programme',
    async (extension) => {
      const bytes = bytesOf(`a.${extension}`);
      const { seconds, notes } = await decode(write('chain', join(bytes, ape, id3v1, bytes)));
      expectWithin(seconds, 4, 0.003);
      expect(notes).toEqual(noting(/joined on at 0:02\.0/));
    },
  );

  test.each([
    ['a chunk with any name', chunk('PAD\0', 'xx')],
    ['zeros', Buffer.alloc(32)],
  ])('as %s in the header of a WAV', async (_, before) => {
    expect(await decode(write('padded.wav', wave([-23], { before })))).toMatchObject({
      seconds: 1,
      notes: [],
    });
  });

  test('inside the WAV that wraps an MP3', async () => {
    const header = bytesOf('mp3.wav', '-c:a', 'libmp3lame');
    const bytes = join(header.subarray(0, header.indexOf('data')), chunk('data', join(bareMp3(), id3v1)));
    expectWithin((await decode(write('wrapped.wav', bytes))).seconds, 2, 0.05);
  });

  test('nor is litter after an MP3 that begins as a packet of another kind does', async () => {
    const bytes = join(bytesOf('a.mp3'), '\xff\xfd\x10\x00', Buffer.alloc(999, 0x9d));
    expect((await decode(write('litter.mp3', bytes))).seconds).toBe(2);
  });

  test('between FLAC files, whatever their formats', async () => {
    const loud = bytesOf('cd.flac', ...tones([-3, -3], 1, { rate: 44_100 }), '-sample_fmt', 's16');
    expect(await measured('chain.flac', join(bytesOf('a.flac'), id3v1, loud))).toMatchObject({
      ...{ seconds: 3, samplePeak: -3 },
      notes: noting(/joined on at 0:02\.0/, /44\.1 kHz at 0:02\.0/),
    });
  });

  test('but WavPack is refused by name, where ffmpeg would stop at the tag', async () => {
    const bytes = join(bytesOf('a.wv'), ape, bytesOf('a.wv'));
    await expect(decode(write('chain.wv', bytes))).rejects.toThrow(/another WavPack file is joined on/);
  });

  test.each([
    ['m4a', 'MP4 or MOV'],
    ['wma', 'WMA or WMV'],
  ])('and so is a joined %s, where ffmpeg would stop at the end of the first', async (extension, name) => {
    const bytes = bytesOf(`first.${extension}`, ...tones([-20, -20], 1));
    await expect(decode(write(`chain.${extension}`, join(bytes, bytes)))).rejects.toThrow(
      `another ${name} file is joined on`,
    );
  });

  test.skipIf(process.platform === 'win32')('nor is a complaint where no audio is missing', () => {
    const real = execFileSync('sh', ['-c', 'command -v ffmpeg'], { encoding: 'utf8' }).trim();
    mkdirSync(path('grumbler'));
    const grumble = 'echo "[opus @ 0x1] [error] Words that no version has used yet" >&2';
    chmodSync(write('grumbler/ffmpeg', `#!/bin/sh\n"${real}" "$@" && ${grumble}\n`), 0o755);
    const env = { ...process.env, PATH: path('grumbler') + delimiter + process.env.PATH };
    const files = ['a.webm', 'a.opus', 'a.m4a'].filter((name) => bytesOf(name));
    expect(measure(files, { env })).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('a capture is measured without its broken ends', () => {
  const NOISE = ['-f', 'lavfi', '-i', 'anoisesrc=c=pink:a=0.2:d=2:seed=1', '-ac', '2', '-b:a', '192k'];

  test.each([
    ['noise.mp3', '-write_xing', '0'],
    ['noise.mp2'],
    ['noise.aac', '-aac_pns', '0'],
    ['noise.eac3'],
    ['mp2.ts', '-c:a', 'mp2'],
    ['ac3.ts', '-c:a', 'ac3'],
    ['mp2.mpg', '-c:a', 'mp2'],
  ])('in %s', async (name, ...args) => {
    const bytes = bytesOf(name, ...NOISE, ...args);
    const whole = await measureFile(path(name));
    const capture = await measured(`capture-${name}`, bytes.subarray(5001, -3333));
    expect([whole.notes, capture.notes]).toEqual([[], noting(/broken ends/)]);
    expectWithin(capture.seconds, 1.55, 0.2);
    expectWithin(capture.integrated, whole.integrated, 0.3);
    // AC-3's dither depends on where decoding starts.
    expect(capture.samplePeak).toBeLessThanOrEqual(whole.samplePeak + (name.includes('ac3') ? 0.5 : 0.01));
  });

  test('in a transport stream that is cut between its own packets', async () => {
    const packets = transportPackets(bytesOf('mp2.ts', ...NOISE, '-c:a', 'mp2'));
    const whole = await measureFile(path('mp2.ts'));
    for (const dropped of [19, 20, 21]) {
      const { samplePeak, notes } = await measured('cut.ts', join(...packets.slice(0, -dropped)));
      expect(notes).toEqual(noting(/broken ends/));
      expect(samplePeak).toBeLessThanOrEqual(whole.samplePeak);
    }
  });

  test('in Ogg from a server, which sends the headers and then the pages of the moment', async () => {
    const pages = oggPages(bytesOf('live.ogg', ...tones([-23, -23], 6)));
    const capture = join(...pages.slice(0, 2), ...pages.slice(4, -1)).subarray(0, -50);
    const { seconds, notes } = await decode(write('capture.ogg', capture));
    expectWithin(seconds, 2, 0.15);
    expect(notes).toEqual(noting(/broken ends/));
  });

  test('in a WAV of no stated length', async () => {
    const { seconds, notes } = await decode(
      write('half.wav', ffmpeg(...STEREO, '-f', 'wav', '-').subarray(0, -1)),
    );
    expect({ seconds, notes }).toEqual({
      seconds: 95_999 / 48_000,
      notes: noting(/true length/, /broken ends/),
    });
  });
});

describe('a change of format is one programme', () => {
  const SURROUND = tones([-99, -99, -99, -99, -24.49, -24.49], 2, { layout: '5.1(side)' });
  const ac3 = (name, input) => bytesOf(name, ...input, '-b:a', '448k');
  const inContainer = (name, bytes) => bytesOf(name, '-i', write(`${name}.ac3`, bytes), '-c', 'copy');

  test.each(['ac3', 'ts', 'mka'])('with each part weighted by its own layout, in %s', async (extension) => {
    // Surrounds at 1.49 dB less are as loud as the front pair.
    const [stereo, surround] = [ac3('two.ac3', STEREO), ac3('six.ac3', SURROUND)];
    const result = await measured('break', inContainer(`break.${extension}`, join(stereo, surround, stereo)));
    expect(result.notes).toEqual(
      noting(/stereo at 48 kHz to 5\.1 at 48 kHz at 0:02\.0/, /to stereo .* at 0:04\.0/),
    );
    expectWithin(result.seconds, 6.05, 0.01);
    expectWithin(result.integrated, -23, 0.1);
    expect(result.layout).toBe('5.1');
    expectWithin(result.truePeaks[4], -24.49, 0.5);
  });

  test('though ffmpeg knows no name for one of its layouts', async () => {
    const [surround, stereo] = [bytesOf('six.aac', ...SURROUND), bytesOf('a.aac')];
    const { seconds, integrated } = await measured('break.aac', join(surround, stereo));
    expectWithin(seconds, 4.05, 0.02);
    expectWithin(integrated, -23, 0.15);
  });

  test('whose channels keep the maxima of the parts before', async () => {
    const result = await measured('grows.ac3', join(ac3('two.ac3', STEREO), ac3('six.ac3', SURROUND)));
    expectWithin(result.truePeaks[0], -23, 0.5);
    expectWithin(result.vu[1].max, -5, 0.3);
  });

  test.each([
    ['wav'],
    ['mp3', '-b:a', '320k'],
    ['aac', '-b:a', '256k'],
    ['ts', '-c:a', 'mp2'],
    ['ogg', '-q:a', '8'],
  ])('at each of its own rates, in %s', async (extension, ...args) => {
    const at = (rate) => bytesOf(`${rate}.${extension}`, ...tones([-23, -23], 2, { rate }), ...args);
    const result = await measured('rates', join(at(48_000), at(32_000)));
    expectWithin(result.seconds, 4.05, 0.08);
    expectWithin(result.integrated, -23, 0.15);
    expect(result.notes.at(-1)).toMatch(/48 kHz to stereo at 32 kHz at 0:0(2\.0|1\.9)/);
  });

  test('with no gaps where AAC in a transport stream doubles its rate', async () => {
    const at = (rate) => bytesOf(`aac-${rate}.ts`, ...tones([-23, -23], 2, { rate }), '-c:a', 'aac');
    const { seconds, notes } = await measured('doubled.ts', join(at(24_000), at(48_000)));
    expect(notes).toEqual(noting(/24 kHz to stereo at 48 kHz/));
    expectWithin(seconds, 4.07, 0.03);
  });

  test('unless the reader takes only one format', async () => {
    const file = write('two-rates.ac3', join(ac3('two.ac3', STEREO), ac3('six.ac3', SURROUND)));
    await expect(decode(file)).rejects.toThrow(/changes from stereo .* measure the parts separately/);
  });
});

describe('a message names the cause', () => {
  test('for a codec that ffmpeg cannot decode', async () => {
    const movie = bytesOf('codec.mov', '-c:a', 'pcm_s16le');
    movie.write('zzzz', movie.lastIndexOf('sowt'));
    await expect(decode(write('codec.mov', movie))).rejects.toThrow(/no decoder .* zzzz/);
  });

  test('for audio that is encrypted', async () => {
    const key = '0'.repeat(32);
    const scheme = ['-encryption_scheme', 'cenc-aes-ctr', '-encryption_key', key, '-encryption_kid', key];
    await expect(decode(encode('locked.m4a', ...STEREO, ...scheme))).rejects.toThrow(/is encrypted/);
  });

  test('for a stream that is announced and carries nothing', async () => {
    const streams = [...PICTURE, ...STEREO, '-map', '0', '-map', '1', '-map', '1', '-c:a', 'mp2'];
    const packets = transportPackets(bytesOf('idle.ts', ...streams));
    const file = write(
      'idle.ts',
      join(...packets.filter((packet) => (packet.readUInt16BE(1) & 0x1fff) !== 0x101)),
    );
    expectWithin((await decode(file)).levelsDbfs[0], -23, 0.1);
    await expect(decode(file, { streams: [1] })).rejects.toThrow(
      /stream 1 is announced, but carries no audio/,
    );
  });

  test('for what a folder leaves out', () => {
    mkdirSync(path('folder'));
    write('folder/take.dat', wave([-23, -23]));
    expect(measure(['folder'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no audio files: left out take.dat (no audio or video extension)'),
    });
    for (const name of ['take.wav', '.old.wav']) write(`folder/${name}`, wave([-23, -23]));
    expect(measure(['folder'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('left out .old.wav (hidden); take.dat'),
    });
  });
});
