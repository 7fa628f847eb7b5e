import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { env, InferenceSession, Tensor } from 'onnxruntime-web';
import { beforeAll, expect, test } from 'vitest';
import { loadAddon } from '../../dsp/node/addon.ts';
import { MODEL_FILE } from '../../scripts/build/silero.ts';
import { join, restlessNoise, silence, tone } from '../support/signals.ts';
import { spoken } from '../support/speech.ts';

const RATE = 16_000;
const [STEP, CONTEXT, TICKS_PER_STEP] = [512, 64, 32];
/** The node has answered for a step by the end of the next. */
const answerTick = (step) => (step + 2) * TICKS_PER_STEP - 2;

let samples = null;
let expected = null;

/** The model's own probabilities, with its state forgotten at every 156th step from `firstForgetting`. */
async function witness(model, firstForgetting) {
  const padded = join(new Float32Array(CONTEXT), samples);
  const sr = new Tensor('int64', [BigInt(RATE)], []);
  const probabilities = [];
  let state = null;
  for (let step = 0; answerTick(step) * 16 < samples.length - 16; step++) {
    if (!state || step % 156 === firstForgetting) state = new Tensor(new Float32Array(256), [2, 1, 128]);
    const input = new Tensor(padded.slice(step * STEP, (step + 1) * STEP + CONTEXT), [1, STEP + CONTEXT]);
    const { output, stateN } = await model.run({ input, state, sr });
    state = stateN;
    probabilities.push(output.data[0]);
  }
  return probabilities;
}

beforeAll(async () => {
  const speech = spoken(RATE);
  const noise = restlessNoise(RATE, speech.length / RATE, 5);
  const noisySpeech = speech.map((sample, index) => sample + noise[index]);
  samples = join(restlessNoise(RATE, 2, 4), noisySpeech, silence(RATE, 0.5), tone(RATE, 1, 0));
  env.wasm.numThreads = 1;
  const model = await InferenceSession.create(readFileSync(MODEL_FILE));
  const [first, second] = [await witness(model, 0), await witness(model, 78)];
  expected = first.map((probability, step) => Math.min(probability, second[step]));
});

test.each(loadAddon().instructionSets())('the network on %s matches onnxruntime-web', (set) => {
  const options = { input: samples, env: { ...process.env, NEEDLEWORK_SIMD: set }, encoding: 'utf8' };
  const logits = execFileSync('build/engine/needlework-engine-speech', options).split('\n').map(Number);
  const errors = expected.map((each, step) => Math.abs(1 / (1 + Math.exp(-logits[answerTick(step)])) - each));
  expect(Math.max(...errors)).toBeLessThan(2e-5);
  // The input must take the network through all of its range.
  for (const tenth of [0, 5, 9]) expect(expected.some((each) => Math.floor(10 * each) === tenth)).toBe(true);
});
