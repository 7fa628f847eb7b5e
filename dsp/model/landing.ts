import { ABSOLUTE_GATE_LUFS, RELATIVE_GATE_LU, toDecibels, toPower } from './programme.ts';
import { ROW_HZ } from './rates.ts';
import type { BlockDistribution, Level } from './readings.ts';

export interface Landing {
  /** False when the target is out of reach; the other two then describe the nearest miss. */
  reachable: boolean;
  /** The steady loudness for the rest of the programme. */
  steadyLufs: number;
  /** Where gated integrated loudness then ends. */
  finalLufs: number;
}

const LANDED_WITHIN_LU = 0.1;
const LOUDEST_ADVICE_LUFS = 0;
const STEPS_PER_LU = 100;
/** Advice is shown to one decimal, so it must hold this far either way. */
const SLACK_LU = 0.05;
/** Between levels that land equally well, this favours the one nearest the target. */
const COST_PER_LU_FROM_TARGET = 0.001;

/** Gated integrated loudness as a function of the level of `restCount` more blocks. */
function forecast({ loudness, count }: BlockDistribution, restCount: number): (restLufs: number) => number {
  const groups = loudness.length;
  const energyFrom = new Float64Array(groups + 1);
  const countFrom = new Float64Array(groups + 1);
  for (let group = groups - 1; group >= 0; group--) {
    const blocks = count[group] ?? 0;
    energyFrom[group] = (energyFrom[group + 1] ?? 0) + blocks * toPower(loudness[group] ?? 0);
    countFrom[group] = (countFrom[group + 1] ?? 0) + blocks;
  }

  const firstAbove = (gateLufs: number): number => {
    let [low, high] = [0, groups];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((loudness[middle] ?? 0) > gateLufs) high = middle;
      else low = middle + 1;
    }
    return low;
  };

  return (restLufs) => {
    const restPower = toPower(restLufs);
    const meanLufs = (group: number, added: number): number =>
      toDecibels(((energyFrom[group] ?? 0) + added * restPower) / ((countFrom[group] ?? 0) + added));
    const gateLufs = meanLufs(0, restCount) + RELATIVE_GATE_LU;
    return meanLufs(firstAbove(gateLufs), restLufs > gateLufs ? restCount : 0);
  };
}

/**
 * The steady loudness that ends gated integrated loudness on target, or null when no time is left.
 *
 * The rest of the programme moves the gate, so the outcome jumps up as old blocks drop out and jumps down as
 * the rest itself gets in. It is neither continuous nor monotonic: every level is tried, and one that lands
 * only on the brink of a jump does not count.
 */
export function toLand(
  blocks: BlockDistribution,
  targetLufs: number,
  remainingSeconds: number,
): Landing | null {
  const restCount = Math.round(remainingSeconds * ROW_HZ);
  if (!(restCount > 0)) return null;
  const finalAt = forecast(blocks, restCount);
  const missAt = (lufs: number): number => Math.abs(finalAt(lufs) - targetLufs);

  let best = { steadyLufs: targetLufs, reachable: false, cost: Infinity };
  const firstStep = Math.ceil((ABSOLUTE_GATE_LUFS + 2 * SLACK_LU) * STEPS_PER_LU);
  for (let step = firstStep; step <= LOUDEST_ADVICE_LUFS * STEPS_PER_LU; step++) {
    const steadyLufs = step / STEPS_PER_LU;
    const miss = missAt(steadyLufs);
    if (best.reachable && miss > best.cost) continue;
    const worstMiss = Math.max(miss, missAt(steadyLufs - SLACK_LU), missAt(steadyLufs + SLACK_LU));
    const reachable = worstMiss <= LANDED_WITHIN_LU;
    const cost = (reachable ? miss : worstMiss) + COST_PER_LU_FROM_TARGET * Math.abs(steadyLufs - targetLufs);
    if (reachable === best.reachable ? cost < best.cost : reachable) best = { steadyLufs, reachable, cost };
  }
  return { reachable: best.reachable, steadyLufs: best.steadyLufs, finalLufs: finalAt(best.steadyLufs) };
}

/**
 * The same for dialogue loudness, which has no gate. It takes the rest of the programme to have the same share of
 * speech as what has been heard, so the share itself drops out.
 */
export function toLandDialogue(
  { loudness, seconds }: { loudness: Level; seconds: number },
  targetLufs: number,
  remainingSeconds: number,
): Landing | null {
  if (!(remainingSeconds > 0)) return null;
  const heardShare = loudness === null ? 0 : seconds / (seconds + remainingSeconds);
  const heardPower = heardShare * toPower(loudness ?? 0);
  const neededPower = Math.max(0, toPower(targetLufs) - heardPower) / (1 - heardShare);
  const steadyLufs = Math.min(LOUDEST_ADVICE_LUFS, Math.max(ABSOLUTE_GATE_LUFS, toDecibels(neededPower)));
  const finalLufs = toDecibels(heardPower + (1 - heardShare) * toPower(steadyLufs));
  return { reachable: steadyLufs === toDecibels(neededPower), steadyLufs, finalLufs };
}
