import { type ElemNode, el } from '@elemaudio/core';
import { FRAME_HZ, TICK_HZ } from '../model/rates.ts';
import { defineGraph, pick, setting } from './ports.ts';
import { secondOrder } from './second-order.ts';
import {
  adjustments,
  amplitudeToDb,
  lastSteps,
  powerToDb,
  square,
  total,
  trimGain,
  whileRising,
} from './signals.ts';

/** In the order of the setting: Lobdell and Allen's standard movement, and a fit to their Daven 911-B. */
const MOVEMENTS = [
  { damping: 0.81272, radiansPerSecond: 13.512 },
  { damping: 0.7448, radiansPerSecond: 10.257 },
] as const;

const RECTIFIER_LAWS = [1, 1.2] as const;

export const rectifierLaw: ElemNode = pick(setting('vuLaw'), RECTIFIER_LAWS);

/** The mean of |sin|^law, by the midpoint rule: 2/π for law 1. */
function rectifiedSineMean(law: number): number {
  const points = 10_000;
  let sum = 0;
  for (let point = 0; point < points; point++) sum += Math.sin((Math.PI * (point + 0.5)) / points) ** law;
  return sum / points;
}

/** Takes a sine at the reference level to an amplitude of 1. */
const sensitivity = el.div(trimGain, el.db2gain(setting('vuReferenceDbfs')));

/** A mass on a spring, with damping. Both movements run all the time, so that a switch gives no kick. */
const movement = (current: ElemNode): ElemNode =>
  pick(
    setting('vuNeedle'),
    MOVEMENTS.map(({ damping, radiansPerSecond }) =>
      secondOrder(radiansPerSecond / (2 * Math.PI), 1 / (2 * damping), { high: 0, band: 0, low: 1 }, current),
    ),
  );

/** What the needle points to for a rectified signal, as a voltage; 1 is 0 VU. */
function needle(rectified: ElemNode): ElemNode {
  const sineMean = pick(setting('vuLaw'), RECTIFIER_LAWS.map(rectifiedSineMean));
  const current = el.mul(rectified, el.div(el.pow(sensitivity, rectifierLaw), sineMean));
  return el.pow(el.max(movement(current), 0), el.div(1, rectifierLaw));
}

/** One channel's VU meter, at the tick rate. */
export const needleGraph = defineGraph('Needle', 'scalar', (inputs) => {
  const deflection = needle(inputs.one('rectified'));
  const frameTicks = TICK_HZ / FRAME_HZ;
  const meanSquare = el.div(el.add(...lastSteps(frameTicks, inputs.one('meanSquare'))), frameTicks);
  // A change of scale voids the earlier readings, and the needle needs a second to find its new place.
  const adjusted = adjustments('adjustments', ['vuNeedle', 'vuLaw', 'vuReferenceDbfs']);
  const settled = el.max(el.eq(adjusted, 0), el.geq(total('sinceAdjusted', 1, adjusted), TICK_HZ));
  return {
    outputs: { rising: el.mul(settled, whileRising(deflection)), adjustments: adjusted },
    readings: {
      settled,
      vu: amplitudeToDb(deflection),
      /** The last frame's RMS level on the same scale, so that a steady sine reads the same on both. */
      rms: powerToDb(el.mul(meanSquare, el.mul(2, square(sensitivity)))),
    },
  };
});
