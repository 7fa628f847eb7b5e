/** Where each graph behind the audio runs, and what feeds it. A unit's key names its saved state for good. */
import type { Bus, Rack } from '../compiler/rack.ts';
import { ROLES } from '../model/channels.ts';
import { HEARD_SAMPLES_PER_TICK } from '../model/dialogue.ts';
import { FRAME_HZ, ROW_HZ, TICK_HZ } from '../model/rates.ts';
import type { ReadingSpec } from '../model/reading-spec.ts';
import { READING_ROWS } from '../model/reading-table.ts';
import { comparisonGraph } from './comparison.ts';
import {
  correlationGraph,
  correlationRowsGraph,
  correlationSlotsGraph,
  correlationTotalsGraph,
} from './correlation.ts';
import { dialogueDueGraph, dialogueGateGraph, dialogueRangeGraph, dialogueTotalsGraph } from './dialogue.ts';
import { gatingGraph } from './gating.ts';
import { ladderGraph } from './ladder.ts';
import { ballisticsMaximaGraph, channelMaximaGraph, maximaGraph } from './maxima.ts';
import { peakBarGraph, peakMaximumGraph, peakRowsGraph } from './peaks.ts';
import { BALLISTICS_COUNT, programmeGraph } from './programme.ts';
import { quasiPeakScaleGraph } from './quasi-peak.ts';
import { rowsGraph } from './rows.ts';
import { slotPowerGraph, slotWindowsGraph } from './slots.ts';
import { detectorGraph, rowLoudnessGraph, voiceGraph, voiceRowsGraph } from './voice.ts';
import { needleGraph } from './vu.ts';
import { vuReadingsGraph } from './vu-readings.ts';

/** What the audio-rate graphs make of a millisecond: means and maxima, before the trim. */
const tick: Bus = {
  name: 'Tick',
  ports: {
    rectified: 'channel',
    meanSquare: 'channel',
    truePeak: 'channel',
    samplePeak: 'channel',
    quasiPeak: 'channel',
    /** K-weighted, and summed over the channels of each role. */
    rolePower: ROLES.length,
    highestTruePeak: 0,
    highestSamplePeak: 0,
    /** All three are 0 without both an L and an R. */
    leftSquare: 0,
    rightSquare: 0,
    product: 0,
    /** The speech detector's audio, while it is on. */
    heard: HEARD_SAMPLES_PER_TICK,
  },
};

/** Where a tick stands in its measurement. The last three are 0 or 1. */
const place: Bus = {
  name: 'TickPlace',
  ports: {
    rowIndex: 0,
    /** How far into its slot of the timeline, from 0 to 1. */
    share: 0,
    endsRow: 0,
    /** The live meters no longer rise on audio from before a reset or a pause. */
    pastInertia: 0,
    /** They no longer hold any of it. */
    settled: 0,
  },
};

/** A row is given once when it is whole, and any number of times before and after. */
const stage: Bus = { name: 'RowStage', ports: { isWhole: 0, isOpen: 0 } };

/** 1 where the user has marked a row as speech, −1 where as none, and else 0. */
const user: Bus = { name: 'RowMark', ports: { mark: 0 } };

export const widthOf = ({ per }: ReadingSpec): number | 'channel' =>
  per === 'ballistics' ? BALLISTICS_COUNT : (per ?? 0);

const readingsBus = (name: string, part: 'moving' | 'logged' | 'slot'): Bus => ({
  name,
  ports: Object.fromEntries(READING_ROWS.flatMap(([id, row]) => (row[part] ? [[id, widthOf(row)]] : []))),
});

/** The buses that C++ fills by hand. */
export const BUSES: readonly Bus[] = [tick, place, stage, user];

const PEAKS = { samplePeak: 'tick.samplePeak', truePeak: 'tick.truePeak' };
const PAIR = { left: 'tick.leftSquare', right: 'tick.rightSquare', product: 'tick.product' };

