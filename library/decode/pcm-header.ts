// The headers of WAV, BWF, RF64, BW64, W64, AIFF and CAF files.
import { speakersOfMask } from '../../dsp/model/speakers.ts';
import {
  AIFF,
  CAF,
  type Chunk,
  type ChunkStyle,
  chunksOf,
  fourCc,
  isChunkId,
  pastChunk,
  RIFF,
  WAVE64,
} from './chunks.ts';
import { coreAudioSpeakers } from './core-audio.ts';
import { truncated } from './findings.ts';
import { type Encoding, encodingNamed } from './pcm.ts';
import type { Source } from './source.ts';
import { AMBISONIC } from './speakers.ts';
import type { Shape } from './track.ts';
import { admSpeakers, ixmlSpeakers } from './wave-speakers.ts';

interface SampleFormat extends Shape {
  /** Null for anything but plain PCM. */
  encoding: Encoding | null;
  isBigEndian: boolean;
  frameBytes: number;
}

export interface PcmHeader extends SampleFormat {
  style: ChunkStyle;
  dataStart: number;
  /** Infinity where the writer did not know the length. */
  dataBytes: number;
}

/** The content of a chunk; empty if there is none. */
type Contents = (id: string) => Buffer;

const WAVE_KINDS: Record<number, string> = { 1: 'int', 3: 'float' };
const EXTENSIBLE = 0xfffe;
const B_FORMAT_GUID = '2107d3118644c8c1ca000000';

/** Browser recorders declare twice the room that their 16-bit samples take. Room that is spare holds only a sign. */
function fillsEveryWord(audio: Buffer): boolean {
  const filled = new Set<number>();
  for (let at = 0; at + 2 <= audio.length; at += 2)
    if (![0, -1].includes(audio.readInt16LE(at))) filled.add(at % 4);
  return filled.size === 2;
}

async function waveFormat(content: Contents, opening: () => Promise<Buffer>): Promise<SampleFormat | null> {
  const bytes = content('fmt ');
  if (bytes.length < 16) return null;
  const extensible = bytes.readUInt16LE(0) === EXTENSIBLE && bytes.length >= 26;
  const [channelCount, declaredBytes] = [bytes.readUInt16LE(2), bytes.readUInt16LE(12)];
  const kind = WAVE_KINDS[bytes.readUInt16LE(extensible ? 24 : 0)];
  const bits = Math.ceil(bytes.readUInt16LE(14) / 8) * 8;
  const isOverstated = bits === 16 && declaredBytes === 4 * channelCount && fillsEveryWord(await opening());
  const frameBytes = isOverstated ? declaredBytes / 2 : declaredBytes;
  const room = (frameBytes * 8) / channelCount;
  const encoding = encodingNamed(`${bits === 8 ? 'u' : ''}${kind}${bits}${room > bits ? `in${room}` : ''}`);
  if (kind && channelCount > 0 && room > bits && !encoding)
    throw new Error(`holds ${bits}-bit samples in ${room} bits, which cannot be read`);
  const masked = speakersOfMask(extensible ? bytes.readUInt32LE(20) : 0).slice(0, channelCount);
  return {
    encoding: room >= bits ? encoding : null,
    isBigEndian: false,
    sampleRate: bytes.readUInt32LE(4),
    channelCount,
    frameBytes,
    // A mask cannot state any order but its own, and many writers put one that only fits the count.
    speakers:
      bytes.toString('hex', 28, 40) === B_FORMAT_GUID
        ? [AMBISONIC]
        : (admSpeakers(content('chna'), channelCount) ??
          ixmlSpeakers(content('iXML'), channelCount) ??
          masked),
  };
}

function aiffFormat(content: Contents): SampleFormat | null {
  const bytes = content('COMM');
  if (bytes.length < 18) return null;
  const compression = fourCc(bytes, 18).toLowerCase();
  const [, kind = '', namedBits] = /^(?:(fl|in)(\d\d)|none|twos|sowt|)$/.exec(compression) ?? [0, 'other'];
  const [channelCount, bits] = [
    bytes.readUInt16BE(0),
    Number(namedBits ?? Math.ceil(bytes.readUInt16BE(6) / 8) * 8),
  ];
  return {
    encoding: kind === 'other' ? null : encodingNamed(`${kind === 'fl' ? 'float' : 'int'}${bits}`),
    isBigEndian: compression !== 'sowt',
    // An 80-bit float, whose mantissa has no hidden bit.
    sampleRate: Math.round(bytes.readUInt32BE(10) * 2 ** (bytes.readUInt16BE(8) - 16_383 - 31)),
    channelCount,
    frameBytes: (channelCount * bits) / 8,
    speakers: coreAudioSpeakers(content('CHAN'), false),
  };
}

function cafFormat(content: Contents): SampleFormat | null {
  const bytes = content('desc');
  if (bytes.length < 32) return null;
  const [flags = 0, frameBytes = 0, , channelCount = 0, bits = 0] = [12, 16, 20, 24, 28].map((at) =>
    bytes.readUInt32BE(at),
  );
  const isPcm = fourCc(bytes, 8) === 'lpcm';
  if (isPcm && frameBytes * 8 !== channelCount * bits)
    throw new Error(
      `holds ${bits}-bit samples in ${(frameBytes * 8) / channelCount} bits, which cannot be read`,
    );
  return {
    encoding: isPcm ? encodingNamed(`${flags & 1 ? 'float' : 'int'}${bits}`) : null,
    isBigEndian: !(flags & 2),
    sampleRate: Math.round(bytes.readDoubleBE(0)),
    channelCount,
    frameBytes,
    speakers: coreAudioSpeakers(content('chan'), content('info').includes('Lavf')),
  };
}

