import { fourCc } from './chunks.ts';
import type { FileSource, Source } from './source.ts';

const ID3V1_BYTES = 128;
const ID3V2_EDGE_BYTES = 10;
const APE_EDGE_BYTES = 32;

const spells = (bytes: Buffer, at: number, text: string): boolean =>
  at >= 0 && bytes.toString('latin1', at, at + text.length) === text;

/** From its header or its footer. */
function id3v2Bytes(edge: Buffer): number {
  const edges = edge.readUInt8(5) & 0x10 ? 2 : 1;
  return edge.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0) + edges * ID3V2_EDGE_BYTES;
}

/** From its header or its footer. The size leaves out the header, which is optional. */
const apeBytes = (edge: Buffer): number =>
  edge.readUInt32LE(12) + (edge.readInt32LE(20) < 0 ? APE_EDGE_BYTES : 0);

function tagBytesAtStart(head: Buffer): number {
  if (head.length < APE_EDGE_BYTES) return 0;
  if (spells(head, 0, 'ID3') && head.readUInt8(3) <= 4) return id3v2Bytes(head);
  if (spells(head, 0, 'APETAGEX')) return apeBytes(head);
  return spells(head, 0, 'TAG') ? ID3V1_BYTES : 0;
}

function tagBytesAtEnd(tail: Buffer): number {
  const endsIn = (bytes: number, text: string): boolean => spells(tail, tail.length - bytes, text);
  if (endsIn(APE_EDGE_BYTES, 'APETAGEX')) return apeBytes(tail.subarray(-APE_EDGE_BYTES));
  if (endsIn(ID3V2_EDGE_BYTES, '3DI\x04')) return id3v2Bytes(tail.subarray(-ID3V2_EDGE_BYTES));
  if (endsIn(9, 'LYRICS200')) return Number(tail.subarray(-15, -9).toString('latin1')) + 15 || 0;
  return endsIn(ID3V1_BYTES, 'TAG') ? ID3V1_BYTES : 0;
}

/** A pipe has to hold all that is looked at. */
const MAX_PIPED_ZEROS = 2 ** 16;

/** Past any tags and zero bytes at this offset. */
export async function pastFiller(source: Source, offset: number): Promise<number> {
  for (let at = offset, zeros = 0; ; ) {
    const bytes = await source.peek(at, Math.min(2 ** 16, ID3V1_BYTES + zeros));
    const first = bytes.findIndex((byte) => byte !== 0);
    const length = first < 0 ? bytes.length : first || tagBytesAtStart(bytes);
    if (length === 0 || (source.size === null && zeros > MAX_PIPED_ZEROS)) return at;
    zeros = first === 0 ? 0 : zeros + length;
    at += length;
  }
}

/** Before any tags that end at this offset. */
export async function beforeTags(source: FileSource, offset: number): Promise<number> {
  const start = Math.max(0, offset - ID3V1_BYTES);
  const length = tagBytesAtEnd(await source.peek(start, offset - start));
  return length > 0 && length <= offset ? beforeTags(source, offset - length) : offset;
}

/** GXF, TrueHD and others can begin with zeros. */
const MAX_OWN_ZEROS = 4;

/** Taggers put ID3 and APE tags round files of any format, and discs and transfers put zeros. */
export async function withoutTags(source: FileSource): Promise<FileSource> {
  const end = await beforeTags(source, source.size);
  const start = Math.min(await pastFiller(source, 0), end);
  if (start <= MAX_OWN_ZEROS) return source.slice(0, end);
  // The first box of an MP4 and the first start code of a program stream begin with zeros of their own.
  const head = await source.peek(start, 8);
  const boxAt = [1, 2, 3].find((at) => /ftyp|moov|mdat|wide|free|skip/.test(fourCc(head, at)));
  const ownZeros = boxAt ? 4 - boxAt : spells(head, 0, '\x01\xba') ? 2 : 0;
  return source.slice(Math.max(0, start - ownZeros), end);
}
