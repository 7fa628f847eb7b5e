// What a container's own structure shows to be missing. ffmpeg takes most of these cuts for the end of the audio.
import { CAF, type ChunkStyle, chunksOf, fourCc, QUICKTIME, RIFF } from './chunks.ts';
import { truncated } from './findings.ts';
import { findBox } from './quicktime.ts';
import type { FileSource } from './source.ts';
import { pastFiller } from './tags.ts';

/** What shows that ffmpeg will not give all of a file's audio, or null if nothing does. */
type Inspection = (source: FileSource) => Promise<string | null>;

/** A tag that closes the file may lie inside a chunk, as where a whole MP3 is wrapped in a WAV. */
export function shortOf(end: number, { start, fileSize }: FileSource): string | null {
  const missing = (start ?? 0) + end - fileSize;
  return missing > 0 ? truncated(`${missing} bytes are missing`) : null;
}

const missingFromChunks =
  (style: ChunkStyle, offset: number, needed: readonly string[]): Inspection =>
  async (source) => {
    for await (const { id, start, size } of chunksOf(source, style, offset)) {
      const isUnknown = size === Infinity || size === 2 ** 32 - 1;
      if (needed.includes(id) && start + size > source.size && !isUnknown)
        return shortOf(start + size, source);
    }
    return null;
  };

const joinedOn = (format: string): string =>
  `another ${format} file is joined on; measure the two separately`;

/** ffmpeg reads by the first index alone. Only fragments, which carry their own, can follow a second. */
const joinedMovie: Inspection = async (source) => {
  const ids: string[] = [];
  for await (const { id } of chunksOf(source, QUICKTIME, 0)) ids.push(id);
  const twice = (id: string): boolean => ids.indexOf(id) !== ids.lastIndexOf(id);
  return twice('ftyp') && twice('moov') && !ids.includes('moof') ? joinedOn('MP4 or MOV') : null;
};

const cutMovie: Inspection = async (source) =>
  (await missingFromChunks(QUICKTIME, 0, ['mdat', 'moov', 'moof'])(source)) ??
  (await joinedMovie(source)) ??
  ((await findBox(source, ['moov'])) ? null : truncated('its index (moov) is missing'));

const MAX_ASF_INDEXES = 8;

/** The header, the data and any indexes each give their size, after a GUID. A broadcast gives none for its data. */
const cutAsf: Inspection = async (source) => {
  const endOf = async (start: number): Promise<number> => {
    const size = await source.peek(Math.min(start, source.size) + 16, 6);
    return start + (size.length < 6 ? 0 : size.readUIntLE(0, 6));
  };
  const dataEnd = await endOf(await endOf(0));
  const headerGuid = await source.peek(0, 16);
  for (let at = dataEnd, passed = 0; at < source.size && passed <= MAX_ASF_INDEXES; passed++) {
    if (headerGuid.equals(await source.peek(at, 16))) return joinedOn('WMA or WMV');
    at = await endOf(at);
  }
  return shortOf(dataEnd, source);
};

/** RFC 9559: the ID of the Segment, and the first of the 8 bytes in which writers leave room for its size. */
const SEGMENT = '1853806701';

const cutMatroska: Inspection = async (source) => {
  const head = await source.peek(0, 128);
  const at = head.subarray(0, -7).indexOf(SEGMENT, 0, 'hex');
  // An unknown size is all ones.
  return at < 0 || head[at + 5] !== 0 ? null : shortOf(at + 12 + head.readUIntBE(at + 6, 6), source);
};

const FLV_SIZE_KEY = '\0\x08filesize\0';

/** Programs that rewrite the metadata can leave the size a little off. */
const cutFlv: Inspection = async (source) => {
  const head = await source.peek(0, 2 ** 12);
  const at = head.subarray(0, -8).indexOf(FLV_SIZE_KEY);
  const declared = at < 0 ? 0 : head.readDoubleBE(at + FLV_SIZE_KEY.length);
  return declared > 1.01 * source.size ? shortOf(declared, source) : null;
};

/** ffmpeg stops at a tag among the blocks, which are laid out as chunks are. */
const joinedWavPack: Inspection = async (source) => {
  let end = 0;
  for await (const { id, start, size } of chunksOf(source, RIFF, 0)) {
    if (id !== 'wvpk') break;
    end = start + size;
  }
  const isJoined = fourCc(await source.peek(await pastFiller(source, end), 4)) === 'wvpk';
  return isJoined ? joinedOn('WavPack') : null;
};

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
  return where.includes(MXF_FOOTER_KEY, 0, 'hex') ? null : truncated('its footer is missing');
};

/** By ffmpeg's name for the container. */
const INSPECTIONS: Record<string, Inspection> = {
  asf: cutAsf,
  avi: missingFromChunks(RIFF, 0, ['RIFF']),
  caf: missingFromChunks(CAF, 8, ['pakt']),
  flv: cutFlv,
  matroska: cutMatroska,
  mov: cutMovie,
  mxf: missingMxfFooter,
  wv: joinedWavPack,
};

export const signOfTruncation = async (source: FileSource, container: string): Promise<string | null> =>
  (await INSPECTIONS[container]?.(source)) ?? null;
