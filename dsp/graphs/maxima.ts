import { CANDIDATES } from '../model/ballistics.ts';
import { SLOTS } from '../model/settings.ts';
import { defineGraph } from './ports.ts';
import { BALLISTICS_COUNT, slotAdjustments } from './programme.ts';
import { amplitudeToDb, highest, highestLevel, powerToDb, powerToLufs } from './signals.ts';

const ROW_MAXIMA = ['maxMomentary', 'maxShortTerm', 'truePeak', 'samplePeak'] as const;

/** The programme's maxima from those of its rows. A row may be fed any number of times, finished or not. */
export const maximaGraph = defineGraph('Maxima', 'scalar', (inputs) => ({
  outputs: Object.fromEntries(ROW_MAXIMA.map((name) => [name, highestLevel(name, inputs.one(name))])),
}));

/** The highest reading of each of the ballistics, at the tick rate. */
export const ballisticsMaximaGraph = defineGraph('BallisticsMaxima', 'scalar', (inputs) => {
  const restarts = [...CANDIDATES.map(() => 0), ...SLOTS.map(slotAdjustments)];
  const powers = inputs.many('power', BALLISTICS_COUNT);
  return {
    readings: {
      max: powers.map((power, index) => powerToLufs(highest(`max${index}`, power, restarts[index]))),
    },
  };
});

/** The highest readings of one channel's meters, at the tick rate. */
export const channelMaximaGraph = defineGraph('ChannelMaxima', 'scalar', (inputs) => ({
  readings: {
    vu: amplitudeToDb(highest('vu', inputs.one('deflection'), inputs.one('vuAdjustments'))),
    quasiPeak: amplitudeToDb(highest('quasiPeak', inputs.one('quasiPeak'))),
    ladderPeak: amplitudeToDb(highest('ladderPeak', inputs.one('ladderPeak'))),
    ladderRms: powerToDb(highest('ladderPower', inputs.one('ladderPower'))),
  },
}));
