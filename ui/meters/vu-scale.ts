import type { Level } from '../../dsp/model/readings.ts';

/** The card in its own units. The pivot lies below its lower edge. */
export const CARD = { width: 320, height: 196, pivotX: 160, pivotY: 220, arcRadius: 162, hubRadius: 46 };
export const HALF_SWEEP_DEGREES = 45;

export const voltage = (vu: number): number => 10 ** (vu / 20);

export const FULL_SCALE = voltage(3);
/** The pin that stops an overdriven needle. */
export const PIN = FULL_SCALE * 1.05;

/** The needle's angle from upright. Deflection follows voltage, where 1 is 0 VU. */
export const degreesAt = (volts: number): number =>
  ((2 * Math.min(volts, PIN)) / FULL_SCALE - 1) * HALF_SWEEP_DEGREES;

export const needleDegrees = (vu: Level): number => degreesAt(vu === null ? 0 : voltage(vu));

export function pointAt(volts: number, radius: number): { x: number; y: number } {
  const radians = (degreesAt(volts) * Math.PI) / 180;
  return { x: CARD.pivotX + radius * Math.sin(radians), y: CARD.pivotY - radius * Math.cos(radians) };
}
