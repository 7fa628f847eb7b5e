/** Small blocks that the meters share. */
import { createNode, type ElemNode, el } from '@elemaudio/core';
import { NO_READING_DB } from '../model/reading-spec.ts';
import type { SettingId } from '../model/settings.ts';
import { setting } from './ports.ts';

export const square = (x: ElemNode): ElemNode => el.mul(x, x);

export const powerToDb = (power: ElemNode): ElemNode =>
  el.mul(10, el.log(el.max(power, 10 ** (NO_READING_DB / 10))));
export const dbToPower = (db: ElemNode): ElemNode => el.pow(10, el.mul(db, 0.1));
export const amplitudeToDb = (amplitude: ElemNode): ElemNode => powerToDb(square(el.max(amplitude, 0)));

/** ITU-R BS.1770's offset, which cancels the K-weighting's gain at 997 Hz. */
export const powerToLufs = (power: ElemNode): ElemNode => el.add(-0.691, powerToDb(power));

export const readingIf = (condition: ElemNode, db: ElemNode): ElemNode =>
  el.select(condition, db, NO_READING_DB);

/**
 * The calibration trim. All that runs at the audio rate scales with its input, so the trim is applied to
 * the ticks: the same readings, and no step in the waveform for the interpolator to ring on.
 */
export const trimGain: ElemNode = el.db2gain(setting('trimDb'));

export const delayed = (steps: number, x: ElemNode): ElemNode =>
  steps === 0 ? x : el.sdelay({ size: steps }, x);

/** `x` now and at each of the steps before, `length` in all. */
export function lastSteps(length: number, x: ElemNode): ElemNode[] {
  const steps = [x];
  while (steps.length < length) steps.push(el.z(steps.at(-1) as ElemNode));
  return steps;
}

/** The sum of `x` since `restart` last rose. Saved measurements find it by `key`, which must never change. */
export const total = (key: string, x: ElemNode, restart: ElemNode = 0): ElemNode =>
  createNode('accum', { key }, [x, restart]);

/** The highest of a positive `x` since `restart` last rose; keyed like `total`. */
export const highest = (key: string, x: ElemNode, restart: ElemNode = 0): ElemNode =>
  el.maxhold({ key }, x, restart);

/** The highest of some levels in dB, or no reading; keyed like `total`. */
export const highestLevel = (key: string, db: ElemNode): ElemNode =>
  el.add(NO_READING_DB, highest(key, el.sub(db, NO_READING_DB)));

/** `x` while it is not falling, and else 0: the same highest point, but none left over from earlier audio. */
export const whileRising = (x: ElemNode): ElemNode => el.mul(x, el.geq(x, el.z(x)));

/** Rises whenever one of the settings changes; keyed like `total`. */
export function adjustments(key: string, ids: readonly SettingId[]): ElemNode {
  // One positive number stands for them all. Irrational weights keep two changes from cancelling.
  const signature = el.add(1000, ...ids.map((id, index) => el.mul(setting(id), Math.sqrt(index + 2))));
  const before = createNode('z', { key: `${key}Before` }, [signature]);
  return total(key, el.mul(el.ge(before, 0), el.ge(el.abs(el.sub(signature, before)), 0)));
}

const pole = (timeConstantMs: ElemNode): ElemNode => el.tau2pole(el.mul(timeConstantMs, 0.001));

/** One pole on |x|, with one time constant while rising and another while falling. */
export const follow = (attackMs: ElemNode, decayMs: ElemNode, x: ElemNode): ElemNode =>
  el.env(pole(attackMs), pole(decayMs), x);

/** One pole on `x`, sign and all; keyed like `total`. */
export const smoothed = (key: string, timeConstantMs: number, x: ElemNode): ElemNode =>
  createNode('pole', { key }, [pole(timeConstantMs), el.mul(el.sub(1, pole(timeConstantMs)), x)]);

/** Follows |x| at once upwards, and with a time constant downwards. */
export const followPeaks = (decayMs: ElemNode, x: ElemNode): ElemNode => el.env(0, pole(decayMs), x);

/** The time constant of an amplitude that falls so far in so long. */
export const fallTimeConstantMs = (fallDb: number, seconds: number): number =>
  (1000 * seconds * 20) / (fallDb * Math.LN10);

/** The return time of a digital peak meter (IEC 60268-18). */
export const PEAK_DECAY_MS = fallTimeConstantMs(20, 1.7);
