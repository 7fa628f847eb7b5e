import type { Source } from './source.ts';

/** A chunk of a RIFF, AIFF or CAF file, or a box of a QuickTime file. */
export interface Chunk {
  id: string;
  /** Where the content begins. */
  start: number;
  /** Of the content, as declared. Infinity runs to the end of the file. */
  size: number;
}

export interface ChunkStyle {
  headerBytes: number;
  /** Content is padded to a multiple of this. */
  alignment: number;
  describe(header: Buffer, offset: number): Chunk;
}

export const fourCc = (bytes: Buffer, offset = 0): string => bytes.toString('latin1', offset, offset + 4);

export const RIFF: ChunkStyle = {
  headerBytes: 8,
  alignment: 2,
  describe: (header, offset) => ({ id: fourCc(header), start: offset + 8, size: header.readUInt32LE(4) }),
};

/** Each GUID begins with the four letters of its RIFF twin. */
export const WAVE64: ChunkStyle = {
  headerBytes: 24,
  alignment: 8,
  describe: (header, offset) => ({
    id: fourCc(header),
    start: offset + 24,
    size: Number(header.readBigUInt64LE(16)) - 24,
  }),
};

export const AIFF: ChunkStyle = {
  ...RIFF,
  describe: (header, offset) => ({ id: fourCc(header), start: offset + 8, size: header.readUInt32BE(4) }),
};

export const CAF: ChunkStyle = {
  headerBytes: 12,
  alignment: 1,
  describe(header, offset) {
    const size = Number(header.readBigInt64BE(4));
    return { id: fourCc(header), start: offset + 12, size: size < 0 ? Infinity : size };
  },
};

export const QUICKTIME: ChunkStyle = {
  headerBytes: 8,
  alignment: 1,
  describe(header, offset) {
    const [id, size] = [fourCc(header, 4), header.readUInt32BE()];
    if (size !== 1) return { id, start: offset + 8, size: size === 0 ? Infinity : size - 8 };
    return { id, start: offset + 16, size: header.length < 16 ? 0 : Number(header.readBigUInt64BE(8)) - 16 };
  },
};

export const isChunkId = (id: string): boolean => /^[ -~©]{4}$/.test(id);

export const pastChunk = ({ start, size }: Chunk, { alignment }: ChunkStyle): number =>
  start + Math.ceil(size / alignment) * alignment;

/** The chunks from `offset` on, up to `end` or to the first bytes that are not a chunk. */
export async function* chunksOf(
  source: Source,
  style: ChunkStyle,
  offset: number,
  end = Infinity,
  isId = isChunkId,
): AsyncGenerator<Chunk> {
  for (let at = offset; at < end; ) {
    const header = await source.peek(at, Math.max(style.headerBytes, 16));
    if (header.length < style.headerBytes) return;
    const chunk = style.describe(header, at);
    if (!isId(chunk.id) || chunk.size < 0) return;
    yield chunk;
    at = pastChunk(chunk, style);
  }
}
