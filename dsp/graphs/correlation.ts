import { type ElemNode, el } from '@elemaudio/core';
import { ROW_HZ, TICK_HZ } from '../model/rates.ts';
import { LOWEST_READING_DB } from '../model/reading-spec.ts';
import { defineGraph, type Inputs } from './ports.ts';
import { dbToPower, highest, powerToDb, readingIf, smoothed, square, total, trimGain } from './signals.ts';

const TIME_CONSTANT_MS = 400;
/** A quieter channel is mostly noise, which says nothing about the mix. */
const QUIETEST_DBFS = -60;
/** Above any correlation, so that the lowest can be held as the highest distance from it. */
const CEILING = 2;

/** The means, or the sums, of L², R² and L·R. */
type Pair = Record<'left' | 'right' | 'product', ElemNode>;

const mapPair = (each: (part: keyof Pair) => ElemNode): Pair => ({
  left: each('left'),
  right: each('right'),
  product: each('product'),
});

const trimmedPair = (inputs: Inputs): Pair => mapPair((part) => el.mul(inputs.one(part), square(trimGain)));

const smoothedPair = (pair: Pair): Pair =>
  mapPair((part) => smoothed(`${part}Smoothed`, TIME_CONSTANT_MS, pair[part]));

const bothOver = (dbfs: number, { left, right }: Pair): ElemNode =>
  el.geq(el.min(left, right), 10 ** (dbfs / 10));

const withinOne = (x: ElemNode): ElemNode => el.max(-1, el.min(1, x));

const coefficientOver = (dbfs: number, pair: Pair): ElemNode =>
  readingIf(bothOver(dbfs, pair), withinOne(el.div(pair.product, el.sqrt(el.mul(pair.left, pair.right)))));

const exists = (coefficient: ElemNode): ElemNode => el.geq(coefficient, -1);

function pairOfRow(inputs: Inputs): Pair {
  const mean = inputs.one('mean');
  const [left, right] = [dbToPower(inputs.one('leftRms')), dbToPower(inputs.one('rightRms'))];
  return { left, right, product: el.mul(exists(mean), mean, el.sqrt(el.mul(left, right))) };
}

/** L·R at the audio rate. The squares come from each channel's waveform. */
export const productGraph = defineGraph('Product', 'stride', (inputs) => ({
  outputs: { product: el.mul(inputs.one('left'), inputs.one('right')) },
}));

/** The moving correlation, at the tick rate. */
export const correlationGraph = defineGraph('Correlation', 'scalar', (inputs) => ({
  readings: { moving: coefficientOver(QUIETEST_DBFS, smoothedPair(trimmedPair(inputs))) },
}));

/** A row's share of the sums, and its lowest moving value. Its poles hear measured audio alone. */
export const correlationRowsGraph = defineGraph('CorrelationRows', 'scalar', (inputs) => {
  const pair = trimmedPair(inputs);
  const rowIndex = inputs.one('rowIndex');
  const means = mapPair((part) => el.mul(ROW_HZ / TICK_HZ, total(part, pair[part], rowIndex)));

  const moving = smoothedPair(pair);
  const counts = el.mul(el.geq(total('ticks', 1), TIME_CONSTANT_MS), bothOver(QUIETEST_DBFS, moving));
  // The signed square is in the same order as the coefficient, and takes no root at each tick.
  const signedSquare = el.div(
    el.mul(moving.product, el.abs(moving.product)),
    el.mul(moving.left, moving.right),
  );
  const distance = highest('distance', el.mul(counts, el.sub(CEILING, signedSquare)), rowIndex);
  const lowest = el.sub(CEILING, distance);
  return {
    readings: {
      mean: coefficientOver(LOWEST_READING_DB, means),
      lowest: readingIf(el.ge(distance, 0), withinOne(el.div(lowest, el.sqrt(el.abs(lowest))))),
      leftRms: powerToDb(means.left),
      rightRms: powerToDb(means.right),
    },
  };
});

/** The moving value at the end of each slot, whichever passes those before it came from. */
export const correlationSlotsGraph = defineGraph('CorrelationSlots', 'scalar', (inputs) => {
  const counts = el.geq(total('slots', 1000 / ROW_HZ), TIME_CONSTANT_MS);
  return {
    outputs: { moving: readingIf(counts, coefficientOver(QUIETEST_DBFS, smoothedPair(pairOfRow(inputs)))) },
  };
});

/** The programme's correlation from its rows. A row that is still open counts for this step alone. */
export const correlationTotalsGraph = defineGraph('CorrelationTotals', 'scalar', (inputs) => {
  const [isWhole, isOpen] = [inputs.one('isWhole'), inputs.one('isOpen')];
  const lowest = inputs.one('lowest');
  const row = pairOfRow(inputs);
  const sums = mapPair((part) => el.add(total(part, el.mul(isWhole, row[part])), el.mul(isOpen, row[part])));
  const distance = highest('distance', el.mul(exists(lowest), el.sub(CEILING, lowest)));
  return {
    readings: {
      mean: coefficientOver(LOWEST_READING_DB, sums),
      lowest: readingIf(el.ge(distance, 0), el.sub(CEILING, distance)),
    },
  };
});