interface Family {
  signature: RegExp;
  style: ChunkStyle;
  firstChunk: number;
  audioId: string;
  /** The bytes of the audio's chunk before the samples, from the first four of them. */
  preamble(opening: Buffer): number;
  format(
    content: Contents,
    opening: () => Promise<Buffer>,
  ): SampleFormat | null | Promise<SampleFormat | null>;
}

const WAVE = { audioId: 'data', preamble: () => 0, format: waveFormat };

const FAMILIES: Family[] = [
  { ...WAVE, signature: /^(RIFF|RF64|BW64).{4}WAVE/s, style: RIFF, firstChunk: 12 },
  { ...WAVE, signature: /^riff.{20}wave/s, style: WAVE64, firstChunk: 40 },
  {
    signature: /^FORM.{4}AIF[FC]/s,
    style: AIFF,
    firstChunk: 12,
    audioId: 'SSND',
    preamble: (opening) => 8 + (opening.length < 4 ? 0 : opening.readUInt32BE()),
    format: aiffFormat,
  },
  { signature: /^caff/, style: CAF, firstChunk: 8, audioId: 'data', preamble: () => 4, format: cafFormat },
];

const DESCRIBING_CHUNKS = /fmt |ds64|chna|iXML|COMM|CHAN|desc|chan|info/;
export const MAX_DESCRIPTION_BYTES = 2 ** 20;
const OPENING_BYTES = 2 ** 17;
/** Before the audio, chunks may have any name, and zeros are empty ones. This many of them are no header. */
const MAX_ODD_CHUNKS = 2 ** 10;

/** Programs that write to a pipe declare a length at or near the largest that they can. sox's is the first. */
const isPlaceholder = (bytes: number, is64Bit: boolean): boolean =>
  is64Bit
    ? bytes > 2 ** 53
    : [0x7f000000, 2 ** 31, 2 ** 32].some((limit) => Math.abs(bytes - limit) <= 2 ** 16);

/** Null if no such file begins here, or if a pipe has its format after its audio. */
export async function readPcmHeader(source: Source, offset = 0): Promise<PcmHeader | null> {
  const magic = (await source.peek(offset, 40)).toString('latin1');
  // ffmpeg 5.1 takes its samples for little-endian, which gives loud noise.
  if (magic.startsWith('RIFX')) throw new Error('is a big-endian WAV (RIFX), which cannot be read');
  const family = FAMILIES.find(({ signature }) => signature.test(magic));
  if (!family) return null;
  const { style, audioId } = family;

  const contents = new Map<string, Buffer>();
  const content: Contents = (id) => contents.get(id) ?? Buffer.alloc(0);
  const readUpToAudio = async (from: number, oddChunks = 0): Promise<Chunk | undefined> => {
    let odd = 0;
    const isId = (id: string): boolean => isChunkId(id) || odd++ < oddChunks;
    for await (const chunk of chunksOf(source, style, from, Infinity, isId)) {
      if (chunk.id === audioId) return chunk;
      if (DESCRIBING_CHUNKS.test(chunk.id) && !contents.has(chunk.id))
        contents.set(chunk.id, await source.peek(chunk.start, Math.min(chunk.size, MAX_DESCRIPTION_BYTES)));
    }
    return undefined;
  };

  const audio = await readUpToAudio(offset + family.firstChunk, MAX_ODD_CHUNKS);
  if (!audio) throw new Error(truncated('the header is incomplete'));
  const hasLongSize = content('ds64').length >= 16;
  if (hasLongSize) audio.size = Number(content('ds64').readBigUInt64LE(8));
  const available = source.size === null ? 0 : source.size - audio.start;
  if (audio.size < available) await readUpToAudio(pastChunk(audio, style));
  const format = await family.format(content, () =>
    source.peek(audio.start, Math.min(audio.size || Infinity, OPENING_BYTES)),
  );
  const preamble = family.preamble(await source.peek(audio.start, 4));
  const isUnknown = audio.size > available && isPlaceholder(audio.size, hasLongSize || style.headerBytes > 8);
  const dataBytes = isUnknown ? Infinity : Math.max(0, audio.size - preamble);
  return format && { ...format, style, dataStart: audio.start + preamble, dataBytes };
}

/** The sync words of IEC 61937, and of DTS in 16 and in 14 bits. */
const BITSTREAM_MARKS = ['72f81f4e', 'fe7f0180', 'ff1f00e8'];

/** AC-3 and DTS can pose as 16-bit PCM, and would measure as loud noise. */
export async function mayHoldBitstream(source: Source, header: PcmHeader): Promise<boolean> {
  if (header.encoding !== 'int16' || header.channelCount !== 2 || header.isBigEndian) return false;
  const opening = await source.peek(header.dataStart, 2 ** 15);
  return BITSTREAM_MARKS.some((mark) => opening.includes(mark, 0, 'hex'));
}
