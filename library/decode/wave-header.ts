import { formatDuration } from '../../dsp/model/format.ts';
import { chunksOf, fourCc, RIFF, WAVE64 } from './chunks.ts';
import { type Encoding, isEncoding } from './pcm.ts';
import type { Source } from './source.ts';
import { MAX_STRAY_BYTES, truncated } from './truncation.ts';

/** The header of a WAV, BWF, RF64, BW64 or W64 file. */
export interface Wave {
  /** Null for anything but plain PCM. */
  encoding: Encoding | null;
  sampleRate: number;
  channelCount: number;
  channelMask: number;
  frameBytes: number;
  dataStart: number;
  /** Infinity where the writer did not know the length. */
  dataBytes: number;
}

type WaveFormat = Omit<Wave, 'dataStart' | 'dataBytes'>;

const FORMAT_KINDS: Record<number, string> = { 1: 'int', 3: 'float' };
const EXTENSIBLE = 0xfffe;

function parseFormat(bytes: Buffer): WaveFormat {
  if (bytes.length < 16) throw truncated('the header is incomplete');
  const extensible = bytes.readUInt16LE(0) === EXTENSIBLE && bytes.length >= 26;
  const [channelCount, frameBytes] = [bytes.readUInt16LE(2), bytes.readUInt16LE(12)];
  const sampleBytes = Math.ceil(bytes.readUInt16LE(14) / 8);
  const name = `${FORMAT_KINDS[bytes.readUInt16LE(extensible ? 24 : 0)]}${sampleBytes * 8}`;
  return {
    encoding: isEncoding(name) && frameBytes === sampleBytes * channelCount ? name : null,
    sampleRate: bytes.readUInt32LE(4),
    channelCount,
    channelMask: extensible ? bytes.readUInt32LE(20) : 0,
    frameBytes,
  };
}

/** Programs that write to a pipe declare a length at or just under the largest that they can. */
function isPlaceholder(declared: number, sizeBits: number, available: number | null): boolean {
  if (sizeBits === 64) return declared > 2 ** 53;
  const nearLimit = [2 ** 31, 2 ** 32].some((limit) => declared <= limit && declared >= limit - 2 ** 16);
  return nearLimit && (available === null || available < declared || available > declared + MAX_STRAY_BYTES);
}

/** Null if this is not a wave file, or has its format after its audio. */
export async function readWaveHeader(source: Source): Promise<Wave | null> {
  const magic = await source.peek(0, 40);
  // ffmpeg 5.1 takes its samples for little-endian, which gives loud noise.
  if (fourCc(magic) === 'RIFX') throw new Error('is a big-endian WAV (RIFX), which cannot be read');
  const isWave64 = fourCc(magic) === 'riff' && fourCc(magic, 24) === 'wave';
  if (!isWave64 && !(/RIFF|RF64|BW64/.test(fourCc(magic)) && fourCc(magic, 8) === 'WAVE')) return null;

  let format: WaveFormat | undefined;
  let longSize: number | undefined;
  for await (const { id, start, size } of chunksOf(source, isWave64 ? WAVE64 : RIFF, isWave64 ? 40 : 12)) {
    if (id === 'fmt ') format = parseFormat(await source.peek(start, Math.min(size, 40)));
    if (id === 'ds64') {
      const sizes = await source.peek(start, 16);
      if (sizes.length === 16) longSize = Number(sizes.readBigUInt64LE(8));
    }
    if (id !== 'data') continue;
    if (!format) return null;
    const declared = longSize ?? size;
    const available = source.size === null ? null : source.size - start;
    const unknown =
      declared === 0
        ? !/LIST|list|id3 |ID3 |JUNK|junk|bext|iXML|axml|cue /.test(fourCc(await source.peek(start, 4)))
        : isPlaceholder(declared, isWave64 || longSize !== undefined ? 64 : 32, available);
    const wave = { ...format, dataStart: start, dataBytes: unknown ? Infinity : declared };
    if (!unknown && available !== null && available < declared) throw shortfall(wave, available);
    return wave;
  }
  const fileBytes = isWave64 ? Number(magic.readBigUInt64LE(16)) : magic.readUInt32LE(4) + 8;
  if (source.size !== null && source.size < fileBytes) throw truncated('the header is incomplete');
  return null;
}

export function shortfall({ encoding, dataBytes, frameBytes, sampleRate }: Wave, foundBytes: number): Error {
  if (dataBytes === Infinity) return truncated('it ends in the middle of a frame');
  if (!encoding) return truncated(`${dataBytes - foundBytes} bytes are missing`);
  const length = (bytes: number): string => formatDuration(bytes / frameBytes / sampleRate, 3);
  return truncated(`it ends after ${length(foundBytes)} of ${length(dataBytes)}`);
}

/** The sync words of IEC 61937, and of DTS in 16 and in 14 bits. */
const BITSTREAM_MARKS = ['72f81f4e', 'fe7f0180', 'ff1f00e8'];

/** AC-3 and DTS can pose as 16-bit PCM, and would measure as loud noise. */
export async function mayHoldBitstream(
  source: Source,
  { encoding, channelCount, dataStart }: Wave,
): Promise<boolean> {
  if (encoding !== 'int16' || channelCount !== 2) return false;
  const opening = await source.peek(dataStart, 2 ** 15);
  return BITSTREAM_MARKS.some((mark) => opening.includes(mark, 0, 'hex'));
}
