/** From the audio that the detector hears to each row's evidence of speech. */
import { type ElemNode, el } from '@elemaudio/core';
import { HEARD_SAMPLES_PER_TICK, VOICE } from '../model/dialogue.ts';
import { ROW_HZ, TICK_HZ } from '../model/rates.ts';
import { harmonicSteadiness, shapeSteadiness, speechNetwork, voicePower } from './custom.ts';
import { defineGraph } from './ports.ts';
import { fixedWindow } from './programme.ts';
import { followPeaks, powerToDb, powerToLufs, smoothed, square, total } from './signals.ts';

/** The network is less sure of quiet speech, so it hears everything at one level. */
const LEVELLER = { rms: 0.1, timeConstantMs: 500, leastPower: 1e-7, mostPower: 10 };

/** A voice is judged over about a phrase. */
const PHRASE_MS = 1500;

/** The log odds that a voice speaks rather than sings, from a logistic fit (docs/dialogue.md). */
const SPOKEN = { bias: 10.5, logit: 0.11, phraseLogit: 0.54, dipsDb: 0.5, harmonics: -5.6, shape: -16.3 };

/** Speech must begin at high odds, and may then go on at low ones, as it does when a bed comes up under it. */
const LEAST_ODDS = { begin: 1.5, goOn: -1, goOnForMs: 5000 };

/** The least mean probability over a row. */
const LEAST = { possible: 0.5, sure: 0.97 };

export const detectorGraph = defineGraph('Detector', 'scalar', (inputs) => {
  const samples = inputs.many('samples', HEARD_SAMPLES_PER_TICK);
  const meanSquare = el.mul(1 / samples.length, el.add(...samples.map(square)));
  const recent = smoothed('power', LEVELLER.timeConstantMs, el.min(meanSquare, LEVELLER.mostPower));
  const power = el.max(recent, LEVELLER.leastPower);
  const network = speechNetwork({ key: 'network' }, el.div(LEVELLER.rms, el.sqrt(power)), samples);
  return {
    outputs: {
      logit: network,
      harmonics: harmonicSteadiness(network),
      shape: shapeSteadiness(network),
      power: voicePower(network),
    },
  };
});

/**
 * The network takes much singing for speech. But it is less sure of a song, whose spectrum is also steadier and
 * whose level dips less between syllables.
 */
export const voiceGraph = defineGraph('Voice', 'scalar', (inputs) => {
  const logit = inputs.one('logit');
  const probability = el.div(1, el.add(1, el.exp(el.sub(0, logit))));
  const voiced = el.add(smoothed('probability', PHRASE_MS, probability), 1e-9);
  const whileVoiced = (key: string, x: ElemNode): ElemNode =>
    el.div(smoothed(key, PHRASE_MS, el.mul(probability, x)), voiced);

  const power = el.add(inputs.one('power'), 1e-6);
  const dipsDb = el.sub(powerToDb(whileVoiced('power', power)), whileVoiced('level', powerToDb(power)));
  const odds = el.add(
    SPOKEN.bias,
    el.mul(SPOKEN.logit, logit),
    el.mul(SPOKEN.phraseLogit, whileVoiced('logit', logit)),
    el.mul(SPOKEN.dipsDb, dipsDb),
    el.mul(SPOKEN.harmonics, whileVoiced('harmonics', inputs.one('harmonics'))),
    el.mul(SPOKEN.shape, whileVoiced('shape', inputs.one('shape'))),
  );
  const overRow = (key: string, x: ElemNode): ElemNode => fixedWindow(key, TICK_HZ / ROW_HZ, x);
  const begins = el.mul(
    el.geq(overRow('rowProbability', probability), LEAST.sure),
    el.ge(overRow('rowOdds', odds), LEAST_ODDS.begin),
  );
  const hasBegun = el.ge(followPeaks(LEAST_ODDS.goOnForMs, begins), 1 / Math.E);
  // Above 0 the voice counts as spoken.
  const spoken = el.sub(odds, el.select(hasBegun, LEAST_ODDS.goOn, LEAST_ODDS.begin));
  return { outputs: { probability, spoken } };
});

const meanOfRow = (key: string, x: ElemNode, rowIndex: ElemNode): ElemNode =>
  el.mul(ROW_HZ / TICK_HZ, total(key, x, rowIndex));

export const voiceRowsGraph = defineGraph('VoiceRows', 'scalar', (inputs) => {
  const rowIndex = inputs.one('rowIndex');
  const probability = meanOfRow('probability', inputs.one('probability'), rowIndex);
  const isSpoken = el.ge(meanOfRow('spoken', inputs.one('spoken'), rowIndex), 0);
  const isPossible = el.geq(probability, LEAST.possible);
  const isSure = el.mul(el.geq(probability, LEAST.sure), isSpoken);
  return { readings: { voice: el.max(el.mul(isPossible, VOICE.possible), el.mul(isSure, VOICE.sure)) } };
});

export const rowLoudnessGraph = defineGraph('RowLoudness', 'scalar', (inputs) => ({
  readings: { loudness: powerToLufs(meanOfRow('power', inputs.one('power'), inputs.one('rowIndex'))) },
}));
