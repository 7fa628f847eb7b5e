import {
  isMeasurableRate,
  MAX_CHANNELS,
  MAX_SAMPLE_RATE,
  MIN_SAMPLE_RATE,
  type Role,
} from '../../dsp/model/channels.ts';
import { formatSampleRate } from '../../dsp/model/format.ts';
import type { Format } from '../../dsp/model/readings.ts';
import { rolesOfSpeakers, speakersOfMask } from '../../dsp/model/speakers.ts';
import { FileError } from '../errors.ts';
import { type Layout, parseLayout, usualLayout } from '../layout.ts';
import { settleRearPair } from './core-audio.ts';
import { ffmpegSamples, totalChannels } from './ffmpeg.ts';
import { type Input, openInput } from './input.ts';
import { probe } from './probe.ts';
import { checkStreamNumbers, chooseStreams, noSuchStream } from './streams.ts';
import { mayHoldBitstream, readWaveHeader } from './wave-header.ts';
import { refuseStrayAudio, skipInto, waveSamples } from './wave-samples.ts';

export interface DecodeOptions {
  /** Overrides the file's own. */
  layout?: Layout;
  /** Audio streams to join as channels, counted from 1. Needed when the file has several. */
  streams?: readonly number[];
  signal?: AbortSignal;
  /** For a player that seeks in a file. Damage is then played through rather than refused. */
  startSeconds?: number;
}

export interface DecodedFile extends Format {
  /** What the file says of its length, for showing progress. */
  expectedSeconds: number | null;
  /** What had to be assumed, in sentences for the user. */
  notes: string[];
  /**
   * Interleaved whole frames; each array is valid until the next is asked for. It can be read once, and throws
   * a FileError at the end if the audio turns out not to be whole.
   */
  samples: AsyncIterable<Float32Array>;
  /** Needed only if `samples` is never read. */
  close(): Promise<void>;
}

interface Audio {
  sampleRate: number;
  channelCount: number;
  speakers: string[];
  expectedSeconds: number | null;
  samples: AsyncIterable<Float32Array>;
}

/** PCM in a wave file is read here, since starting ffmpeg and piping from it costs more than the meters do. */
async function openAudio(input: Input, options: DecodeOptions): Promise<Audio> {
  const { streams: numbers, signal, startSeconds = 0 } = options;
  const { source } = input;
  if ((await source.peek(0, 1)).length === 0) throw new Error('is empty');
  const wave = await readWaveHeader(source);
  if (wave?.encoding && !(await mayHoldBitstream(source, wave))) {
    const absent = numbers?.find((number) => number > 1);
    if (absent) throw noSuchStream(absent, 1);
    return {
      ...wave,
      speakers: speakersOfMask(wave.channelMask).slice(0, wave.channelCount),
      expectedSeconds:
        wave.dataBytes === Infinity ? null : wave.dataBytes / wave.frameBytes / wave.sampleRate,
      samples: waveSamples(source, skipInto(wave, startSeconds), wave.encoding),
    };
  }

  const file = await input.seekable(signal);
  // The length of a pipe is known only now.
  const stored = wave && (await readWaveHeader(file.source));
  if (stored) await refuseStrayAudio(file.source, stored);
  const probed = await probe(file);
  const streams = chooseStreams(probed.streams, numbers);
  const speakers = settleRearPair(streams.flatMap((stream) => stream.speakers));
  // Joined streams often all call themselves mono, or all stereo, which says nothing of the whole.
  const labelsDiffer = streams.length === 1 || new Set(speakers).size === totalChannels(streams);
  return {
    sampleRate: streams[0]?.sampleRate ?? 0,
    channelCount: totalChannels(streams),
    speakers: labelsDiffer ? speakers : [],
    expectedSeconds: streams[0]?.seconds ?? null,
    samples: ffmpegSamples(file.path, probed, streams, startSeconds),
  };
}

function checkLimits({ sampleRate, channelCount }: Audio): void {
  if (!isMeasurableRate(sampleRate)) {
    const [rate, lowest, highest] = [sampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE].map(formatSampleRate);
    throw new Error(`its sample rate is ${rate}; ${lowest} to ${highest} can be measured`);
  }
  if (channelCount < 1 || channelCount > MAX_CHANNELS)
    throw new Error(`has ${channelCount} channels; 1 to ${MAX_CHANNELS} can be measured`);
}

function assignRoles(
  { channelCount, speakers }: Audio,
  chosen?: Role[],
): Pick<DecodedFile, 'channels' | 'notes'> {
  if (chosen && chosen.length !== channelCount)
    throw new Error(
      `has ${channelCount} channel${channelCount > 1 ? 's' : ''}, but the layout has ${chosen.length}`,
    );
  if (chosen) return { channels: chosen, notes: [] };
  const advice = 'pass --layout if that is wrong.';
  if (channelCount > 1 && speakers.length === channelCount) {
    const holdsDownmix = channelCount > 2 && speakers.includes('DL');
    const notes = holdsDownmix ? [`Its stereo downmix is counted with the other channels; ${advice}`] : [];
    return { channels: rolesOfSpeakers(speakers), notes };
  }
  // A mask may name only the first channels, as for 5.1 with a stereo pair after it.
  if (speakers.length > 2 && speakers.length < channelCount)
    return {
      channels: rolesOfSpeakers(Array.from({ length: channelCount }, (_, index) => speakers[index] ?? '')),
      notes: [
        `Its layout names ${speakers.length} of its ${channelCount} channels: the rest weigh 1; ${advice}`,
      ],
    };
  const channels = usualLayout(channelCount);
  const assumed = channels.includes('X') ? 'equal weights' : channels.join(' ');
  const notes =
    channelCount > 2
      ? [`No layout is stated for its ${channelCount} channels: assumed ${assumed}; ${advice}`]
      : [];
  return { channels, notes };
}

/** Opens a file, or standard input as `-`, with no resampling, mixing or gain. Problems are FileErrors. */
export async function decodeFile(path: string, options: DecodeOptions = {}): Promise<DecodedFile> {
  const { layout, streams, signal } = options;
  const chosen = layout === undefined ? undefined : parseLayout(layout);
  if (streams) checkStreamNumbers(streams);
  let input: Input | undefined;
  const close = async (): Promise<void> => input?.close();
  const failure = (cause: unknown): unknown => (signal?.aborted ? signal.reason : new FileError(path, cause));

  async function* guarded(chunks: AsyncIterable<Float32Array>): AsyncGenerator<Float32Array> {
    try {
      let empty = true;
      for await (const samples of chunks) {
        signal?.throwIfAborted();
        empty = false;
        yield samples;
      }
      if (empty && !options.startSeconds) throw new Error('is empty: it has a header but no audio');
    } catch (cause) {
      throw failure(cause);
    } finally {
      await close();
    }
  }

  try {
    input = await openInput(path);
    const audio = await openAudio(input, options);
    checkLimits(audio);
    const { sampleRate, expectedSeconds } = audio;
    return {
      sampleRate,
      ...assignRoles(audio, chosen),
      expectedSeconds,
      samples: guarded(audio.samples),
      close,
    };
  } catch (cause) {
    await close();
    throw failure(cause);
  }
}
