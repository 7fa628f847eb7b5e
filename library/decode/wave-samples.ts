import { fourCc, isChunkId } from './chunks.ts';
import { type Encoding, PcmBuffer } from './pcm.ts';
import type { Source } from './source.ts';
import { MAX_STRAY_BYTES, strayAudio } from './truncation.ts';
import { shortfall, type Wave } from './wave-header.ts';

const SAMPLES_PER_READ = 2 ** 17;
const MAX_PADDING_BYTES = 7;

export async function refuseStrayAudio(source: Source, { dataStart, dataBytes }: Wave): Promise<void> {
  const dataEnd = dataStart + dataBytes;
  const rest = Buffer.alloc(MAX_STRAY_BYTES);
  if (dataEnd === Infinity || (await source.read(dataEnd, rest)) < rest.length) return;
  const next = rest.subarray(rest.findIndex((byte, index) => byte !== 0 || index === MAX_PADDING_BYTES));
  // Samples can spell a chunk's name, but seldom also a size that fits: at byte 4 in RIFF, at 16 in W64.
  const sizeFits = [4, 16].some((at) => dataEnd + next.readUInt32LE(at) <= (source.size ?? Infinity));
  const id = fourCc(next);
  // A second RIFF is another file, joined on with `cat`.
  if (!(isChunkId(id) && id !== 'RIFF' && sizeFits) && !id.startsWith('ID3')) throw strayAudio();
}

/** The same file without its first seconds. */
export function skipInto(wave: Wave, seconds: number): Wave {
  const skipped = Math.min(wave.dataBytes, Math.round(seconds * wave.sampleRate) * wave.frameBytes);
  return { ...wave, dataStart: wave.dataStart + skipped, dataBytes: wave.dataBytes - skipped };
}

/** Interleaved whole frames, each array valid until the next is asked for. */
export async function* waveSamples(
  source: Source,
  wave: Wave,
  encoding: Encoding,
): AsyncGenerator<Float32Array> {
  const { channelCount, frameBytes, dataStart, dataBytes } = wave;
  const capacity = Math.floor(SAMPLES_PER_READ / channelCount) * channelCount;
  const buffer = new PcmBuffer(encoding, frameBytes / channelCount, capacity);
  const readFrom = (done: number): Promise<number> => {
    const reading = source.read(
      dataStart + done,
      buffer.bytes.subarray(0, Math.min(buffer.bytes.length, dataBytes - done)),
    );
    // It may fail before it is awaited, or never be awaited.
    reading.catch(() => {});
    return reading;
  };

  let done = 0;
  for (let reading = readFrom(0), more = true; more; ) {
    const count = await reading;
    done += count;
    more = count === buffer.bytes.length;
    const samples = buffer.samples(Math.floor(count / frameBytes) * channelCount);
    // The next bytes arrive while these samples are measured.
    if (more) reading = readFrom(done);
    if (samples.length > 0) yield samples;
  }

  if (done === dataBytes) return refuseStrayAudio(source, wave);
  const endsOnPadding = done % frameBytes === 1 && done % 2 === 0 && frameBytes % 2 === 1;
  if (dataBytes !== Infinity || (done % frameBytes !== 0 && !endsOnPadding)) throw shortfall(wave, done);
}
