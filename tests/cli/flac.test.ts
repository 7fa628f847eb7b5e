// The engine's own way through FLAC, against ffmpeg's.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadAddon } from '../../dsp/node/addon.ts';
import { decodeFile } from '../../library/decode/index.ts';
import { ffmpeg, workspace } from './fixtures.ts';

const { encode, write } = workspace();

/** Stretches of tone, silence, full-scale noise and clicks, which between them call for every kind of subframe. */
const VARIED =
  'if(lt(t,0.2),0.5*sin(900*t*(ch+3))+0.01*random(0),if(lt(t,0.4),0,if(lt(t,0.6),2*random(0)-1,not(mod(n,997)))))';
const varied = (layout, rate = 44_100) => [
  ...['-f', 'lavfi', '-i', `anullsrc=r=${rate}:cl=${layout}:d=0.8`, '-af', `aeval='${VARIED}':c=same`],
];

/** Also how many frames the engine decoded itself. */
async function samplesOf(file) {
  let ownFrames = 0;
  const decodeFlac = async (...args) => {
    const decoded = await loadAddon().decodeFlac(...args);
    ownFrames += decoded.frames;
    return decoded;
  };
  const { samples, channels } = await decodeFile(file, { decodeFlac });
  const chunks = [];
  for await (const chunk of samples) chunks.push(Buffer.from(chunk.slice().buffer));
  return { bytes: Buffer.concat(chunks), ownBytes: 4 * ownFrames * channels.length };
}

test.each([
  ['mono', 8000, '-sample_fmt s16 -compression_level 0'],
  ['stereo', 44_100, '-sample_fmt s16 -ch_mode left_side'],
  ['stereo', 44_100, '-sample_fmt s16 -ch_mode right_side -lpc_type fixed'],
  ['stereo', 50_001, '-ch_mode mid_side -compression_level 8 -frame_size 1000'],
  ['stereo', 96_000, '-min_prediction_order 32 -max_prediction_order 32 -frame_size 16384'],
  ['stereo', 11_000, '-frame_size 17 -lpc_type none'],
  ['7.1', 48_000, '-frame_size 192'],
])('%s at %i Hz with %s gives the very samples that ffmpeg does', async (layout, rate, options) => {
  const file = encode('varied.flac', ...varied(layout, rate), ...options.split(' '));
  const { bytes, ownBytes } = await samplesOf(file);
  expect(bytes.equals(ffmpeg('-i', file, '-f', 'f32le', '-'))).toBe(true);
  expect(ownBytes).toBe(bytes.length);
});

test('ffmpeg takes over where it stops, with no sample lost or repeated', async () => {
  const file = encode('one.flac', ...varied('stereo'));
  const whole = ffmpeg('-i', file, '-f', 'f32le', '-');
  const { bytes, ownBytes } = await samplesOf(
    write('litter.flac', Buffer.concat([readFileSync(file), Buffer.from('litter')])),
  );
  expect({ same: bytes.equals(whole), ownBytes }).toEqual({ same: true, ownBytes: whole.length });
});

test('a spoilt packet is never decoded', async () => {
  const file = readFileSync(encode('small.flac', ...varied('stereo', 8000), '-frame_size', '256'));
  const packets = Buffer.concat([file.subarray(file.indexOf('fff8', 42, 'hex')), Buffer.alloc(8)]);
  const stream = { channelCount: 2, bits: 24, blockFrames: 256, rateCode: 4, position: 0 };
  const decode = (bytes) => loadAddon().decodeFlac(stream, bytes, new Float32Array(2 ** 14));
  expect(await decode(packets)).toEqual({ bytes: packets.length - 8, frames: 6400 });
  const spoil = async (at, bits) => (await decode(packets.with(at, packets[at] ^ bits))).bytes <= at;
  await fc.assert(fc.asyncProperty(fc.nat(packets.length - 9), fc.integer({ min: 1, max: 255 }), spoil), {
    seed: 1,
    numRuns: 2000,
  });
});
