import { AIFF, CAF, type ChunkStyle, chunksOf, QUICKTIME, RIFF } from './chunks.ts';
import { brokenMpegFrames } from './mpeg-audio.ts';
import type { FileSource } from './source.ts';

export const truncated = (sign: string): Error => new Error(`truncated: ${sign}`);

/** More than this after the audio, and not a chunk, is audio that the header leaves out. */
export const MAX_STRAY_BYTES = 2 ** 16;

/** A recorder that crashed, or wrote past 4 GB, leaves a header that covers only part of the audio. */
export const strayAudio = (): Error => new Error('damaged: the audio goes on past the length in the header');

/** What shows that a file was cut short, or null if nothing does. */
type Inspection = (source: FileSource) => Promise<string | null>;

const tailOf = (source: FileSource, bytes: number): Promise<Buffer> =>
  source.peek(Math.max(0, source.size - bytes), bytes);

const missingFromChunks =
  (style: ChunkStyle, offset: number, needed: readonly string[]): Inspection =>
  async (source) => {
    for await (const { id, start, size } of chunksOf(source, style, offset)) {
      const missing = start + size - source.size;
      if (needed.includes(id) && missing > 0 && size !== Infinity) return `${missing} bytes are missing`;
    }
    return null;
  };

const unfinishedAiff: Inspection = async (source) => {
  let end = source.size;
  for await (const { start, size } of chunksOf(source, AIFF, 12)) end = start + size;
  if (source.size - end > MAX_STRAY_BYTES) throw strayAudio();
  return missingFromChunks(AIFF, 12, ['SSND'])(source);
};

const OGG_HEADER_BYTES = 27;
const OGG_MAX_PAGE_BYTES = OGG_HEADER_BYTES + 255 * 256;
const OGG_END_OF_STREAM = 4;

/** RFC 3533: a stream closes with a page that says so. */
const unclosedOgg: Inspection = async (source) => {
  const tail = await tailOf(source, OGG_MAX_PAGE_BYTES + 2 ** 12);
  const page = tail.lastIndexOf('OggS\0');
  const segments = tail[page + OGG_HEADER_BYTES - 1];
  if (page < 0 || segments === undefined) return 'its last page is incomplete';
  const table = tail.subarray(page + OGG_HEADER_BYTES).subarray(0, segments);
  const end = table.reduce((sum, bytes) => sum + bytes, page + OGG_HEADER_BYTES + segments);
  if (end > tail.length) return 'its last page is incomplete';
  return tail.readUInt8(page + 5) & OGG_END_OF_STREAM ? null : 'its closing page is missing';
};

/** Packets are 188 bytes from their sync byte, or 204 with error correction. */
const cutTransportPacket: Inspection = async (source) => {
  const tail = await tailOf(source, 204);
  return tail.at(-188) === 0x47 || tail.at(-204) === 0x47 ? null : 'its last packet is incomplete';
};

const MXF_FOOTER_KEY = '060e2b34020501010d0102010104';

/** SMPTE ST 377-1: a finished file has a footer partition, which the header points to if it can. */
const missingMxfFooter: Inspection = async (source) => {
  const head = await source.peek(0, 128);
  const lengthByte = head[16] ?? 0;
  const pointerAt = 17 + (lengthByte > 0x80 ? lengthByte - 0x80 : 0) + 24;
  if (pointerAt + 8 > head.length || !head.toString('hex').startsWith('060e2b34')) return null;
  const footer = Number(head.readBigUInt64BE(pointerAt));
  const where =
    footer > 0 ? await source.peek(Math.min(footer, source.size), 16) : await tailOf(source, 2 ** 24);
  return where.includes(MXF_FOOTER_KEY, 0, 'hex') ? null : 'its footer is missing';
};

/** By ffmpeg's name for the container. ffmpeg itself takes most of these cuts for the end of the audio. */
const INSPECTIONS: Record<string, Inspection> = {
  aiff: unfinishedAiff,
  avi: missingFromChunks(RIFF, 0, ['RIFF']),
  caf: missingFromChunks(CAF, 8, ['data', 'pakt']),
  mov: missingFromChunks(QUICKTIME, 0, ['mdat', 'moov', 'moof']),
  ogg: unclosedOgg,
  mp3: brokenMpegFrames,
  mpegts: cutTransportPacket,
  mxf: missingMxfFooter,
};

export async function refuseTruncated(source: FileSource, container: string): Promise<void> {
  const sign = await INSPECTIONS[container]?.(source);
  if (sign) throw truncated(sign);
}
