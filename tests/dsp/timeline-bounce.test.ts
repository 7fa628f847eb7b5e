import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { expectNear, openSession } from '../support/engine.ts';
import { gain, random, restlessNoise } from '../support/signals.ts';
import { stopAt } from '../support/timeline.ts';

const RECORDINGS = resolve('../shared/audio');
const TOLERANCES = { integrated: 0.05, truePeak: 0.1, range: 0.2, maxShortTerm: 0.2, maxMomentary: 0.5 };
const SEEDS = 3;
/** A slot, and the time that the filters take to settle. */
const LEAD_SECONDS = 0.16;

function decode(file, rate) {
  const flags = ['-v', 'error', '-i', `${RECORDINGS}/${file}`, '-t', '40', '-ac', '2', '-ar', `${rate}`];
  const bytes = execFileSync('ffmpeg', [...flags, '-f', 'f32le', '-'], { maxBuffer: 1 << 28 });
  const samples = new Float32Array(new Uint8Array(bytes).buffer);
  return [0, 1].map((channel) => samples.filter((_, index) => index % 2 === channel));
}

/** Plays wrong mixes at random, then the right one in overlapping pieces, in any order and with loops. */
function mix(channels, rate, origin, seed) {
  const next = random(seed);
  const between = (low, high) => Math.floor(low + (high - low) * next());
  const length = channels[0].length;
  let session = openSession(rate, LAYOUTS.stereo, { overwrite: 1 });

  const pass = (from, to, gainDb) => {
    const [first, end] = [Math.max(0, Math.floor(from)), Math.min(length, Math.floor(to))];
    const audio = channels.map((samples) => samples.slice(first, end));
    const level = gain(gainDb);
    for (const samples of audio) for (let index = 0; index < samples.length; index++) samples[index] *= level;
    const blockFrames = [256, 441, 1024, 4096][between(0, 4)];
    for (let done = 0; done < end - first; done += blockFrames)
      session.process(
        audio.map((samples) => samples.subarray(done, done + blockFrames)),
        { timelineSeconds: origin + (first + done) / rate },
      );
    if (next() < 0.5) stopAt(session, origin + end / rate);
    if (next() < 0.5) session.housekeep();
    if (next() > 0.1) return;
    const saved = session.save();
    session = openSession(rate, LAYOUTS.stereo, { overwrite: 1 });
    session.restore(saved);
  };

  for (let count = 0; count < 5; count++) {
    const from = between(0, length);
    pass(from, from + between(0, length / 2), between(-12, 12));
  }
  const cuts = [0, length, ...Array.from({ length: 5 }, () => between(0, length))].sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((to, index) => ({ from: cuts[index], to, order: next() }));
  for (const { from, to } of pieces.sort((a, b) => a.order - b.order))
    for (let laps = between(1, 3); laps > 0; laps--)
      pass(from - 2 * LEAD_SECONDS * rate, to + 2 * LEAD_SECONDS * rate, 0);
  return session;
}

function expectLikeBounce(channels, rate) {
  const bounce = openSession(rate);
  bounce.process(channels);
  const expected = bounce.figures();
  for (let seed = 1; seed <= SEEDS; seed++) {
    const figures = mix(channels, rate, [0, 3600, 86_000][seed % 3], seed).figures();
    expect(figures.gapSeconds).toBe(0);
    for (const [name, tolerance] of Object.entries(TOLERANCES))
      expectNear(figures[name], expected[name], tolerance, `seed ${seed}: ${name}`);
    for (const channel of [0, 1])
      expectNear(
        figures.truePeaks[channel],
        expected.truePeaks[channel],
        TOLERANCES.truePeak,
        `seed ${seed}`,
      );
    expectNear(figures.correlation.mean, expected.correlation.mean, 0.01, `seed ${seed}: correlation`);
  }
}

test.for([
  ['brahms-hungarian-dance-5.ogg', 44_100],
  ['macleod-vibe-ace.ogg', 48_000],
  ['librispeech-3436-172162-0000.ogg', 22_050],
  ['massey-voice.wav', 48_000],
  ['sorohan-solo-trumpet.ogg', 96_000],
])('random passes over %s at %d Hz read as its bounce', ([file, rate], { skip }) => {
  skip(!existsSync(RECORDINGS), `${RECORDINGS} is absent`);
  expectLikeBounce(decode(file, rate), rate);
});

test('random passes over restless noise read as its bounce', () => {
  expectLikeBounce([restlessNoise(8000, 30.03, 1), restlessNoise(8000, 30.03, 2)], 8000);
});

test('updates during a pass give the figures that feeding all slots in order does', () => {
  const rate = 8000;
  const session = openSession(rate, LAYOUTS.mono, { overwrite: 1 });
  const minute = restlessNoise(rate, 60);
  for (let count = 0; count < 15; count++) session.process([minute], { timelineSeconds: 60 * count });
  const next = random(7);
  for (let count = 0; count < 8; count++) {
    const start = Math.floor(860 * next());
    const samples = restlessNoise(rate, 25, count).map((sample) => sample * gain(count));
    for (let second = 0; second < 25; second++) {
      session.process([samples.subarray(second * rate, (second + 1) * rate)], {
        timelineSeconds: start + second,
      });
      session.housekeep();
    }
    session.watch(true);
    const during = session
      .takeMessages()
      .map(JSON.parse)
      .find(({ type }) => type === 'figures');
    const inOrder = session.figures();
    for (const name of [...Object.keys(TOLERANCES), 'seconds', 'gatedShare'])
      expectNear(during[name], inOrder[name], 0.0001, name);
  }
});