/** The moving meters, which never stop. */
const live: Rack = {
  name: 'Live',
  stepsPerSecond: TICK_HZ,
  takes: { tick },
  units: {
    programme: { graph: programmeGraph, inputs: { rolePower: 'tick.rolePower' } },
    needle: {
      graph: needleGraph,
      perChannel: true,
      inputs: { rectified: 'tick.rectified', meanSquare: 'tick.meanSquare' },
    },
    quasiPeak: {
      graph: quasiPeakScaleGraph,
      perChannel: true,
      when: 'quasiPeak',
      inputs: { level: 'tick.quasiPeak' },
    },
    ladder: {
      graph: ladderGraph,
      perChannel: true,
      when: 'ladder',
      inputs: { samplePeak: 'tick.samplePeak', meanSquare: 'tick.meanSquare' },
    },
    peakBar: { graph: peakBarGraph, perChannel: true, inputs: PEAKS },
    correlation: { graph: correlationGraph, inputs: PAIR },
    detector: { graph: detectorGraph, when: 'dialogue', inputs: { samples: 'tick.heard' } },
    voice: {
      graph: voiceGraph,
      when: 'dialogue',
      inputs: {
        logit: 'detector.logit',
        harmonics: 'detector.harmonics',
        shape: 'detector.shape',
        power: 'detector.power',
      },
    },
  },
};

/** They make a row of its ticks, for a measurement and for a slot of the timeline alike. */
const ROW_MAKERS: Rack['units'] = {
  rows: {
    graph: rowsGraph,
    inputs: {
      rowIndex: 'place.rowIndex',
      power: 'programme.power',
      samplePeak: 'tick.highestSamplePeak',
      truePeak: 'tick.highestTruePeak',
    },
  },
  peakRows: { graph: peakRowsGraph, perChannel: true, inputs: { ...PEAKS, rowIndex: 'place.rowIndex' } },
  correlationRows: { graph: correlationRowsGraph, inputs: { ...PAIR, rowIndex: 'place.rowIndex' } },
  voiceRows: {
    graph: voiceRowsGraph,
    when: 'dialogue',
    inputs: { probability: 'voice.probability', spoken: 'voice.spoken', rowIndex: 'place.rowIndex' },
  },
};

/** Steps while measuring. It makes the rows, and keeps the figures that no log holds. */
const measured: Rack = {
  name: 'Measured',
  stepsPerSecond: TICK_HZ,
  takes: { tick, place, live },
  units: {
    ...ROW_MAKERS,
    rowLoudness: {
      graph: rowLoudnessGraph,
      when: 'dialogue',
      inputs: { power: 'programme.power', rowIndex: 'place.rowIndex' },
    },
    ballisticsMaxima: {
      graph: ballisticsMaximaGraph,
      while: 'place.pastInertia',
      inputs: { power: 'programme.rising' },
    },
    channelMaxima: {
      graph: channelMaximaGraph,
      perChannel: true,
      while: 'place.pastInertia',
      inputs: {
        deflection: 'needle.rising',
        vuAdjustments: 'needle.adjustments',
        quasiPeak: 'quasiPeak.rising',
        ladderPeak: 'ladder.samplePeak',
        ladderPower: 'ladder.risingPower',
      },
    },
    comparison: {
      graph: comparisonGraph,
      while: 'place.endsRow',
      inputs: {
        settled: 'place.settled',
        fullWindows: 'rows.fullWindows',
        shortTerm: 'programme.shortTerm',
        ballistics: 'programme.ballistics',
      },
    },
  },
};

/** Steps while a pass is played over the host's timeline. Its rows are the slots. */
const slotMaker: Rack = {
  name: 'SlotMaker',
  stepsPerSecond: TICK_HZ,
  takes: { tick, place, live },
  units: {
    ...ROW_MAKERS,
    slotPower: {
      graph: slotPowerGraph,
      inputs: { rowIndex: 'place.rowIndex', share: 'place.share', power: 'programme.power' },
    },
  },
};

