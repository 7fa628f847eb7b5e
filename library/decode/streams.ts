import { formatSampleRate } from '../../dsp/model/format.ts';
import type { AudioStream } from './probe.ts';

export function checkStreamNumbers(numbers: readonly number[]): void {
  if (numbers.length === 0 || !numbers.every((number) => Number.isInteger(number) && number >= 1))
    throw new RangeError('streams are whole numbers from 1, such as 1,2');
  if (new Set(numbers).size < numbers.length) throw new RangeError('a stream is chosen twice');
}

function askForChoice(streams: readonly AudioStream[]): Error {
  const allMono = streams.every(({ channelCount }) => channelCount === 1);
  const kinds = streams.map(
    ({ number, channelCount: count }) => `${number}: ${['', 'mono', 'stereo'][count] || `${count} channels`}`,
  );
  return new Error(
    allMono
      ? `has ${streams.length} mono audio streams; pass those to join as channels, such as --streams 1,2`
      : `has ${streams.length} audio streams (${kinds.join(', ')}); choose with --streams, such as --streams 1`,
  );
}

export const noSuchStream = (number: number, count: number): Error =>
  new Error(`has no audio stream ${number}: it has ${count === 1 ? 'only one' : count}`);

/** With several streams and no choice, any guess could pass off one channel as the programme. */
export function chooseStreams(streams: readonly AudioStream[], numbers?: readonly number[]): AudioStream[] {
  if (!numbers && streams.length > 1) throw askForChoice(streams);
  const chosen = (numbers ?? [1]).map((number) => {
    const stream = streams[number - 1];
    if (!stream) throw noSuchStream(number, streams.length);
    return stream;
  });
  const rates = [...new Set(chosen.map(({ sampleRate }) => formatSampleRate(sampleRate)))];
  if (rates.length > 1)
    throw new Error(`streams at ${rates.join(' and ')} cannot be joined without resampling`);
  return chosen;
}
