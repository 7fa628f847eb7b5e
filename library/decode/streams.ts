import type { Findings } from './findings.ts';
import { sideBySide } from './join.ts';
import type { ProbedStream } from './probe.ts';
import { areOneMix, speakersNamed } from './speakers.ts';
import { streamPart } from './stream-part.ts';
import { inTurn, type Part, type Shape } from './track.ts';

export function checkStreamNumbers(numbers: readonly number[]): void {
  if (numbers.length === 0 || !numbers.every((number) => Number.isInteger(number) && number >= 1))
    throw new RangeError('streams are whole numbers from 1, such as 1,2');
  if (new Set(numbers).size < numbers.length) throw new RangeError('a stream is chosen twice');
}

function askForChoice(streams: readonly ProbedStream[]): Error {
  const allMono = streams.every(({ channelCount }) => channelCount === 1);
  const kinds = streams.map(
    ({ number, channelCount: count }) =>
      `${number}: ${['no audio', 'mono', 'stereo'][count] ?? `${count} channels`}`,
  );
  return new Error(
    allMono
      ? `has ${streams.length} mono audio streams; pass those to join as channels, such as --streams 1,2`
      : `has ${streams.length} audio streams (${kinds.join(', ')}); choose with --streams, such as --streams 1`,
  );
}

export function refuseAbsentStreams(count: number, numbers: readonly number[] = []): void {
  const absent = numbers.find((number) => number > count);
  if (absent) throw new Error(`has no audio stream ${absent}: it has ${count === 1 ? 'only one' : count}`);
}

/** With several streams and no choice, any guess could pass off one channel as the programme. */
function chooseStreams(streams: readonly ProbedStream[], numbers?: readonly number[]): ProbedStream[] {
  const live = streams.filter(({ channelCount }) => channelCount > 0);
  if (!numbers && live.length > 1) throw askForChoice(streams);
  refuseAbsentStreams(streams.length, numbers);
  const chosen = (numbers ?? [live[0]?.number ?? 1]).flatMap((number) => streams[number - 1] ?? []);
  for (const { number, channelCount, problem } of chosen) {
    if (channelCount === 0) throw new Error(`its audio stream ${number} is announced, but carries no audio`);
    if (problem) throw new Error(problem);
  }
  return chosen;
}

const USUAL_SPEAKERS: Record<number, string> = {
  1: 'FC',
  2: 'FL FR',
  6: 'FL FR FC LFE SL SR',
  8: 'FL FR FC LFE BL BR SL SR',
};

/** Joined streams often all call themselves mono, or all stereo, which says nothing of the whole. */
function joinedSpeakers(streams: readonly ProbedStream[], shapes: readonly Shape[]): string[] {
  const stated = shapes.flatMap(({ speakers }) => speakers);
  const channelCount = shapes.reduce((sum, shape) => sum + shape.channelCount, 0);
  const titled = speakersNamed(streams.map(({ title }) => title));
  if (stated.length === channelCount && areOneMix(stated)) return stated;
  if (titled?.length === channelCount) return titled;
  if (shapes.every((shape) => shape.channelCount <= 2)) return [];
  // A surround stream is a mix of its own, and what stands beside it does not make it a larger one.
  return shapes.flatMap(({ speakers, channelCount: count }) =>
    speakers.length > 0 ? speakers : (USUAL_SPEAKERS[count]?.split(' ') ?? Array<string>(count).fill('')),
  );
}

/** The chosen streams as the channels of one programme. */
export function partOfStreams(streams: readonly ProbedStream[], numbers?: readonly number[]): Part {
  const chosen = chooseStreams(streams, numbers);
  const [first, second] = chosen;
  if (first && !second) return streamPart(first);
  const members = (startSeconds: number, findings: Findings) =>
    chosen.map((stream) => {
      const name = `Stream ${stream.number}`;
      return { name, blocks: inTurn([streamPart(stream)], startSeconds, findings.about(name)) };
    });
  return {
    seconds: Math.max(...chosen.map(({ seconds }) => seconds ?? 0)) || null,
    read: (startSeconds, findings) =>
      sideBySide(members(startSeconds, findings), (shapes) => joinedSpeakers(chosen, shapes), findings),
  };
}
