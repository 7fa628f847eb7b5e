import { type ElemNode, el } from '@elemaudio/core';
import { FRAME_HZ } from '../model/rates.ts';
import { LOWEST_READING_DB } from '../model/reading-spec.ts';
import { SETTINGS } from '../model/settings.ts';
import { nthHighest, recentValues, slidingMean } from './custom.ts';
import { defineGraph, setting } from './ports.ts';
import { amplitudeToDb, dbToPower, lastSteps, powerToDb, readingIf } from './signals.ts';

/** A deflection is the needle's highest point for this long on either side, so that ripple is not counted. */
const SWING_SECONDS = 0.1;
/** Under this, the needle has not visibly left its pin. */
const LEAST_DEFLECTION_VU = -40;
/** The ASA leaves "unusual" to the reader. Here it is this far above the next deflection. */
const UNUSUAL_DB = 2;

const capacity = SETTINGS.vuWindowSeconds.max * FRAME_HZ;
const reach = SWING_SECONDS * FRAME_HZ;
const rounded = (x: ElemNode): ElemNode => el.floor(el.add(x, 0.5));
const windowFrames = rounded(el.mul(setting('vuWindowSeconds'), FRAME_HZ));
const exists = (deflection: ElemNode): ElemNode => el.ge(deflection, 0);

/** The needle's position at the top of each swing, and 0 between them. */
function deflections(position: ElemNode): ElemNode {
  const around = lastSteps(2 * reach + 1, position);
  const middle = around[reach] as ElemNode;
  return el.mul(middle, el.geq(middle, el.max(10 ** (LEAST_DEFLECTION_VU / 20), ...around)));
}

/** The highest deflection after dropping one or two unusual ones (ASA C16.5). */
function asaReading(first: ElemNode, second: ElemNode, third: ElemNode): ElemNode {
  const standsOut = (higher: ElemNode, lower: ElemNode): ElemNode =>
    el.mul(exists(lower), el.ge(higher, el.mul(lower, 10 ** (UNUSUAL_DB / 20))));
  return el.select(standsOut(second, third), third, el.select(standsOut(first, second), second, first));
}

/** Lobdell and Allen's ways to read one needle over a window, at the frame rate. */
export const vuReadingsGraph = defineGraph('VuReadings', 'scalar', (inputs) => {
  const position = el.db2gain(inputs.one('vu'));
  const power = dbToPower(inputs.one('rms'));

  const positions = recentValues({ key: 'positions', capacity }, windowFrames, position);
  // A deflection is known only after its swing, so a shorter window holds the same stretch of time.
  const swings = recentValues(
    { key: 'swings', capacity },
    el.sub(windowFrames, reach),
    deflections(position),
  );
  const top = [nthHighest(swings, 0), nthHighest(swings, 1), nthHighest(swings, 2)] as const;
  const highestVu = amplitudeToDb(nthHighest(positions, 0));
  const percentageLevel = (share: number): ElemNode =>
    amplitudeToDb(nthHighest(positions, rounded(el.mul(el.sub(positions, 1), 1 - share))));
  const windowMean = slidingMean({ key: 'power', capacity }, windowFrames, power);
  const rmsVu = powerToDb(el.mul(windowMean, el.div(windowFrames, positions)));

  return {
    readings: {
      highest: highestVu,
      asa: amplitudeToDb(asaReading(...top)),
      meanOfThree: amplitudeToDb(el.div(el.add(...top), el.add(...top.map(exists)))),
      level80: percentageLevel(0.8),
      level85: percentageLevel(0.85),
      level90: percentageLevel(0.9),
      vuMinusRms: readingIf(el.ge(rmsVu, LOWEST_READING_DB), el.sub(highestVu, rmsVu)),
    },
  };
});
