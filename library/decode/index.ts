import { basename } from 'node:path';
import {
  isMeasurableRate,
  MAX_CHANNELS,
  MAX_SAMPLE_RATE,
  MIN_SAMPLE_RATE,
  type Role,
} from '../../dsp/model/channels.ts';
import { formatDuration, formatSampleRate } from '../../dsp/model/format.ts';
import type { Format } from '../../dsp/model/readings.ts';
import { FileError } from '../errors.ts';
import { layoutName, parseLayout } from '../layout.ts';
import { type Damage, Findings } from './findings.ts';
import { type Input, openInput } from './input.ts';
import { type Member, sideBySide } from './join.ts';
import type { DecodeOptions } from './options.ts';
import { isPlainPcm, type PartOptions, partsOf } from './parts.ts';
import { readPcmHeader } from './pcm-header.ts';
import { pcmParts } from './pcm-parts.ts';
import { rolesOf } from './speakers.ts';
import { arrangeMix, siblingOf } from './split-mix.ts';
import { checkStreamNumbers, refuseAbsentStreams } from './streams.ts';
import { type Block, firstShape, inTurn, noAudio, type Shape, totalSeconds } from './track.ts';

export interface PlayOptions extends DecodeOptions, PartOptions {
  /** For a player that seeks in a file. Damage is then played through rather than refused. */
  startSeconds?: number;
  /** Called before the first samples at another rate or layout. Without it, such a change is refused. */
  onFormat?(format: Format): void;
  /** For a pipe that may never end: refuses what cannot be measured as it arrives. */
  live?: boolean;
}

/** The format is that of the first samples. */
export interface DecodedFile extends Format {
  /** Each file that is read, in the order of their channels. */
  files: string[];
  /** What the file says of its length, for showing progress. */
  expectedSeconds: number | null;
  /** What had to be assumed, in sentences for the user. It grows while `samples` is read, as `damage` does. */
  notes: string[];
  damage: Damage[];
  /**
   * Interleaved whole frames; each array is valid until the next is asked for. It can be read once, and throws
   * a FileError, at the latest at the end, if the audio turns out not to be whole.
   */
  samples: AsyncIterable<Float32Array>;
  /** Needed only if `samples` is never read. */
  close(): Promise<void>;
}

interface Track {
  seconds: number | null;
  blocks: AsyncGenerator<Block>;
}

async function openTrack(input: Input, options: PlayOptions, findings: Findings): Promise<Track> {
  const { streams, signal, startSeconds = 0 } = options;
  const { source } = input;
  if ((await source.peek(0, 1)).length === 0) throw new Error('is empty');
  if (source.size === null) {
    const header = await readPcmHeader(source);
    if (header && (await isPlainPcm(source, header))) {
      refuseAbsentStreams(1, streams);
      const seconds = header.dataBytes / header.frameBytes / header.sampleRate;
      const blocks = inTurn(pcmParts(source, header, findings), startSeconds, findings);
      return { seconds: seconds > 0 && seconds < Infinity ? seconds : null, blocks };
    }
    if (options.live)
      throw new Error('is not PCM in WAV; convert it on the way, with `ffmpeg -i SOURCE -f wav -`');
  }
  const parts = await partsOf(await input.seekable(signal), options, findings);
  return { seconds: totalSeconds(parts), blocks: inTurn(parts, startSeconds, findings) };
}

const blame = (path: string, cause: unknown): FileError =>
  cause instanceof FileError ? cause : new FileError(path, cause);

async function* monoOnly(path: string, blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
  try {
    let isEmpty = true;
    for await (const block of blocks) {
      if (block instanceof Float32Array) isEmpty = false;
      else if (block.channelCount !== 1)
        throw new Error(`has ${block.channelCount} channels; only mono files can be joined`);
      yield block;
    }
    if (isEmpty) throw noAudio();
  } catch (cause) {
    throw blame(path, cause);
  }
}

function checkLimits({ sampleRate, channelCount }: Shape): void {
  if (!isMeasurableRate(sampleRate)) {
    const [rate, lowest, highest] = [sampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE].map(formatSampleRate);
    throw new Error(`its sample rate is ${rate}; ${lowest} to ${highest} can be measured`);
  }
  if (channelCount < 1 || channelCount > MAX_CHANNELS)
    throw new Error(`has ${channelCount} channels; 1 to ${MAX_CHANNELS} can be measured`);
}

