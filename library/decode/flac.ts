// RFC 9639.
import { speakersOfMask } from '../../dsp/model/speakers.ts';
import type { FlacDecoder } from '../../dsp/node/addon.ts';
import type { FileSource } from './source.ts';
import { streamPart } from './stream-part.ts';
import { pastFiller } from './tags.ts';
import type { Block, Part, Shape } from './track.ts';

interface Metadata extends Shape {
  bits: number;
  blockFrames: number;
  /** 0 where the writer did not know. */
  frames: number;
  audioStart: number;
}

/** As WAV masks, by the count of channels. A comment may state another. */
const USUAL_MASKS = [0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f];
const VORBIS_COMMENT = 4;
const STREAMINFO_END = 42;

async function readMetadata(source: FileSource): Promise<Metadata | null> {
  const head = await source.peek(0, STREAMINFO_END);
  if (head.length < STREAMINFO_END || head.indexOf('fLaC') !== 0) return null;
  const packed = head.readUInt32BE(18);
  const channelCount = ((packed >> 9) & 7) + 1;
  let mask = USUAL_MASKS[channelCount - 1] ?? 0;
  let at = 4;
  for (let isLast = false; !isLast; ) {
    const header = await source.peek(at, 4);
    if (header.length < 4) return null;
    const size = header.readUIntBE(1, 3);
    const comments =
      (header.readUInt8() & 0x7f) === VORBIS_COMMENT ? await source.peek(at + 4, size) : Buffer.alloc(0);
    mask = statedMask(comments) ?? mask;
    isLast = header.readInt8() < 0;
    at += 4 + size;
  }
  return {
    sampleRate: packed >>> 12,
    channelCount,
    speakers: speakersOfMask(mask).slice(0, channelCount),
    bits: ((packed >> 4) & 31) + 1,
    blockFrames: head.readUInt16BE(10),
    frames: head.readUIntBE(21, 5) % 2 ** 36,
    audioStart: at,
  };
}

/** Each comment follows its length. */
function statedMask(comments: Buffer): number | null {
  const found = /WAVEFORMATEXTENSIBLE_CHANNEL_MASK=/i.exec(comments.toString('latin1'));
  if (!found || found.index < 4) return null;
  const end = found.index + comments.readUInt32LE(found.index - 4);
  return Number(comments.toString('latin1', found.index + found[0].length, end));
}

const READ_BYTES = 2 ** 22;
/** What the decoder may read past the end. */
const SPARE_BYTES = 8;
const BUFFER_FRAMES = 2 ** 16;

/** Gives the samples up to anything unexpected, and returns where they end if they are as many as declared. */
async function* quickSamples(
  source: FileSource,
  metadata: Metadata,
  decode: FlacDecoder,
): AsyncGenerator<Float32Array, number | null> {
  const { channelCount, bits, blockFrames, audioStart } = metadata;
  const rateCode = ((await source.peek(audioStart + 2, 1))[0] ?? 0) & 15;
  const bytes = new Uint8Array(Math.min(READ_BYTES, source.size) + SPARE_BYTES);
  const buffer = (): Float32Array => new Float32Array(BUFFER_FRAMES * channelCount);
  // One is filled on another thread while the other is measured.
  let [filling, filled] = [buffer(), buffer()];
  let [at, position] = [audioStart, 0];
  for (let readAt = -1; readAt < at; ) {
    readAt = at;
    const end = (await source.read(at, bytes.subarray(0, -SPARE_BYTES))) + SPARE_BYTES;
    for (let frames = 0; ; ) {
      const stream = { channelCount, bits, blockFrames, rateCode, position };
      const decoding = decode(stream, bytes.subarray(at - readAt, end), filling);
      if (frames > 0) yield filled.subarray(0, frames * channelCount);
      const decoded = await decoding;
      frames = decoded.frames;
      if (frames === 0) break;
      at += decoded.bytes;
      position += frames;
      [filling, filled] = [filled, filling];
    }
  }
  return position === (metadata.frames || position) ? pastFiller(source, at) : null;
}

/** Null unless it is a FLAC file. Whatever `decode` does not get through is left to ffmpeg, and judged there. */
export async function flacPart(source: FileSource, decode?: FlacDecoder): Promise<Part | null> {
  const metadata = await readMetadata(source);
  if (!metadata) return null;
  const { sampleRate, channelCount, speakers } = metadata;
  const seconds = metadata.frames / sampleRate || null;
  const byFfmpeg = streamPart({
    ...{ pieces: [source], container: 'flac', codec: 'flac', number: 1, seconds },
    ...(seconds !== null && { slackSeconds: 1e-6, isCounted: true }),
    speakers: async (count) => (count === channelCount ? speakers : null),
  });
  if (!decode) return byFfmpeg;
  return {
    seconds,
    async *read(startSeconds, findings): AsyncGenerator<Block | number> {
      let given = 0;
      if (startSeconds === 0) {
        yield { sampleRate, channelCount, speakers };
        const quick = quickSamples(source, metadata, decode);
        let step = await quick.next();
        for (; !step.done; step = await quick.next()) {
          given += step.value.length;
          yield step.value;
        }
        const end = step.value;
        if (end !== null && end >= source.size) return;
        const joined = end !== null && (await flacPart(source.slice(end), decode));
        if (joined) {
          const after = findings.from(given / channelCount / sampleRate);
          after.noteJoin();
          return yield* joined.read(0, after);
        }
      }
      for await (const block of byFfmpeg.read(startSeconds, findings)) {
        if (!(block instanceof Float32Array)) yield block;
        else if (block.length > given) yield block.subarray(given);
        if (block instanceof Float32Array) given = Math.max(0, given - block.length);
      }
    },
  };
}
