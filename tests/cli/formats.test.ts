import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeFile } from '../../library/decode/index.ts';
import { decode, expectWithin, FORMATS, ffmpeg, PICTURE, tones, workspace } from './fixtures.ts';

const { encode, write, path } = workspace();
const STEREO = tones([-6, -12]);

describe.each(Object.entries(FORMATS))('%s', (name, args) => {
  test('is decoded at its own level and length', async () => {
    const { sampleRate, channels, levelsDbfs, seconds } = await decode(encode(name, ...STEREO, ...args));
    expect({ sampleRate, channels }).toEqual({ sampleRate: 48_000, channels: ['L', 'R'] });
    expectWithin(seconds, 2, 0.05, 'seconds');
    expectWithin(levelsDbfs[0], -6, 0.15);
    expectWithin(levelsDbfs[1], -12, 0.15);
  });

  const cutTo = (share) => {
    const whole = readFileSync(path(name));
    return write(`cut-${name}`, whole.subarray(0, Math.floor(whole.length * share)));
  };
  const declaresNoLength = /no-length|aac$|ac3$|ts$/.test(name);

  if (declaresNoLength)
    test.each([0.61, 0.97])('is measured as a capture when cut to %f of its bytes', async (share) => {
      const cut = cutTo(share);
      const { levelsDbfs, seconds } = await decode(cut);
      // The bit rate is steady, so the bytes give the length, to within a few frames.
      expectWithin(seconds, 2 * share, 0.1, 'seconds');
      // The encoder's lead-in counts for more in a short piece, so ffmpeg's reading of the piece is the truth.
      const peer = await decode(encode(`peer-${name}.wav`, '-i', cut, '-c:a', 'pcm_f32le'));
      expectWithin(levelsDbfs[0], peer.levelsDbfs[0], 0.1);
      expectWithin(levelsDbfs[1], peer.levelsDbfs[1], 0.1);
    });
  else
    test.each([0.61, 0.97])('is refused when cut to %f of its bytes', async (share) => {
      await expect(decode(cutTo(share))).rejects.toThrow(/cut-.*truncated/);
    });
});

test.each([
  ...['u8', 's16le', 's24le', 's32le', 'f32le', 'f64le'].map((kind) => [kind, 'wav']),
  ...['s8', 's16be', 's16le', 's24be', 'f64be'].map((kind) => [kind, 'aiff']),
  ...['s24le', 's32be', 'f32be'].map((kind) => [kind, 'caf']),
])('PCM %s in %s gives the very samples that ffmpeg does', async (kind, extension) => {
  const noise = ['-f', 'lavfi', '-i', 'aevalsrc=2*random(0)-1|1-2*random(0)|-1:s=44100:d=1.2345'];
  const file = encode(`noise-${kind}.${extension}`, ...noise, '-c:a', `pcm_${kind}`);
  const chunks = [];
  for await (const samples of (await decodeFile(file)).samples)
    chunks.push(Buffer.from(samples.slice().buffer));
  expect(Buffer.concat(chunks).equals(ffmpeg('-i', file, '-f', 'f32le', '-'))).toBe(true);
});

test.each(['seek.wav', 'seek.flac', 'seek.mp3'])('a player can start anywhere in %s', async (name) => {
  const file = encode(name, ...STEREO, '-af', "volume=0.1:enable='gte(t,1)'", '-q:a', '0');
  const { seconds, levelsDbfs } = await decode(file, { startSeconds: 1.25 });
  expectWithin(seconds, 0.75, 0.001);
  expectWithin(levelsDbfs[0], -26, 0.3);
  expect((await decode(file, { startSeconds: 3 })).seconds).toBe(0);
});

describe('a cut between frames', () => {
  const cutAtLast = (name, mark, before) => {
    const whole = readFileSync(encode(`whole-${name}`, ...STEREO));
    return write(name, whole.subarray(0, whole.lastIndexOf(mark, Math.floor(whole.length * before), 'hex')));
  };

  test.each([
    ['edge.flac', 'fff8', 1, /truncated: it holds 0:01\.9\d+ of its 0:02\.000/],
    ['edge.mp3', 'fffb94', 0.8, /truncated: it holds/],
    ['edge.ogg', '4f676753', 1, /truncated: its closing page is missing/],
  ])('is caught in %s', async (name, mark, before, message) => {
    await expect(decode(cutAtLast(name, mark, before))).rejects.toThrow(message);
  });
});

test('a cut between two samples of an AVI is caught', async () => {
  const whole = readFileSync(encode('whole.avi', ...STEREO, '-c:a', 'pcm_s16le'));
  const cut = whole.subarray(0, whole.lastIndexOf('00wb', whole.length / 2));
  await expect(decode(write('cut.avi', cut))).rejects.toThrow(/truncated/);
  expect((await decode(path('whole.avi'))).seconds).toBe(2);
});

