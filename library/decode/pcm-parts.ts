import { formatDuration } from '../../dsp/model/format.ts';
import type { Chunk } from './chunks.ts';
import { BROKEN_ENDS, type Findings, truncated } from './findings.ts';
import { PcmBuffer } from './pcm.ts';
import { STRAY_NOTE, type Stretch, stretchesOf, trailerBytes } from './pcm-extent.ts';
import { MAX_DESCRIPTION_BYTES, type PcmHeader } from './pcm-header.ts';
import type { Source } from './source.ts';
import type { Block, Part } from './track.ts';
import { admSpeakers, ixmlSpeakers } from './wave-speakers.ts';

const SAMPLES_PER_READ = 2 ** 17;
const MAX_PIPED_TRAILER_BYTES = 2 ** 12;

async function* readStretch(
  source: Source,
  stretch: Stretch,
  startSeconds: number,
  findings: Findings,
): AsyncGenerator<Block> {
  const { encoding, sampleRate, channelCount, speakers, frameBytes, dataStart, dataBytes } = stretch;
  if (!encoding) throw new Error('a compressed file is joined on to its PCM; measure the two separately');
  const secondsOf = (bytes: number): number => bytes / frameBytes / sampleRate;
  const cutAt = (bytes: number): string => {
    const [found, declared] = [bytes, dataBytes].map((length) => formatDuration(secondsOf(length), 3));
    return truncated(`it ends after ${found} of ${declared}`);
  };
  const wanted = dataBytes - (dataBytes % frameBytes || 0);
  const available = Math.max(0, (source.size ?? Infinity) - dataStart);
  if (available < wanted) findings.foresee(cutAt(available));
  if (stretch.isStray) findings.note(STRAY_NOTE);
  yield { sampleRate, channelCount, speakers };

  const capacity = Math.floor(SAMPLES_PER_READ / channelCount) * channelCount;
  const buffer = new PcmBuffer(encoding, frameBytes / channelCount, stretch.isBigEndian, capacity);
  const readFrom = (done: number): Promise<number> => {
    const into = buffer.bytes.subarray(0, Math.min(buffer.bytes.length, wanted - done));
    const reading = source.read(dataStart + done, into, frameBytes);
    // It may fail before it is awaited, or never be awaited.
    reading.catch(() => {});
    return reading;
  };

  let done = Math.min(wanted, Math.round(startSeconds * sampleRate) * frameBytes);
  let trailer = 0;
  for (let reading = readFrom(done), count = await reading; count > 0; count = await reading) {
    done += count;
    // GStreamer closes a pipe of no stated length with its tags, which would measure as a click.
    const tail = Buffer.from(buffer.bytes.buffer, 0, count).subarray(-MAX_PIPED_TRAILER_BYTES);
    trailer = wanted === Infinity ? trailerBytes(tail, stretch.style) : 0;
    const samples = buffer.samples(Math.floor((count - trailer) / frameBytes) * channelCount);
    // The next bytes arrive while these samples are measured.
    reading = readFrom(done);
    if (samples.length > 0) yield samples;
  }

  if (done < wanted && wanted !== Infinity) findings.lose(secondsOf(done), secondsOf(wanted), cutAt(done));
  const length = dataBytes === Infinity ? done - trailer : stretch.isStray ? dataBytes : 0;
  const endsOnPadding = length % frameBytes === 1 && frameBytes % 2 === 1;
  if (length % frameBytes > 0 && !endsOnPadding) findings.note(BROKEN_ENDS);
}

/** PCM is read here, since starting ffmpeg and piping from it costs more than the meters do. */
export async function* pcmParts(source: Source, header: PcmHeader, findings: Findings): AsyncGenerator<Part> {
  const noteLateRoles = async ({ id, start, size }: Chunk): Promise<void> => {
    const read = { iXML: ixmlSpeakers, chna: admSpeakers }[id];
    if (!read || source.size !== null) return;
    const stated = read(await source.peek(start, Math.min(size, MAX_DESCRIPTION_BYTES)), header.channelCount);
    if (stated && header.channelCount > 2 && stated.join() !== header.speakers.join())
      findings.note(
        'Its channels are named after its audio, too late for a pipe: name the file, or pass --layout.',
      );
  };
  for await (const stretch of stretchesOf(source, header, noteLateRoles))
    yield {
      seconds:
        stretch.dataBytes === Infinity ? null : stretch.dataBytes / stretch.frameBytes / stretch.sampleRate,
      continues: stretch.isStray,
      read: (startSeconds, findings) => readStretch(source, stretch, startSeconds, findings),
    };
}
