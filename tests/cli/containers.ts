// Files and tags that ffmpeg does not write.
import { amplitude } from './fixtures.ts';

export const join = (...parts: (Buffer | string)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

export function littleEndian(bytes: number, ...values: number[]) {
  const buffer = Buffer.alloc(bytes * values.length);
  for (const [index, value] of values.entries()) buffer.writeUIntLE(value, index * bytes, bytes);
  return buffer;
}

export const chunk = (id: string, content: Buffer | string) =>
  join(id, littleEndian(4, content.length), content, Buffer.alloc(content.length % 2));

/** A WAV of 1 kHz sines at 48 kHz. `shift` moves each sample up within its `sampleBytes`. */
export function wave(
  levelsDbfs: number[],
  { seconds = 1, bits = 16, sampleBytes = bits / 8, shift = 0, extension = '', before = '', after = '' } = {},
) {
  const count = levelsDbfs.length;
  const audio = Buffer.alloc(seconds * 48_000 * count * sampleBytes);
  for (let index = 0; index * sampleBytes < audio.length; index++) {
    const value =
      amplitude(levelsDbfs[index % count]) * Math.sin((2 * Math.PI * Math.floor(index / count)) / 48);
    audio.writeIntLE(Math.round(value * 2 ** (bits - 1)) * 2 ** shift, index * sampleBytes, sampleBytes);
  }
  const format = join(
    littleEndian(2, extension ? 0xfffe : 1, count),
    littleEndian(4, 48_000, 48_000 * count * sampleBytes),
    littleEndian(2, count * sampleBytes, bits),
    extension,
  );
  return chunk('RIFF', join('WAVE', chunk('fmt ', format), before, chunk('data', audio), after));
}

export const ixml = (names: string[]) =>
  chunk(
    'iXML',
    `<BWFXML><TRACK_LIST>${names
      .map(
        (name, index) =>
          `<TRACK><INTERLEAVE_INDEX>${index + 1}</INTERLEAVE_INDEX><NAME>${name}</NAME></TRACK>`,
      )
      .reverse()
      .join('')}</TRACK_LIST></BWFXML>`,
  );

/** ITU-R BS.2088: the format of each track, by its ID. */
export const chna = (ids: string[]) =>
  chunk(
    'chna',
    join(
      littleEndian(2, ids.length, ids.length),
      ...ids.map((id, index) =>
        join(littleEndian(2, index + 1), `ATU_0000000${index}AT_${id}_01AP_00010003\0`),
      ),
    ),
  );

const apeItem = join(littleEndian(4, 4, 0), 'Title\0News');
const apeEdge = (flags: number) =>
  join('APETAGEX', littleEndian(4, 2000, apeItem.length + 32, 1, flags, 0, 0));

export const TAGS = {
  id3v1: join('TAG', 'News'.padEnd(125, ' ')),
  id3v2: join('ID3\x03\0\0\0\0\x01\0', 'TIT2\0\0\0\x05\0\0\0News'.padEnd(128, '\0')),
  ape: join(apeEdge(0xa0000000), apeItem, apeEdge(0x80000000)),
  apeWithNoHeader: join(apeItem, apeEdge(0)),
  padding: Buffer.alloc(3001),
};

const TRANSPORT_PACKET_BYTES = 188;

export const transportPackets = (stream: Buffer) =>
  Array.from({ length: stream.length / TRANSPORT_PACKET_BYTES }, (_, index) =>
    stream.subarray(index * TRANSPORT_PACKET_BYTES, (index + 1) * TRANSPORT_PACKET_BYTES),
  );

export const oggPages = (stream: Buffer) =>
  stream
    .toString('latin1')
    .split(/(?=OggS\0)/)
    .map((page) => join(page));
