import type { FigureSpec, LoggedSpec, Port, ReadingSpec, Unit } from './reading-spec.ts';

const figure = (port: Port, name: string, unit: Unit) => ({ port, name, unit }) as const;
const detail = (port: Port, name: string, unit: Unit) => ({ port, name, unit, detail: true }) as const;
/** The verdict counts hundredths of a decibel. */
const HUNDREDTHS = { step: 0.01 } as const;
const COUNTED = {
  figure: { port: null, type: 'number' },
  logged: { port: null, number: { min: 0, max: 1e14, decimals: 0 } },
} as const;

/**
 * The one declaration of the readings. The engine's structs and JSON, the types in readings.ts, the columns of
 * the history and the logs, and the lists of figures follow from it. Keys are released as JSON keys and CSV
 * columns, so they never change, and a new row with a column goes last.
 */
export const READINGS = {
  /** Audio measured, pauses left out. */
  seconds: { figure: { port: null, type: 'number' } },
  /** False while paused, or while following a transport that stands still. */
  running: { figure: { port: null, type: 'flag' }, only: 'editor' },
  canUndoReset: { figure: { port: null, type: 'flag' }, only: 'editor' },
  /** The programme's figures are those of the latest pass over each place on the host's timeline. */
  onTimeline: { figure: { port: null, type: 'flag' }, only: 'editor' },
  /** How much of the timeline between the programme's start and end has not been played. */
  gapSeconds: { figure: { port: null, type: 'number' }, only: 'editor' },
  /** NaN, infinite or over +240 dBFS, and so measured as silence. */
  invalidSamples: COUNTED,
  /** Samples that could not be measured because the machine stalled. Anything but 0 must be shown. */
  droppedFrames: { ...COUNTED, only: 'editor' },
  /** The dB of trim that the row's levels include. */
  trim: { logged: { port: null, number: { min: -100, max: 100, decimals: 2 } } },
  /** 1 once the momentary window is full, and 2 once the short-term window is. */
  fullWindows: {
    logged: { port: 'rows.fullWindows', number: { min: 0, max: 2, decimals: 0 } },
    slot: { port: 'windows.fullWindows' },
  },

  /** LUFS of the 400 ms gating block that ends here; for a longer point of the history, their mean. */
  momentary: {
    logged: { port: 'rows.momentary' },
    slot: { port: 'windows.momentary' },
    history: { keep: 'meanPower', once: 'fullWindows' },
  },
  /** LUFS over 3 s. The history has the highest within each point. */
  shortTerm: {
    moving: 'programme.shortTerm',
    logged: { port: 'rows.shortTerm' },
    slot: { port: 'windows.shortTerm' },
    history: { keep: 'highest', from: 'maxShortTerm' },
  },
  /** LUFS */
  integrated: {
    figure: figure('gating.integrated', 'Integrated', 'LUFS'),
    logged: { port: 'gating.integratedSoFar' },
    history: { keep: 'last' },
  },
  /** LU; unstable while `seconds` is under 60. */
  range: { figure: figure('gating.range', 'Range', 'LU') },
  /** LUFS */
  maxMomentary: {
    figure: figure('maxima.maxMomentary', 'Max momentary', 'LUFS'),
    logged: { port: 'rows.maxMomentary' },
    slot: { port: 'windows.maxMomentary' },
    history: { keep: 'highest' },
  },
  /** LUFS */
  maxShortTerm: {
    figure: figure('maxima.maxShortTerm', 'Max short-term', 'LUFS'),
    logged: { port: 'rows.maxShortTerm' },
    slot: { port: 'windows.maxShortTerm' },
  },
  /** LUFS: the six candidates in the order of `CANDIDATES`, then slots A and B. */
  ballistics: {
    per: 'ballistics',
    moving: 'programme.ballistics',
    figures: {
      max: { port: 'ballisticsMaxima.max' },
      /** The offsets are LU from short-term, sampled at 10 Hz. */
      meanOffset: { port: 'comparison.meanOffset' },
      highestOffset: { port: 'comparison.highestOffset' },
      lowestOffset: { port: 'comparison.lowestOffset' },
    },
  },
  /** dBTP of all channels. */
  truePeak: {
    figure: figure('maxima.truePeak', 'True peak', 'dBTP'),
    logged: { port: 'rows.truePeak' },
    slot: HUNDREDTHS,
    history: { keep: 'highest' },
  },
  /** dBFS */
  samplePeak: {
    figure: figure('maxima.samplePeak', 'Sample peak', 'dBFS'),
    logged: { port: 'rows.samplePeak' },
    slot: HUNDREDTHS,
  },
  /** Highest true peak of the last 3 s measured, for the peak to short-term ratio. */
  recentTruePeak: { figure: { port: 'gating.recentTruePeak' }, only: 'editor' },
  /** LUFS of every 400 ms block, with no gate at all. */
  ungated: { figure: detail('gating.ungated', 'Ungated loudness', 'LUFS') },
  /** The relative gate, in LUFS. */
  gate: { figure: { port: 'gating.gate' }, only: 'editor' },
  /** Share of the blocks that the gates left out, 0 to 1. */
  gatedShare: { figure: { ...detail('gating.gatedShare', 'Share gated out', '%'), type: 'number' } },

  /** The needle of each channel, in VU. All figures but `max` cover the last `vuWindowSeconds`. */
  vu: {
    per: 'channel',
    moving: 'needle.vu',
    figures: {
      max: figure('channelMaxima.vu', 'Max VU', 'VU'),
      highest: detail('vuReadings.highest', 'VU highest', 'VU'),
      /** The highest after dropping up to two deflections that stand over 2 dB above the next. */
      asa: detail('vuReadings.asa', 'VU by ASA', 'VU'),
      meanOfThree: detail('vuReadings.meanOfThree', 'VU mean of three', 'VU'),
      level90: detail('vuReadings.level90', 'VU 90 % level', 'VU'),
      level85: detail('vuReadings.level85', 'VU 85 % level', 'VU'),
      level80: detail('vuReadings.level80', 'VU 80 % level', 'VU'),
      /** `highest` minus the RMS level; 0 for a steady sine. */
      vuMinusRms: detail('vuReadings.vuMinusRms', 'VU minus RMS', 'dB'),
    },
  },
  vuRms: { per: 'channel', moving: 'needle.rms', only: 'engine' },
  /** 0 for a second after a change of the needle's scale. */
  vuSettled: { per: 'channel', moving: 'needle.settled', only: 'engine' },
  /** dB on the Nordic scale, where 0 is −18 dBFS. */
  quasiPeak: {
    per: 'channel',
    when: 'quasiPeak',
    moving: 'quasiPeak.nordicDb',
    figures: { max: figure('channelMaxima.quasiPeak', 'Max quasi-peak', 'dB') },
  },
  /** dBFS; a full-scale sine reads 0. */
  ladderPeak: { per: 'channel', when: 'ladder', moving: 'ladder.peakDbfs' },
  /** dBFS; a full-scale sine reads −3.01. */
  ladderRms: { per: 'channel', when: 'ladder', moving: 'ladder.rmsDbfs' },
  /** dBFS */
  ladder: {
    per: 'channel',
    when: 'ladder',
    figures: {
      maxPeak: figure('channelMaxima.ladderPeak', 'Max ladder peak', 'dBFS'),
      maxRms: figure('channelMaxima.ladderRms', 'Max ladder RMS', 'dBFS'),
    },
  },

  /** dBTP of each channel. The moving value rises at once and falls 20 dB in 1.7 s. */
  truePeaks: {
    per: 'channel',
    moving: 'peakBar.dbtp',
    figure: figure('peakMaximum.dbtp', 'Channel true peak', 'dBTP'),
    logged: { port: 'peakRows.dbtp' },
    slot: HUNDREDTHS,
  },
  /** Of the L and R channels, from −1 to 1. */
  correlation: {
    moving: 'correlation.moving',
    figures: {
      mean: figure('correlationTotals.mean', 'Mean correlation', ''),
      lowest: figure('correlationTotals.lowest', 'Lowest correlation', ''),
    },
    logged: { port: 'correlationRows.mean' },
    slot: { step: 0.01 },
  },
  /** A row's part in the correlation's figures. */
  lowestCorrelation: {
    logged: { port: 'correlationRows.lowest' },
    slot: { port: 'correlationSlots.moving' },
  },
  leftRms: { logged: { port: 'correlationRows.leftRms' }, slot: { step: 0.1 } },
  rightRms: { logged: { port: 'correlationRows.rightRms' }, slot: { step: 0.1 } },

  /** LUFS of the row's own 100 ms. It is logged while the speech detector is on. */
  loudness: { logged: { port: 'rowLoudness.loudness' }, slot: { port: 'slotPower.loudness', ...HUNDREDTHS } },
  /** The shares of its energy that come early, which place the maxima more finely. */
  firstQuarter: { slot: { port: 'slotPower.firstQuarter', step: 0.02 } },
  firstHalf: { slot: { port: 'slotPower.firstHalf', step: 0.02 } },
  threeQuarters: { slot: { port: 'slotPower.threeQuarters', step: 0.02 } },
  /** The share of the slot that was played. */
  played: { slot: { port: 'slotPower.played', step: 0.01 } },
  /** Its SlotClaim, in dsp/engine/meter/ReadingParts.h. */
  claim: { slot: { port: null, step: 1 } },

  /** The detector's evidence of speech: 0, or one of `VOICE` in dialogue.ts. */
  voice: { logged: { port: 'voiceRows.voice' }, slot: { step: 1 } },
  /** Where the detector finds passages of speech, whatever the user has marked. */
  speech: { logged: { port: 'dialogueTotals.run' }, history: { keep: 'share' } },
  /** Of the whole mix during the passages of speech, with the user's marks. */
  dialogue: {
    when: 'dialogue',
    figures: {
      loudness: figure('dialogueTotals.loudness', 'Dialogue loudness', 'LUFS'),
      /** Of `seconds`, from 0 to 1. */
      share: { ...figure('dialogueTotals.share', 'Speech share', '%'), type: 'number' },
      range: figure('dialogueRange.range', 'Dialogue range', 'LU'),
      integratedMinusDialogue: figure(
        'dialogueTotals.integratedMinusDialogue',
        'Integrated minus dialogue',
        'LU',
      ),
      /** The whole rows that were measured with the detector on. */
      seconds: { port: 'dialogueTotals.seconds', type: 'number' },
    },
    logged: { port: 'dialogueTotals.loudnessInLog' },
  },
} as const satisfies Record<string, ReadingSpec>;