/** A chosen layout is for the parts that have so many channels. */
function formatOf(shape: Shape, chosen: Role[] | undefined, findings: Findings): Format {
  checkLimits(shape);
  const channels = chosen?.length === shape.channelCount ? chosen : rolesOf(shape, findings);
  return { sampleRate: shape.sampleRate, channels };
}

const describe = ({ sampleRate, channels }: Format): string =>
  `${layoutName(channels)} at ${formatSampleRate(sampleRate)}`;

/**
 * Opens a file, standard input as `-`, or several mono files as the channels of one programme, with no resampling,
 * mixing or gain. Problems are FileErrors.
 */
export async function decodeFile(
  path: string | readonly string[],
  options: PlayOptions = {},
): Promise<DecodedFile> {
  const { layout, streams, signal, startSeconds = 0, onFormat } = options;
  const chosen = layout === undefined ? undefined : parseLayout(layout);
  if (streams) checkStreamNumbers(streams);
  const given = [path].flat();
  const [name] = given;
  if (name === undefined || given.length > MAX_CHANNELS)
    throw new RangeError(`1 to ${MAX_CHANNELS} files can be joined, not ${given.length}`);
  const { paths: files, speakers, muddle } = chosen ? { paths: given, speakers: [] } : arrangeMix(given);
  const findings = new Findings(Boolean(options.allowDamage) || startSeconds > 0);
  const inputs: Input[] = [];
  let track: Track | undefined;

  const close = async (): Promise<void> => {
    await track?.blocks.return(undefined);
    await Promise.all(inputs.splice(0).map((input) => input.close()));
  };
  const failure = (cause: unknown): unknown => (signal?.aborted ? signal.reason : blame(name, cause));

  async function open(file: string, about: Findings): Promise<Track> {
    const input = await openInput(file);
    inputs.push(input);
    return openTrack(input, options, about);
  }

  async function openMix(): Promise<Track> {
    if (muddle) throw new Error(muddle);
    if (!chosen && speakers.length === 0)
      findings.note('The names of the files state no channels: they are joined in the order given.');
    const members: Member[] = [];
    const lengths: number[] = [];
    for (const file of files) {
      const { seconds, blocks } = await open(file, findings.about(basename(file))).catch((cause) => {
        throw blame(file, cause);
      });
      members.push({ name: basename(file), blocks: startSeconds > 0 ? blocks : monoOnly(file, blocks) });
      lengths.push(seconds ?? 0);
    }
    return { seconds: Math.max(...lengths) || null, blocks: sideBySide(members, () => speakers, findings) };
  }

  async function* samplesOf(blocks: AsyncIterable<Block>, first: Format): AsyncGenerator<Float32Array> {
    let [format, seconds] = [first, startSeconds];
    try {
      for await (const block of blocks) {
        signal?.throwIfAborted();
        if (block instanceof Float32Array) {
          seconds += block.length / format.channels.length / format.sampleRate;
          yield block;
          continue;
        }
        const next = formatOf(block, chosen, findings);
        if (next.sampleRate === format.sampleRate && next.channels.join() === format.channels.join())
          continue;
        const change = `changes from ${describe(format)} to ${describe(next)} at ${formatDuration(seconds, 1)}`;
        if (!onFormat) throw new Error(`${change}; measure the parts separately`);
        findings.note(`It ${change}.`);
        format = next;
        onFormat(format);
      }
      if (seconds === 0) throw noAudio();
    } catch (cause) {
      throw failure(cause);
    } finally {
      await close();
    }
  }

  try {
    track = files.length > 1 ? await openMix() : await open(name, findings);
    const shape = await firstShape(track.blocks);
    const { channelCount } = shape;
    checkLimits(shape);
    if (chosen && chosen.length !== channelCount)
      throw new Error(
        `has ${channelCount} channel${channelCount > 1 ? 's' : ''}, but the layout has ${chosen.length}`,
      );
    const sibling = channelCount === 1 && !chosen && (await siblingOf(name));
    if (sibling)
      findings.note(
        `It looks like one channel of a mix, with ${sibling}; pass --join and all the files to measure the mix.`,
      );
    const format = formatOf(shape, chosen, findings);
    const { notes, damage } = findings;
    const samples = samplesOf(track.blocks, format);
    return { ...format, files, expectedSeconds: track.seconds, notes, damage, samples, close };
  } catch (cause) {
    await close();
    throw failure(cause);
  }
}
