import { type ElemNode, el } from '@elemaudio/core';
import { type Ballistics, CANDIDATES, FILTERS, type Filter, MAX_TIME_MS } from '../model/ballistics.ts';
import { ROLE_WEIGHTS, ROLES } from '../model/channels.ts';
import { SHORT_TERM_MS } from '../model/rates.ts';
import { SLOTS, type Slot } from '../model/settings.ts';
import { slidingMean } from './custom.ts';
import { defineGraph, pick, setting } from './ports.ts';
import { adjustments, follow, followPeaks, powerToLufs, square, trimGain, whileRising } from './signals.ts';

export const BALLISTICS_COUNT = CANDIDATES.length + SLOTS.length;

export const fixedWindow = (key: string, ms: number, power: ElemNode): ElemNode =>
  slidingMean({ key, capacity: ms }, ms, power);

/** `powers` has the sum of the channels of each role. */
function weightedSum(powers: readonly ElemNode[]): ElemNode {
  const weights = ROLES.map((role) => (role === 'M' ? el.add(1, setting('dualMono')) : ROLE_WEIGHTS[role]));
  return el.add(...weights.map((weight, index) => el.mul(weight, powers[index] as ElemNode)));
}

const candidate = ({ filter, attackMs, decayMs }: Ballistics, power: ElemNode): ElemNode =>
  filter === 'FIR' ? fixedWindow(`fir${attackMs}`, attackMs, power) : follow(attackMs, decayMs, power);

/** Every filter runs all the time, so that a switch finds it settled. */
function slot(name: Slot, candidates: readonly ElemNode[], power: ElemNode): ElemNode {
  const attackMs = setting(`${name}AttackMs`);
  const decayMs = setting(`${name}DecayMs`);
  const window = slidingMean(
    { key: `${name}Window`, capacity: MAX_TIME_MS },
    el.floor(el.add(attackMs, 0.5)),
    power,
  );
  const custom: Record<Filter, ElemNode> = {
    FIR: window,
    IIR: follow(attackMs, decayMs, power),
    'FIR/IIR': followPeaks(decayMs, window),
  };
  return pick(setting(`${name}Source`), [...candidates, ...FILTERS.map((filter) => custom[filter])]);
}

/** Rises whenever the slot is adjusted, since its earlier readings were those of another meter. */
export const slotAdjustments = (name: Slot): ElemNode =>
  adjustments(`${name}Adjustments`, [`${name}Source`, `${name}AttackMs`, `${name}DecayMs`]);

/** The moving loudness meters, at the tick rate. */
export const programmeGraph = defineGraph('Programme', 'scalar', (inputs) => {
  const power = el.mul(square(trimGain), weightedSum(inputs.many('rolePower', ROLES.length)));
  const candidates = CANDIDATES.map((each) => candidate(each, power));
  const ballistics = [...candidates, ...SLOTS.map((name) => slot(name, candidates, power))];
  return {
    outputs: { power, rising: ballistics.map(whileRising) },
    readings: {
      shortTerm: powerToLufs(fixedWindow('shortTerm', SHORT_TERM_MS, power)),
      ballistics: ballistics.map(powerToLufs),
    },
  };
});
