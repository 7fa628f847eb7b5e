// What the engine publishes. The types of the readings follow from reading-table.ts.
import type { Role } from './channels.ts';
import { figuresOf, HISTORY_COLUMNS, READING_ROWS, type READINGS } from './reading-table.ts';

/** Decibels of some kind. Null is no reading: silence (under −140), or nothing measured yet. */
export type Level = number | null;

export interface Format {
  sampleRate: number;
  channels: Role[];
}

type Table = typeof READINGS;

/** The rows of the table that have one of these parts, and leave the engine. */
type Having<Part> = {
  [Id in keyof Table as Table[Id] extends { only: 'engine' }
    ? never
    : Table[Id] extends Part
      ? Id
      : never]: Table[Id];
};

type ValueOf<Spec> = Spec extends { type: 'flag' }
  ? boolean
  : Spec extends { type: 'number' }
    ? number
    : Level;

type Spread<Row, Value> = Row extends { per: string }
  ? Value[]
  : Row extends { when: string }
    ? Value | null
    : Value;

type FigureOf<Row> = Row extends { figures: infer Specs }
  ? { -readonly [Key in keyof Specs]: ValueOf<Specs[Key]> }
  : Row extends { figure: infer Spec }
    ? ValueOf<Spec>
    : never;

type MovingRows = Having<{ moving: string }>;
type FigureRows = Having<{ figure: object } | { figures: object }>;

/** The moving meters at one instant. They move whether or not the measurement is paused. */
export type Frame = {
  /** Seconds on the audio clock, which only audio advances. Reset leaves it; a restored state moves it. */
  time: number;
} & { -readonly [Id in keyof MovingRows]: Spread<MovingRows[Id], Level> };

/** The measurement since the last reset. */
export type Figures = {
  -readonly [Id in keyof FigureRows]: Spread<FigureRows[Id], FigureOf<FigureRows[Id]>>;
};

/** The figures that the library and the command give. */
export type ResultFigures = Omit<Figures, keyof Having<{ only: 'editor' }>>;

export type BallisticsFigures = Figures['ballistics'][number];
export type VuFigures = Figures['vu'][number];

/**
 * The measurement over time, as columns of equal length. Points of the last hour span 0.1 s; older ones
 * span 1 s, and that span doubles whenever the older part outgrows 24 hours' worth of points.
 */
export type History = {
  /** Measured seconds at the point's end. It begins where the point before it ends, or at 0. */
  time: number[];
  /** Unix time in seconds. */
  clock: number[];
  /** The host's timeline in seconds, where it gave one. */
  timeline: (number | null)[];
} & { -readonly [Id in keyof Having<{ history: object }>]: Level[] };

const movingRows = READING_ROWS.filter(([, { moving, only }]) => moving && only !== 'engine');

export const MOVING_READINGS = movingRows.map(([id]) => id) as (keyof MovingRows)[];

export const emptyFrame = (): Frame =>
  ({ time: 0, ...Object.fromEntries(movingRows.map(([id, { per }]) => [id, per ? [] : null])) }) as Frame;

export const emptyHistory = (): History =>
  Object.fromEntries(
    ['time', 'clock', 'timeline', ...HISTORY_COLUMNS].map((id) => [id, []]),
  ) as unknown as History;

/** The figures before anything is measured. */
export function emptyFigures(): Figures {
  const nothing = { flag: false, number: 0, level: null };
  const entries = READING_ROWS.flatMap(([id, row]) => {
    const values = figuresOf(row).map(([key, { type }]) => [key, nothing[type ?? 'level']]);
    const value = row.figure ? values[0]?.[1] : Object.fromEntries(values);
    return values.length > 0 ? [[id, row.per ? [] : row.when ? null : value]] : [];
  });
  return { ...Object.fromEntries(entries), running: true };
}

/** The 400 ms blocks above the absolute gate, in ascending groups under 0.07 LU wide. */
export interface BlockDistribution {
  /** LUFS of each group's mean power. */
  loudness: number[];
  count: number[];
}

/** The on-air log. `file` is null while none is being written; `problem` says why not. */
export interface LogStatus {
  folder: string | null;
  file: string | null;
  problem: string | null;
}
