// What a container's own structure shows to be missing. ffmpeg takes most of these cuts for the end of the audio.
import { CAF, type ChunkStyle, chunksOf, QUICKTIME, RIFF } from './chunks.ts';
import { truncated } from './findings.ts';
import { findBox } from './quicktime.ts';
import type { FileSource } from './source.ts';

/** What shows that a file was cut short, or null if nothing does. */
type Inspection = (source: FileSource) => Promise<string | null>;

const missingFromChunks =
  (style: ChunkStyle, offset: number, needed: readonly string[]): Inspection =>
  async (source) => {
    for await (const { id, start, size } of chunksOf(source, style, offset)) {
      const missing = start + size - source.size;
      const isUnknown = size === Infinity || size === 2 ** 32 - 1;
      if (needed.includes(id) && missing > 0 && !isUnknown) return `${missing} bytes are missing`;
    }
    return null;
  };

const cutMovie: Inspection = async (source) =>
  (await missingFromChunks(QUICKTIME, 0, ['mdat', 'moov', 'moof'])(source)) ??
  ((await findBox(source, ['moov'])) ? null : 'its index (moov) is missing');

const MXF_FOOTER_KEY = '060e2b34020501010d0102010104';
const MAX_MXF_FOOTER_BYTES = 2 ** 24;

/** SMPTE ST 377-1: a finished file has a footer partition, which the header points to if it can. */
const missingMxfFooter: Inspection = async (source) => {
  const head = await source.peek(0, 128);
  const lengthByte = head[16] ?? 0;
  const pointerAt = 17 + (lengthByte > 0x80 ? lengthByte - 0x80 : 0) + 24;
  if (pointerAt + 8 > head.length || !head.toString('hex').startsWith('060e2b34')) return null;
  const footer = Number(head.readBigUInt64BE(pointerAt));
  const where = await (footer > 0
    ? source.peek(Math.min(footer, source.size), 16)
    : source.tail(MAX_MXF_FOOTER_BYTES).peek(0, MAX_MXF_FOOTER_BYTES));
  return where.includes(MXF_FOOTER_KEY, 0, 'hex') ? null : 'its footer is missing';
};

/** By ffmpeg's name for the container. */
const INSPECTIONS: Record<string, Inspection> = {
  avi: missingFromChunks(RIFF, 0, ['RIFF']),
  caf: missingFromChunks(CAF, 8, ['pakt']),
  mov: cutMovie,
  mxf: missingMxfFooter,
};

export async function signOfTruncation(source: FileSource, container: string): Promise<string | null> {
  const sign = await INSPECTIONS[container]?.(source);
  return sign ? truncated(sign) : null;
}
