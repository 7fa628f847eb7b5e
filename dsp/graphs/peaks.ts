import { type ElemNode, el } from '@elemaudio/core';
import { defineGraph } from './ports.ts';
import { amplitudeToDb, followPeaks, highest, highestLevel, PEAK_DECAY_MS, trimGain } from './signals.ts';

/** The interpolator is late, and is not believed just after a joint; a true peak is never under the sample peak. */
export const trimmedTruePeak = (samplePeak: ElemNode, truePeak: ElemNode): ElemNode =>
  el.mul(el.max(samplePeak, truePeak), trimGain);

/** One channel's true-peak bar, at the tick rate. */
export const peakBarGraph = defineGraph('PeakBar', 'scalar', (inputs) => {
  const peak = trimmedTruePeak(inputs.one('samplePeak'), inputs.one('truePeak'));
  return { readings: { dbtp: amplitudeToDb(followPeaks(PEAK_DECAY_MS, peak)) } };
});

/** One channel's highest true peak within each row, at the tick rate. */
export const peakRowsGraph = defineGraph('PeakRows', 'scalar', (inputs) => {
  const peak = trimmedTruePeak(inputs.one('samplePeak'), inputs.one('truePeak'));
  return { readings: { dbtp: amplitudeToDb(highest('peak', peak, inputs.one('rowIndex'))) } };
});

/** One channel's highest true peak, from those of its rows. */
export const peakMaximumGraph = defineGraph('PeakMaximum', 'scalar', (inputs) => ({
  outputs: { dbtp: highestLevel('peak', inputs.one('dbtp')) },
}));
