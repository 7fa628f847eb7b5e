import { el } from '@elemaudio/core';
import { defineGraph } from './ports.ts';
import {
  amplitudeToDb,
  follow,
  followPeaks,
  PEAK_DECAY_MS,
  powerToDb,
  square,
  trimGain,
  whileRising,
} from './signals.ts';

const RMS_TIME_MS = 300;

/** Danielson's peak and RMS detectors for one channel, at the tick rate. */
export const ladderGraph = defineGraph('Ladder', 'scalar', (inputs) => {
  const samplePeak = el.mul(inputs.one('samplePeak'), trimGain);
  const peak = followPeaks(PEAK_DECAY_MS, samplePeak);
  const power = follow(RMS_TIME_MS, RMS_TIME_MS, el.mul(inputs.one('meanSquare'), square(trimGain)));
  return {
    outputs: { samplePeak, risingPower: whileRising(power) },
    readings: { peakDbfs: amplitudeToDb(peak), rmsDbfs: powerToDb(power) },
  };
});
