import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { emptyHistory } from '../../dsp/model/readings.ts';
import { overwritePoints } from '../../dsp/model/timeline.ts';
import { play } from './engine.ts';

/** One pass of a stereo session, from this place on the host's timeline. */
export const playAt = (session, samples, timelineSeconds) => play(session, samples, { timelineSeconds });

/** The transport stands for a moment, in silence. */
export const stopAt = (session, timelineSeconds) =>
  play(session, new Float32Array(480), { rolling: false, timelineSeconds });

/** `placeOf` gives the host's position for the block that begins at a sample. */
export function playInBlocks(session, samples, blockFrames, placeOf) {
  for (let first = 0; first < samples.length; first += blockFrames)
    playAt(session, samples.subarray(first, first + blockFrames), placeOf(first));
  return session;
}

/** What an editor that opens now is first told of the timeline. */
export function timelineOf(session) {
  session.watch(true);
  const messages = session.takeMessages().map((line) => JSON.parse(line));
  session.watch(false);
  const points = emptyHistory();
  for (const message of messages) if (message.type === 'timelinePoints') overwritePoints(points, message);
  return { status: messages.find(({ type }) => type === 'timeline'), points };
}

export const timelineSample = () =>
  readFileSync(new URL('../samples/measurement-2-timeline.bin', import.meta.url));

/**
 * A saved measurement whose timeline is one long stretch, written as docs/formats.md has it, since playing hours
 * takes too long. Each of `columns` gives its next cell, in hundredths.
 */
export function savedTimeline(startSeconds, seconds, columns) {
  const counts = (values) => {
    const bytes = [];
    for (let value of values) {
      for (; value >= 128; value >>>= 7) bytes.push(128 | (value & 127));
      bytes.push(value);
    }
    return Buffer.from(bytes);
  };
  const sized = (bytes) => Buffer.concat([counts([bytes.length]), bytes]);
  const [first, length] = [10 * startSeconds, 10 * seconds];
  const written = Object.entries({
    ...columns,
    firstQuarter: () => 25,
    firstHalf: () => 50,
    threeQuarters: () => 75,
    played: () => 100,
    claim: () => 200,
  }).flatMap(([name, nextCell]) => {
    const codes = [];
    for (let count = 0, last = -32_768; count < length; count++) {
      const step = nextCell() - last;
      codes.push(...(step ? [(step << 1) ^ (step >> 31)] : [0, 0]));
      last += step;
    }
    return [sized(Buffer.from(name)), Buffer.from(Float64Array.of(0.01).buffer), sized(counts(codes))];
  });
  const sample = timelineSample();
  const timeline = Buffer.concat([counts([first, first + length, 0, 2, 1, first, length]), ...written]);
  const body = Buffer.concat([sample.subarray(0, sample.lastIndexOf('timeline') + 8), sized(timeline)]);
  return Buffer.concat([body, Buffer.from(Uint32Array.of(crc32(body)).buffer)]);
}
