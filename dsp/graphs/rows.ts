import { type ElemNode, el } from '@elemaudio/core';
import { MOMENTARY_MS, SHORT_TERM_MS } from '../model/rates.ts';
import { trimmedTruePeak } from './peaks.ts';
import { defineGraph } from './ports.ts';
import { fixedWindow } from './programme.ts';
import { amplitudeToDb, highest, powerToLufs, total, trimGain } from './signals.ts';

/**
 * Turns the measured ticks into a row every 100 ms. It has windows of its own, so that audio from before a
 * reset or during a pause is never part of a gating block or a maximum.
 */
export const rowsGraph = defineGraph('Rows', 'scalar', (inputs) => {
  const rowIndex = inputs.one('rowIndex');
  const power = inputs.one('power');
  const samplePeak = inputs.one('samplePeak');
  const truePeak = trimmedTruePeak(samplePeak, inputs.one('truePeak'));
  const momentary = fixedWindow('momentary', MOMENTARY_MS, power);
  const shortTerm = fixedWindow('shortTerm', SHORT_TERM_MS, power);
  const ticks = total('ticks', 1);
  const inRow = (key: string, x: ElemNode): ElemNode => highest(key, x, rowIndex);
  return {
    readings: {
      /** 1 once the momentary window is full, and 2 once the short-term window is. */
      fullWindows: el.add(el.geq(ticks, MOMENTARY_MS), el.geq(ticks, SHORT_TERM_MS)),
      momentary: powerToLufs(momentary),
      shortTerm: powerToLufs(shortTerm),
      maxMomentary: powerToLufs(inRow('maxMomentary', momentary)),
      maxShortTerm: powerToLufs(inRow('maxShortTerm', shortTerm)),
      truePeak: amplitudeToDb(inRow('truePeak', truePeak)),
      samplePeak: amplitudeToDb(inRow('samplePeak', el.mul(samplePeak, trimGain))),
    },
  };
});