const ROW_PAIR = { mean: 'row.correlation', leftRms: 'row.leftRms', rightRms: 'row.rightRms' };

/** Takes the slots in the timeline's order, and adds to each what its neighbours make of it. */
const slotRows: Rack = {
  name: 'SlotRows',
  stepsPerSecond: ROW_HZ,
  takes: { row: readingsBus('Row', 'slot') },
  units: {
    windows: {
      graph: slotWindowsGraph,
      inputs: {
        loudness: 'row.loudness',
        played: 'row.played',
        firstQuarter: 'row.firstQuarter',
        firstHalf: 'row.firstHalf',
        threeQuarters: 'row.threeQuarters',
      },
    },
    correlationSlots: { graph: correlationSlotsGraph, inputs: ROW_PAIR },
  },
};

/** The programme's figures. It takes rows alone, so a log or a timeline can stand in for the audio. */
const totals: Rack = {
  name: 'Totals',
  stepsPerSecond: ROW_HZ,
  takes: { row: readingsBus('Row', 'logged'), stage },
  units: {
    gating: {
      graph: gatingGraph,
      while: 'stage.isWhole',
      inputs: {
        fullWindows: 'row.fullWindows',
        momentary: 'row.momentary',
        shortTerm: 'row.shortTerm',
        truePeak: 'row.truePeak',
      },
    },
    maxima: {
      graph: maximaGraph,
      inputs: {
        maxMomentary: 'row.maxMomentary',
        maxShortTerm: 'row.maxShortTerm',
        truePeak: 'row.truePeak',
        samplePeak: 'row.samplePeak',
      },
    },
    peakMaximum: { graph: peakMaximumGraph, perChannel: true, inputs: { dbtp: 'row.truePeaks' } },
    correlationTotals: {
      graph: correlationTotalsGraph,
      inputs: {
        isWhole: 'stage.isWhole',
        isOpen: 'stage.isOpen',
        lowest: 'row.lowestCorrelation',
        ...ROW_PAIR,
      },
    },
  },
};

/** Takes whole rows in order, and can be run again when the user's marks change. Switching off does not clear it. */
const dialogue: Rack = {
  name: 'Dialogue',
  stepsPerSecond: ROW_HZ,
  takes: { row: readingsBus('Row', 'logged'), user },
  units: {
    dialogueDue: { graph: dialogueDueGraph, inputs: { voice: 'row.voice' } },
    dialogueGate: {
      graph: dialogueGateGraph,
      while: 'dialogueDue.isDue',
      inputs: { voice: 'row.voice', loudness: 'row.loudness', mark: 'user.mark' },
    },
    dialogueTotals: {
      graph: dialogueTotalsGraph,
      inputs: {
        voice: 'row.voice',
        integrated: 'row.integrated',
        run: 'dialogueGate.run',
        settledRow: 'dialogueGate.settledRow',
        settledPower: 'dialogueGate.settledPower',
        unsettledRows: 'dialogueGate.unsettledRows',
        unsettledPower: 'dialogueGate.unsettledPower',
      },
    },
    dialogueRange: {
      graph: dialogueRangeGraph,
      while: 'dialogueGate.settledRow',
      inputs: { power: 'dialogueGate.settledPower' },
    },
  },
};

/** Reads the needles over a window, away from the audio thread. */
const vuWindow: Rack = {
  name: 'VuWindow',
  stepsPerSecond: FRAME_HZ,
  allocates: true,
  takes: { frame: readingsBus('Frame', 'moving') },
  units: {
    vuReadings: { graph: vuReadingsGraph, perChannel: true, inputs: { vu: 'frame.vu', rms: 'frame.vuRms' } },
  },
};

export const RACKS: readonly Rack[] = [live, measured, slotMaker, slotRows, totals, dialogue, vuWindow];
