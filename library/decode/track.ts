import type { Findings } from './findings.ts';

/** What a file says of the samples that follow. */
export interface Shape {
  sampleRate: number;
  channelCount: number;
  /** By the names of dsp/model/speakers.ts, in the order decoded; empty where the file does not say. */
  speakers: string[];
}

/** A Shape comes first. Samples are interleaved whole frames, valid until the next block is asked for. */
export type Block = Shape | Float32Array;

/** A stretch of a programme that is decoded in one go. */
export interface Part {
  /** Null where the file does not say. */
  seconds: number | null;
  /** It goes on from the part before, and is not another recording. */
  continues?: boolean;
  /** A number stands for so many seconds of silence. */
  read(startSeconds: number, findings: Findings): AsyncIterable<Block | number>;
}

const BUFFER_SAMPLES = 2 ** 16;

function* silence(seconds: number, { sampleRate, channelCount }: Shape): Generator<Float32Array> {
  const zeros = new Float32Array(BUFFER_SAMPLES - (BUFFER_SAMPLES % channelCount));
  for (let left = Math.round(seconds * sampleRate) * channelCount; left > 0; left -= zeros.length)
    yield zeros.subarray(0, left);
}

export const totalSeconds = (parts: readonly Part[]): number | null =>
  parts.reduce((sum, { seconds }) => sum + (seconds ?? Number.NaN), 0) || null;

/** One part after another. */
export async function* inTurn(
  parts: Iterable<Part> | AsyncIterable<Part>,
  startSeconds: number,
  findings: Findings,
): AsyncGenerator<Block> {
  let seconds = 0;
  let shape: Shape | undefined;
  let passed: Part | undefined;
  for await (const part of parts) {
    if (part.seconds !== null && startSeconds > seconds + part.seconds) {
      seconds += part.seconds;
      passed = part;
      continue;
    }
    if (seconds > 0 && !part.continues) findings.from(seconds).noteJoin();
    const blocks = part.read(Math.max(0, startSeconds - seconds), findings.from(seconds));
    seconds = Math.max(seconds, startSeconds);
    for await (const block of blocks) {
      if (typeof block === 'number') {
        seconds += block;
        if (shape) yield* silence(block, shape);
        continue;
      }
      if (!(block instanceof Float32Array)) shape = block;
      else if (shape) seconds += block.length / shape.channelCount / shape.sampleRate;
      yield block;
    }
  }
  // A start past the end still has the shape of the last part.
  if (!shape && passed?.seconds) yield* inTurn([{ ...passed, seconds: null }], passed.seconds, findings);
}

export async function firstShape(blocks: AsyncIterator<Block>): Promise<Shape> {
  const { value, done } = await blocks.next();
  if (done || value instanceof Float32Array) throw noAudio();
  return value;
}

export const noAudio = (): Error => new Error('is empty: it has a header but no audio');