test.each(['wmv', 'flv'])('a cut in the picture of a %s is caught', async (extension) => {
  const noisy = ['-f', 'lavfi', '-i', 'testsrc=d=2', '-g', '1', '-q:v', '1', '-ar', '44100'];
  const file = encode(`whole.${extension}`, ...STEREO, ...noisy);
  const whole = readFileSync(file);
  await expect(decode(write('cut', whole.subarray(0, whole.length >> 1)))).rejects.toThrow(
    /bytes are missing/,
  );
  expectWithin((await decode(file)).seconds, 2, 0.1);
});

test('a Matroska that lacks only its last short packet is caught', async () => {
  const whole = readFileSync(encode('whole.mka', ...STEREO, '-c:a', 'ac3', '-reserve_index_space', '1000'));
  await expect(decode(write('cut.mka', whole.subarray(0, -500)))).rejects.toThrow(/500 bytes are missing/);
});

test('a format that begins with zeros keeps them', async () => {
  const pal = ['-f', 'lavfi', '-i', 'color=s=720x576:d=0.4', '-ac', '1'];
  const { levelsDbfs } = await decode(encode('a.gxf', ...tones([-6], 2), ...pal));
  expectWithin(levelsDbfs[0], -6, 0.5);
});

describe('a hole that ffmpeg passes over is caught', () => {
  test('in an MXF whose transfer left zeros', async () => {
    const bytes = readFileSync(encode('whole.mxf', ...STEREO, ...FORMATS['a.mxf']));
    const holed = write('holed.mxf', bytes.fill(0, bytes.length >> 2, bytes.length >> 1));
    await expect(decode(holed)).rejects.toThrow(
      /it has lost 0\.[45]\d s at 0:00|it holds 0:01\.\d+ of its 0:02\.000/,
    );
  });
});

describe('a length that the writer could not know', () => {
  test.each([
    ['wav', '-c:a', 'pcm_s24le'],
    ['wav', '-rf64', 'always'],
    ['wav', '-c:a', 'pcm_alaw'],
    ['w64'],
    ['caf'],
    ['au'],
    ['flac'],
    ['mp3'],
    ['mp4', '-movflags', 'frag_keyframe+empty_moov'],
  ])('is no fault in %s (case %#)', async (format, ...args) => {
    const { seconds } = await decode(write('piped', ffmpeg(...STEREO, ...args, '-f', format, '-')));
    expectWithin(seconds, 2, 0.05);
  });

  const declaring = (dataBytes) => {
    const bytes = ffmpeg(...STEREO, '-f', 'wav', '-');
    bytes.writeUInt32LE(dataBytes, bytes.indexOf('data') + 4);
    return bytes;
  };

  test.each([0, 0x7fff0000, 0x7ffff000, 0x7fffffff, 0x80000000])('may be declared as %i', async (size) => {
    expect((await decode(write('unknown.wav', declaring(size)))).seconds).toBe(2);
  });
});

test('a big-endian WAV is refused rather than misread', async () => {
  await expect(decode(write('rifx.wav', 'RIFX\0\0\0\x04WAVE'))).rejects.toThrow(/big-endian/);
});

test('a large chunk after the audio is not audio', async () => {
  const chunk = Buffer.alloc(200_008, 'x');
  chunk.write('axml');
  chunk.writeUInt32LE(200_000, 4);
  const file = write('adm.wav', Buffer.concat([readFileSync(encode('plain.wav', ...STEREO)), chunk]));
  expect((await decode(file)).seconds).toBe(2);
});

test('tags and cover art do not make an MP3 look cut', async () => {
  const cover = encode('cover.png', ...PICTURE, '-frames:v', '1');
  const args = ['-i', cover, '-map', '0', '-map', '1', '-write_id3v1', '1', '-metadata', 'title=ÿû'];
  expect((await decode(encode('tagged.mp3', ...STEREO, ...args))).seconds).toBe(2);
});

test('an MP3 that was trimmed without decoding is whole', async () => {
  const whole = encode('untrimmed.mp3', ...tones([-6, -12], 5));
  expectWithin((await decode(encode('trimmed.mp3', '-ss', '3', '-i', whole, '-c', 'copy'))).seconds, 2, 0.1);
});

