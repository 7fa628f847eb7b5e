import { type ElemNode, el } from '@elemaudio/core';
import { CANDIDATES, FILTERS } from '../model/ballistics.ts';
import { ABSOLUTE_GATE_LUFS } from '../model/programme.ts';
import { SLOTS } from '../model/settings.ts';
import { defineGraph, pick, setting } from './ports.ts';
import { BALLISTICS_COUNT, slotAdjustments } from './programme.ts';
import { highest, readingIf, total } from './signals.ts';

/** Larger than any offset, to keep what is held positive. */
const BIAS_LU = 1000;

type Statistic = 'meanOffset' | 'highestOffset' | 'lowestOffset';
type Offsets = Record<Statistic, ElemNode>;

function offsets(key: string, take: ElemNode, offset: ElemNode, restart: ElemNode): Offsets {
  const count = total(`${key}Count`, take, restart);
  const extreme = (name: string, sign: number): ElemNode => {
    const biased = el.mul(take, el.add(BIAS_LU, el.mul(sign, offset)));
    return el.mul(sign, el.sub(highest(`${key}${name}`, biased, restart), BIAS_LU));
  };
  const ifAny = (lu: ElemNode): ElemNode => readingIf(el.ge(count, 0), lu);
  return {
    meanOffset: ifAny(el.div(total(`${key}Sum`, el.mul(take, offset), restart), count)),
    highestOffset: ifAny(extreme('Highest', 1)),
    lowestOffset: ifAny(extreme('Lowest', -1)),
  };
}

/** How far each of the ballistics reads from short-term while both are above the absolute gate; one step a row. */
export const comparisonGraph = defineGraph('Comparison', 'scalar', (inputs) => {
  const audible = (lufs: ElemNode): ElemNode => el.ge(lufs, ABSOLUTE_GATE_LUFS);
  const settled = el.mul(inputs.one('settled'), el.geq(inputs.one('fullWindows'), 2));
  const shortTerm = inputs.one('shortTerm');
  const ballistics = inputs.many('ballistics', BALLISTICS_COUNT);

  const offsetsOf = (index: number, restart: ElemNode): Offsets => {
    const lufs = ballistics[index] as ElemNode;
    const take = el.mul(settled, audible(shortTerm), audible(lufs));
    return offsets(`offset${index}`, take, el.sub(lufs, shortTerm), restart);
  };
  const candidates = CANDIDATES.map((_, index) => offsetsOf(index, 0));
  const column = (statistic: Statistic): ElemNode[] => {
    const fixed = candidates.map((each) => each[statistic]);
    const slots = SLOTS.map((slot, index) => {
      const custom = offsetsOf(CANDIDATES.length + index, slotAdjustments(slot))[statistic];
      return pick(setting(`${slot}Source`), [...fixed, ...FILTERS.map(() => custom)]);
    });
    return [...fixed, ...slots];
  };
  return {
    readings: {
      meanOffset: column('meanOffset'),
      highestOffset: column('highestOffset'),
      lowestOffset: column('lowestOffset'),
    },
  };
});
