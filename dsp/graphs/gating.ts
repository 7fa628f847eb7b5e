import { type ElemNode, el } from '@elemaudio/core';
import { ABSOLUTE_GATE_LUFS, RANGE_GATE_LU, RELATIVE_GATE_LU } from '../model/programme.ts';
import { ROW_HZ, SHORT_TERM_MS } from '../model/rates.ts';
import { countAbove, histogram, meanAbove, quantileAbove } from './custom.ts';
import { defineGraph } from './ports.ts';
import { amplitudeToDb, dbToPower, lastSteps, powerToDb, readingIf, total } from './signals.ts';

/** EBU Tech 3342. */
const RANGE_SHARES = { low: 0.1, high: 0.95 };

/** The values that pass the absolute gate, and the power at which the relative gate then stands. */
function gated(
  key: string,
  relativeGateLu: number,
  take: ElemNode,
  lufs: ElemNode,
): { values: ElemNode; gate: ElemNode } {
  const values = histogram({ key }, el.mul(take, el.ge(lufs, ABSOLUTE_GATE_LUFS)), dbToPower(lufs));
  return { values, gate: el.mul(meanAbove(values, 0), 10 ** (relativeGateLu / 10)) };
}

export function loudnessRange(take: ElemNode, shortTermLufs: ElemNode): ElemNode {
  const { values, gate } = gated('shortTerms', RANGE_GATE_LU, take, shortTermLufs);
  const percentile = (share: number): ElemNode => powerToDb(quantileAbove(values, gate, share));
  return readingIf(el.ge(gate, 0), el.sub(percentile(RANGE_SHARES.high), percentile(RANGE_SHARES.low)));
}

/** Integrated loudness and range, one step for each row. Its inputs are all in the on-air log. */
export const gatingGraph = defineGraph('Gating', 'scalar', (inputs) => {
  const fullWindows = inputs.one('fullWindows');
  const blockLufs = inputs.one('momentary');
  const shortTermLufs = inputs.one('shortTerm');
  const truePeak = el.db2gain(inputs.one('truePeak'));
  const recentTruePeak = el.max(...lastSteps((SHORT_TERM_MS / 1000) * ROW_HZ, truePeak));

  const isBlock = el.geq(fullWindows, 1);
  const { values: blocks, gate } = gated('blocks', RELATIVE_GATE_LU, isBlock, blockLufs);
  const blockCount = total('blockCount', isBlock);
  const integrated = powerToDb(meanAbove(blocks, gate));
  return {
    outputs: { integratedSoFar: integrated },
    readings: {
      integrated,
      ungated: powerToDb(el.div(total('blockSum', el.mul(isBlock, dbToPower(blockLufs))), blockCount)),
      gate: powerToDb(gate),
      gatedShare: el.div(el.sub(blockCount, countAbove(blocks, gate)), blockCount),
      range: loudnessRange(el.geq(fullWindows, 2), shortTermLufs),
      recentTruePeak: readingIf(el.ge(total('rowCount', 1), 0), amplitudeToDb(recentTruePeak)),
    },
  };
});