describe('a fault in the metadata is none in the audio', () => {
  test('ID3 text that claims to be UTF-16, and has no byte-order mark', async () => {
    const bytes = readFileSync(
      encode('title.mp3', ...STEREO, '-id3v2_version', '3', '-metadata', 'title=News'),
    );
    bytes[bytes.indexOf('News') - 1] = 1;
    expect((await decode(write('title.mp3', bytes))).seconds).toBe(2);
  });

  test('a reference to a chapter track that was removed', async () => {
    const chapters = write('chapters.txt', ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1\nSTART=0\nEND=1\n');
    const bytes = readFileSync(encode('chapters.m4a', ...STEREO, '-i', chapters, '-c:a', 'alac'));
    bytes.writeUInt32BE(9, bytes.lastIndexOf('tref') + 12);
    expect((await decode(write('chapters.m4a', bytes))).seconds).toBe(2);
  });
});

describe('an MP3 with more than frames in it', () => {
  const part = () =>
    readFileSync(
      encode('part.mp3', ...STEREO, '-write_xing', '0', '-write_id3v1', '1', '-metadata', 'title=A'),
    );

  test('is whole if it is files joined end to end, or is padded', async () => {
    const { seconds } = await decode(
      write('joined.mp3', Buffer.concat([part(), part(), Buffer.alloc(3000)])),
    );
    expectWithin(seconds, 4, 0.1);
  });

  test('is not if it has a hole, or ends as an unfinished download does', async () => {
    await expect(decode(write('hole.mp3', part().fill(0, 10_000, 15_000)))).rejects.toThrow(
      /packets break off/,
    );
    const unfinished = Buffer.concat([part().subarray(0, 20_000), Buffer.alloc(100_000)]);
    await expect(decode(write('unfinished.mp3', unfinished))).rejects.toThrow(/packets break off/);
  });
});

describe('what is not audio', () => {
  const prose = 'This is not audio.\n'.repeat(500);
  test.each([
    ['empty.wav', '', /is empty/],
    ...['wav', 'mp3', 'flac', 'ogg', 'mp4', 'aac', 'txt'].map((kind) => [
      `prose.${kind}`,
      prose,
      /not an audio file/,
    ]),
  ])('%s is named with its cause', async (name, content, cause) => {
    await expect(decode(write(name, content))).rejects.toThrow(cause);
  });

  test('a header alone, whole or not', async () => {
    const header = encode('header.wav', ...STEREO, '-t', '0');
    await expect(decode(header)).rejects.toThrow(/header but no audio/);
    await expect(decode(write('stub.wav', readFileSync(header).subarray(0, 40)))).rejects.toThrow(
      /truncated/,
    );
  });

  test('a silent film', async () => {
    await expect(decode(encode('silent.mp4', ...PICTURE))).rejects.toThrow(/has no audio stream/);
  });
});

describe('the audio is left as it is', () => {
  test.each([8000, 44_100, 384_000])('at %i Hz', async (rate) => {
    expect(await decode(encode('rate.flac', ...tones([-6], 1, { rate })))).toMatchObject({
      sampleRate: rate,
      seconds: 1,
    });
  });

  test('or refused at a rate that the meters do not run at', async () => {
    await expect(decode(encode('slow.wav', ...tones([-6], 1, { rate: 4000 })))).rejects.toThrow(
      /4 kHz; 8 kHz to 384 kHz/,
    );
  });

  test('above full scale', async () => {
    expectWithin(
      (await decode(encode('hot.caf', ...tones([12]), '-c:a', 'pcm_f32le'))).levelsDbfs[0],
      12,
      0.001,
    );
  });

  test('whatever its ReplayGain tag says', async () => {
    const file = encode('gain.flac', ...STEREO, '-metadata', 'REPLAYGAIN_TRACK_GAIN=-9 dB');
    expectWithin((await decode(file)).levelsDbfs[0], -6, 0.001);
  });

  test("whatever AC-3's dialnorm and dynamic range words say", async () => {
    const file = write(
      'compressed.ac3',
      withRangeWord(ffmpeg(...STEREO, '-dialnorm', '-12', '-b:a', '640k', '-f', 'ac3', '-')),
    );
    const asUsual = await decode(encode('as-usual.wav', '-i', file));
    expect(asUsual.levelsDbfs[0]).toBeLessThan(-11);
    expectWithin((await decode(file)).levelsDbfs[0], -6, 0.1);
  });

  test('when AC-3 poses as PCM in a WAV', async () => {
    const bursts = write('bursts', ffmpeg(...STEREO, '-c:a', 'ac3', '-f', 'spdif', '-'));
    const file = encode('spdif.wav', '-f', 's16le', '-ar', '48000', '-ac', '2', '-i', bursts);
    expectWithin((await decode(file)).levelsDbfs[0], -6, 0.1);
  });
});

/** ffmpeg's encoder writes no dynamic range word, so one of −6 dB is put in each stereo frame (ATSC A/52, 5.3). */
function withRangeWord(stream) {
  const FRAME_BYTES = 2560;
  const DYNRNGE_BIT = 71;
  const frames = [];
  for (let start = 0; start < stream.length; start += FRAME_BYTES) {
    const bits = [...stream.subarray(start, start + FRAME_BYTES)]
      .map((byte) => byte.toString(2).padStart(8, '0'))
      .join('');
    const edited = `${bits.slice(0, DYNRNGE_BIT)}111100000${bits.slice(DYNRNGE_BIT + 1, -8)}`;
    const frame = Buffer.from(edited.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
    let crc = 0;
    for (const byte of frame.subarray(2, -2)) {
      crc ^= byte << 8;
      for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
    }
    frame.writeUInt16BE(crc, FRAME_BYTES - 2);
    frames.push(frame);
  }
  return Buffer.concat(frames);
}
