import { formatDuration, formatSampleRate } from '../../dsp/model/format.ts';
import type { Findings } from './findings.ts';
import { type Block, firstShape, type Shape } from './track.ts';

/** A stream or a file that gives some of a programme's channels. */
export interface Member {
  /** As it begins a sentence. */
  name: string;
  blocks: AsyncGenerator<Block>;
}

interface Lane extends Member, Shape {
  firstChannel: number;
  waiting: Float32Array;
  endSeconds: number | null;
}

const BUFFER_FRAMES = 2 ** 12;
/** Codecs pad their last packets by less. */
const NOTED_SHORTFALL_SECONDS = 0.1;

async function refill(lane: Lane, seconds: number): Promise<void> {
  while (lane.waiting.length === 0 && lane.endSeconds === null) {
    const { value, done } = await lane.blocks.next();
    if (done) lane.endSeconds = seconds;
    else if (value instanceof Float32Array) lane.waiting = value;
    else if (value.sampleRate !== lane.sampleRate || value.channelCount !== lane.channelCount)
      throw new Error(
        `${lane.name} changes its sample rate or channels at ${formatDuration(seconds, 1)}, so it cannot be joined`,
      );
  }
}

function pour(lane: Lane, frames: number, into: Float32Array, stride: number): void {
  const { waiting, channelCount, firstChannel } = lane;
  for (let channel = 0; channel < channelCount; channel++)
    for (let frame = 0; frame < frames; frame++)
      into[frame * stride + firstChannel + channel] = waiting[frame * channelCount + channel] as number;
  lane.waiting = waiting.subarray(frames * channelCount);
}

/** The members' channels in order, to the end of the longest. */
export async function* sideBySide(
  members: readonly Member[],
  speakersOf: (shapes: Shape[]) => string[],
  findings: Findings,
): AsyncGenerator<Block> {
  try {
    const shapes = await Promise.all(members.map(({ blocks }) => firstShape(blocks)));
    const [sampleRate = 0, ...otherRates] = new Set(shapes.map((shape) => shape.sampleRate));
    if (otherRates.length > 0) {
      const rates = [sampleRate, ...otherRates].map(formatSampleRate).join(' and ');
      throw new Error(`channels at ${rates} cannot be joined without resampling`);
    }
    let channelCount = 0;
    const lanes = members.map((member, index): Lane => {
      const shape = shapes[index] as Shape;
      const firstChannel = channelCount;
      channelCount += shape.channelCount;
      return { ...member, ...shape, firstChannel, waiting: new Float32Array(0), endSeconds: null };
    });
    yield { sampleRate, channelCount, speakers: speakersOf(shapes) };

    const samples = new Float32Array(BUFFER_FRAMES * channelCount);
    let seconds = 0;
    for (;;) {
      for (const lane of lanes) if (lane.waiting.length === 0) await refill(lane, seconds);
      const live = lanes.filter(({ endSeconds }) => endSeconds === null);
      if (live.length === 0) break;
      const frames = Math.min(BUFFER_FRAMES, ...live.map((lane) => lane.waiting.length / lane.channelCount));
      const joined = samples.subarray(0, frames * channelCount).fill(0);
      for (const lane of live) pour(lane, frames, joined, channelCount);
      seconds += frames / sampleRate;
      yield joined;
    }
    for (const { name, endSeconds } of lanes)
      if (endSeconds !== null && endSeconds < seconds - NOTED_SHORTFALL_SECONDS)
        findings.note(`${name} ends at ${formatDuration(endSeconds, 1)}: silence is measured after it.`);
  } finally {
    await Promise.all(members.map(({ blocks }) => blocks.return(undefined)));
  }
}
