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
