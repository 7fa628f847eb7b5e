// Where the audio of a PCM file really ends. A recorder that crashed, or wrote past 4 GB, leaves a stale length.
import { type Chunk, type ChunkStyle, chunksOf, fourCc, isChunkId, pastChunk } from './chunks.ts';
import { type PcmHeader, readPcmHeader } from './pcm-header.ts';
import type { Source } from './source.ts';
import { pastFiller } from './tags.ts';

export interface Stretch extends PcmHeader {
  /** The header's length leaves it out. */
  isStray?: boolean;
}

const USUAL_CHUNKS = /LIST|list|id3 |ID3 |JUNK|junk|bext|iXML|axml|chna|cue |smpl|cart|MARK|ANNO|info/g;
const MAX_TRAILER_BYTES = 2 ** 18;
const MAX_PIPED_CHUNK_BYTES = 2 ** 24;
/** Fewer bytes than this are a writer's litter, which would measure as a click. */
const MAX_LITTER_BYTES = 2 ** 10;

/** Samples can spell a name, but not also a size that leads to another name or to the end. */
async function chunkAt(source: Source, style: ChunkStyle, offset: number): Promise<Chunk | null> {
  for await (const chunk of chunksOf(source, style, offset)) {
    if (chunk.id.match(USUAL_CHUNKS)) return chunk;
    if (source.size === null && chunk.size > MAX_PIPED_CHUNK_BYTES) break;
    const reachesEnd = (await source.peek(chunk.start + chunk.size - 1, 1)).length > 0;
    const next = await source.peek(await pastFiller(source, chunk.start + chunk.size), MAX_LITTER_BYTES);
    return reachesEnd && (next.length < MAX_LITTER_BYTES || isChunkId(fourCc(next))) ? chunk : null;
  }
  return null;
}

/** UTF-8, whose last letter may be cut. Quiet 8-bit samples can be printable too, but have no spaces or brackets. */
function isText(bytes: Buffer): boolean {
  const text = bytes.toString().slice(0, -1);
  return !/[^\P{Cc}\s]|\uFFFD/u.test(text) && /[\s<"]/.test(text);
}

type OnChunk = (chunk: Chunk) => Promise<void>;

/** Another file, more audio, or nothing but chunks, tags and padding. */
async function whatFollows(
  source: Source,
  header: PcmHeader,
  onChunk?: OnChunk,
): Promise<PcmHeader | 'audio' | null> {
  const end = header.dataStart + header.dataBytes;
  for (let at = end, seenChunk = false; ; seenChunk = true) {
    at = await pastFiller(source, at);
    const another = await readPcmHeader(source, at);
    if (another) return another;
    // The byte that pads an odd length is not always zero.
    const chunk =
      (await chunkAt(source, header.style, at)) ??
      (at === end && header.dataBytes % 2 === 1 ? await chunkAt(source, header.style, at + 1) : null);
    if (chunk && chunk.size !== Infinity) {
      await onChunk?.(chunk);
      at = chunk.start + chunk.size;
      continue;
    }
    const opening = await source.peek(at, MAX_LITTER_BYTES);
    return seenChunk || opening.length < MAX_LITTER_BYTES || isText(opening) ? null : 'audio';
  }
}

/** The length of any chunks that end exactly where these bytes do. */
export function trailerBytes(tail: Buffer, style: ChunkStyle): number {
  for (const { index } of tail.toString('latin1').matchAll(USUAL_CHUNKS))
    for (let at = index; at + style.headerBytes <= tail.length; ) {
      const chunk = style.describe(tail.subarray(at), at);
      if (!isChunkId(chunk.id) || chunk.size < 0 || chunk.start + chunk.size > tail.length) break;
      at = pastChunk(chunk, style);
      if (at >= tail.length) return tail.length - index;
    }
  return 0;
}

/** Audio of no stated length runs up to any chunks that close the file. */
async function toTheEnd(source: Source, stretch: Stretch): Promise<Stretch> {
  if (source.size === null) return stretch;
  const from = Math.max(stretch.dataStart, source.size - MAX_TRAILER_BYTES);
  const end = source.size - trailerBytes(await source.peek(from, MAX_TRAILER_BYTES), stretch.style);
  return { ...stretch, dataBytes: Math.max(0, end - stretch.dataStart) };
}

/** From a pipe, each must be read before the next is asked for. `onChunk` gets those that follow the audio. */
export async function* stretchesOf(
  source: Source,
  first: PcmHeader,
  onChunk?: OnChunk,
): AsyncGenerator<Stretch> {
  for (let header = first; ; ) {
    if (header.dataBytes === Infinity)
      return yield await toTheEnd(source, { ...header, isStray: source.size !== null });
    yield header;
    const next = await whatFollows(source, header, onChunk);
    if (next === null) return;
    if (next === 'audio') {
      const dataStart = header.dataStart + header.dataBytes - (header.dataBytes % header.frameBytes);
      return yield await toTheEnd(source, { ...header, dataStart, dataBytes: Infinity, isStray: true });
    }
    header = next;
  }
}

export const STRAY_NOTE = 'Its header does not give its true length: all of its audio is measured.';
