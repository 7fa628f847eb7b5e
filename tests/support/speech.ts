import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { gain, join, silence } from './signals.ts';

export const RECORDINGS = resolve('../shared/audio');
export const hasRecordings = existsSync(RECORDINGS);

const decoded = new Map();

/** Mono samples, through ffmpeg. */
function decode(name, rate, input) {
  const key = `${name} ${rate} ${input?.length}`;
  if (!decoded.has(key)) {
    const args = ['-v', 'error', '-i', name, '-t', '30', '-ac', '1', '-ar', `${rate}`, '-f', 'f32le', '-'];
    const bytes = execFileSync('ffmpeg', args, { input, maxBuffer: 1 << 28 });
    decoded.set(key, new Float32Array(Uint8Array.from(bytes).buffer));
  }
  return decoded.get(key);
}

/** Up to the first 30 s. */
export const recording = (name, rate) => decode(`${RECORDINGS}/${name}`, rate);

const NEWS =
  'Here is the news. Storms have brought down power lines along the coast, and several roads remain shut. ' +
  'The ferry will not sail until tomorrow, when calmer weather is expected';

/** About ten seconds of synthesised speech, with no pause of a second. */
export const spoken = (rate, voice = 'en') =>
  decode('-', rate, execFileSync('espeak-ng', ['-v', voice, '-z', '--stdout', NEWS]));

/** The K-weighting of ITU-R BS.1770 at 48 kHz, from its tables. */
const STAGES = [
  [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585],
  [1, -2, 1, -1.99004745483398, 0.99007225036621],
];
export const RATE = 48_000;

function weighted(samples) {
  const result = Float64Array.from(samples);
  for (const [b0, b1, b2, a1, a2] of STAGES)
    for (let index = 0, z1 = 0, z2 = 0; index < result.length; index++) {
      const x = result[index];
      const y = b0 * x + z1;
      z1 = b1 * x - a1 * y + z2;
      z2 = b2 * x - a2 * y;
      result[index] = y;
    }
  return result;
}

/** The plain loudness of some stretches, given in seconds, when both channels of a pair carry `samples`. */
export function plainLoudness(samples, stretches = [[0, samples.length / RATE]]) {
  const filtered = weighted(samples);
  let [energy, count] = [0, 0];
  for (const [start, end] of stretches)
    for (let index = Math.round(start * RATE); index < Math.round(end * RATE); index++, count++)
      energy += filtered[index] ** 2;
  return -0.691 + 10 * Math.log10((2 * energy) / count);
}

export function atLoudness(lufs, samples) {
  const factor = gain(lufs - plainLoudness(samples));
  return samples.map((sample) => sample * factor);
}

export const firstSeconds = (seconds, samples) => samples.subarray(0, Math.round(seconds * RATE));

/** Without the quiet before the first word and after the last. */
export function trimmed(speech) {
  const least = 0.05 * speech.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  const isLoud = (sample) => Math.abs(sample) > least;
  return speech.subarray(speech.findIndex(isLoud), speech.findLastIndex(isLoud));
}

/** Parts end to end, each `{ speech, other }`, with the truth about the whole. */
export function programme(...parts) {
  const passages = [];
  let seconds = 0;
  const samples = join(
    ...parts.map(({ speech, other = silence(RATE, 0) }) => {
      const start = seconds;
      seconds += (speech ?? other).length / RATE;
      if (speech) passages.push([start, seconds]);
      return speech?.map((sample, index) => sample + (other[index] ?? 0)) ?? other;
    }),
  );
  const share = passages.reduce((sum, [start, end]) => sum + end - start, 0) / seconds;
  return { samples, seconds, passages, share, loudness: plainLoudness(samples, passages) };
}
