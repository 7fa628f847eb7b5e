/** The loudness of the timeline's slots, and the windows over them. */
import { type ElemNode, el } from '@elemaudio/core';
import { MOMENTARY_MS, ROW_HZ, SHORT_TERM_MS, TICK_HZ } from '../model/rates.ts';
import { slidingMean } from './custom.ts';
import { defineGraph } from './ports.ts';
import { dbToPower, powerToDb, powerToLufs, total } from './signals.ts';

const SLOT_TICKS = TICK_HZ / ROW_HZ;
/** A slot that follows a drifting host may be a tick short. */
const WHOLE_SHARE = 0.985;

/**
 * The share of a slot's energy that lies before each of these points. Windows in steps of 100 ms would read a
 * 400 ms burst up to 0.58 LU low; with these they step by 25 ms.
 */
const QUARTERS = { firstQuarter: 0.25, firstHalf: 0.5, threeQuarters: 0.75 };

/** At the tick rate. What was not played of a slot adds nothing to its loudness. */
export const slotPowerGraph = defineGraph('SlotPower', 'scalar', (inputs) => {
  const rowIndex = inputs.one('rowIndex');
  const share = inputs.one('share');
  const power = inputs.one('power');
  const energy = total('energy', power, rowIndex);
  const shares = Object.entries(QUARTERS).map(([name, end]) => [
    name,
    el.div(total(name, el.mul(power, el.le(share, end)), rowIndex), energy),
  ]);
  return {
    readings: {
      loudness: powerToLufs(el.div(energy, SLOT_TICKS)),
      played: el.div(total('ticks', 1, rowIndex), SLOT_TICKS),
      ...Object.fromEntries(shares),
    },
  };
});

/** Makes rows of neighbouring slots, one step for each. It is cleared at a gap, so that no window spans one. */
export const slotWindowsGraph = defineGraph('SlotWindows', 'scalar', (inputs) => {
  const energy = dbToPower(inputs.one('loudness'));
  const played = inputs.one('played');
  const earlier = Object.keys(QUARTERS).map((name) => {
    const head = el.mul(energy, inputs.one(name));
    return el.add(head, el.z(el.sub(energy, head)));
  });
  const count = total('slots', 1);

  function windowOf(ms: number) {
    const length = (ms * ROW_HZ) / 1000;
    const mean = (key: string, x: ElemNode) => slidingMean({ key: key + ms, capacity: length }, length, x);
    const isFull = el.geq(count, length);
    const atEnd = mean('energy', energy);
    return {
      isFull,
      lufs: powerToDb(el.select(isFull, el.div(atEnd, mean('played', played)), atEnd)),
      highest: powerToDb(el.max(atEnd, ...earlier.map((each, index) => mean(`earlier${index}_`, each)))),
    };
  }

  const [momentary, shortTerm] = [windowOf(MOMENTARY_MS), windowOf(SHORT_TERM_MS)];
  return {
    outputs: {
      // As at the end of a file, a slot that was cut short completes no window.
      fullWindows: el.mul(el.geq(played, WHOLE_SHARE), el.add(momentary.isFull, shortTerm.isFull)),
      momentary: momentary.lufs,
      shortTerm: shortTerm.lufs,
      maxMomentary: momentary.highest,
      maxShortTerm: shortTerm.highest,
    },
  };
});