export type ReadingId = keyof typeof READINGS;

export const READING_ROWS = Object.entries(READINGS) as [ReadingId, ReadingSpec][];

/** A reading's figures, each under its key within the reading; a lone figure has none. */
export const figuresOf = ({ figure, figures = {} }: ReadingSpec): [key: string | null, FigureSpec][] =>
  figure ? [[null, figure]] : Object.entries(figures);

/** Programs may read columns by place, so those of version 1 come first, in the order that they had. */
function columnsOf(part: 'logged' | 'history', version1: readonly ReadingId[]): ReadingId[] {
  return [...new Set([...version1, ...READING_ROWS.flatMap(([id, spec]) => (spec[part] ? id : []))])];
}

export const VERSION_1_LOG = [
  'fullWindows',
  'momentary',
  'shortTerm',
  'maxMomentary',
  'maxShortTerm',
  'truePeak',
  'samplePeak',
  'integrated',
  'trim',
  'invalidSamples',
  'droppedFrames',
] as const;
export const VERSION_1_HISTORY = [
  'momentary',
  'maxMomentary',
  'shortTerm',
  'integrated',
  'truePeak',
] as const;

type With<Part> = { [Id in ReadingId]: (typeof READINGS)[Id] extends Part ? Id : never }[ReadingId];

export const LOG_COLUMNS = columnsOf('logged', VERSION_1_LOG) as With<{ logged: LoggedSpec }>[];
export const HISTORY_COLUMNS = columnsOf('history', VERSION_1_HISTORY) as With<{ history: object }>[];
