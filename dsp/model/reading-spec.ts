/** What a row of the table of readings can say. */
import type { SettingId } from './settings.ts';

/** What the graphs give for silence, and for no reading. */
export const NO_READING_DB = -300;
/** Anything lower is published as no reading. */
export const LOWEST_READING_DB = -140;

/** An output or a reading of a graph in dsp/graphs/racks.ts, as `unit.name`. Null if the engine sets the value. */
export type Port = `${string}.${string}` | null;

/** `%` is a share from 0 to 1, and the empty unit a coefficient from −1 to 1. */
export type Unit = 'LUFS' | 'LU' | 'dBTP' | 'dBFS' | 'dB' | 'VU' | '%' | '';

export interface FigureSpec {
  port: Port;
  /** Unless this is set, the figure is a level, which may have no reading. */
  type?: 'number' | 'flag';
  /** With a name and a unit, it is in the command's table and in the report. */
  name?: string;
  unit?: Unit;
  /** Left out of the command's table unless it is asked for. */
  detail?: true;
}

export interface LoggedSpec {
  port: Port;
  /** For a number that is always there. Otherwise the column is a level, with three decimals or empty. */
  number?: { min: number; max: number; decimals: number };
}

export interface SlotSpec {
  /** A slot keeps the reading, rounded to this step. Otherwise it is worked out from neighbouring slots. */
  step?: number;
  /** What gives it for a slot, if not the port that is logged. */
  port?: Port;
}

export interface HistorySpec {
  /**
   * What stands for several rows in one point. For `share`, a row gives the number of rows up to itself that are
   * now known to be of some kind, and a point has the share of its rows that are.
   */
  keep: 'highest' | 'meanPower' | 'last' | 'share';
  /** The logged reading to take, if not this one. */
  from?: string;
  /** A logged reading that is 0 while this one does not count yet. */
  once?: string;
}

export interface ReadingSpec {
  /** One value for each channel, or for each of the ballistics. */
  per?: 'channel' | 'ballistics';
  /** While this setting is off, an array is empty and any other value is null. */
  when?: SettingId;
  /** In `Frame`, every 10 ms. */
  moving?: Port;
  /** In `Figures`, for the programme so far: one value, or an object of several. */
  figure?: FigureSpec;
  figures?: Readonly<Record<string, FigureSpec>>;
  /** In each row of 100 ms, and so a column of the on-air log. */
  logged?: LoggedSpec;
  /** In each row that is made from a slot of the host's timeline. */
  slot?: SlotSpec;
  /** A column of `History`, and of its CSV. */
  history?: HistorySpec;
  /** Where it stays: in C++, or out of the library's results. */
  only?: 'engine' | 'editor';
}
