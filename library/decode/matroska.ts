// Reads the Matroska in which ffmpeg hands over one stream of float samples: unlike WAV, it keeps the timestamps.
import { fill, type Pull } from './source.ts';

export interface Packet {
  sampleRate: number;
  channelCount: number;
  /** To the millisecond. */
  stampSeconds: number;
  /** Interleaved. They stay valid while one more packet is read. */
  samples: Float32Array;
}

// Element IDs of RFC 9559.
/** Segment, Tracks, TrackEntry, Audio, Cluster and BlockGroup. */
const PARENTS = new Set([0x18538067, 0x1654ae6b, 0xae, 0xe1, 0x1f43b675, 0xa0]);
const SAMPLING_FREQUENCY = 0xb5;
const CHANNELS = 0x9f;
const TIMESTAMP = 0xe7;
const BLOCKS = new Set([0xa1, 0xa3]);
const BLOCK_HEADER_BYTES = 4;
const MAX_HEADER_BYTES = 12;

function unsigned(bytes: Buffer, start: number, end: number, first = 0): number {
  let value = first;
  for (let at = start; at < end; at++) value = value * 256 + (bytes[at] as number);
  return value;
}

/** The first byte's leading zeros tell how many more follow. */
const widthAt = (bytes: Buffer, at: number): number => Math.clz32(bytes[at] as number) - 23;

export async function* matroskaPackets(pull: Pull): AsyncGenerator<Packet> {
  let bytes = Buffer.alloc(0);
  let [at, end] = [0, 0];
  const readUpTo = async (count: number): Promise<boolean> => {
    const rest = bytes.subarray(at, end);
    if (count > bytes.length) bytes = Buffer.alloc(2 * count);
    [at, end] = [0, rest.copy(bytes)];
    end += await fill(bytes.subarray(end, count), pull);
    return end === count;
  };

  const turns = [new Float32Array(0), new Float32Array(0)];
  let [sampleRate, channelCount, clusterMs] = [0, 0, 0];
  for (let turn = 0; end - at >= MAX_HEADER_BYTES || (await readUpTo(MAX_HEADER_BYTES)) || end > 1; ) {
    const sizeAt = at + widthAt(bytes, at);
    const id = unsigned(bytes, at, sizeAt);
    const width = widthAt(bytes, sizeAt);
    at = sizeAt + width;
    if (at > end) return;
    if (PARENTS.has(id)) continue;
    const size = unsigned(bytes, sizeAt + 1, at, (bytes[sizeAt] as number) & (0xff >> width));
    // The next header is read along with the content, where there is one.
    if (end - at < size && !(await readUpTo(size + MAX_HEADER_BYTES)) && end < size) return;
    const start = at;
    at += size;

    if (id === SAMPLING_FREQUENCY)
      sampleRate = size === 8 ? bytes.readDoubleBE(start) : bytes.readFloatBE(start);
    if (id === CHANNELS) channelCount = unsigned(bytes, start, at);
    if (id === TIMESTAMP) clusterMs = unsigned(bytes, start, at);
    if (!BLOCKS.has(id)) continue;
    const count = (size - BLOCK_HEADER_BYTES) / Float32Array.BYTES_PER_ELEMENT;
    turn = 1 - turn;
    if ((turns[turn]?.length ?? 0) < count) turns[turn] = new Float32Array(count);
    const samples = (turns[turn] as Float32Array).subarray(0, count);
    bytes.copy(new Uint8Array(samples.buffer), 0, start + BLOCK_HEADER_BYTES, at);
    yield {
      sampleRate,
      channelCount,
      stampSeconds: (clusterMs + bytes.readInt16BE(start + 1)) / 1000,
      samples,
    };
  }
}
