// The programmes that have ended. The engine files them (dsp/engine/day/).
import type { Alarm } from './alarms.ts';
import { csvLine, roundedCell } from './csv.ts';
import type { Limits } from './presets.ts';
import { figuresOf, READING_ROWS } from './reading-table.ts';
import { emptyFigures, type Figures } from './readings.ts';
import { limitsFrom, type StoredLimits } from './stored-limits.ts';
import { failures, judge, type Verdict } from './verdict.ts';

/** Past this many, the oldest makes way. */
export const MAX_PROGRAMMES = 500;
/** A programme counts all its alarms, and lists this many. */
export const MAX_PROGRAMME_ALARMS = 50;
/** In characters. A longer name is cut. */
export const MAX_NAME_LENGTH = 200;
/** Reset files what is longer than this. */
export const SHORTEST_FILED_SECONDS = 10;

export const UNNAMED = 'Unnamed';
export const nameOf = ({ name }: { name: string }): string => name || UNNAMED;

export interface StoredProgramme {
  id: number;
  /** Empty if nobody has named it. */
  name: string;
  /** Unix time in seconds. */
  start: number;
  end: number;
  /** By name, such as `integrated` or `correlation.mean`, and `trim`. One with no reading is left out. */
  figures: Record<string, number>;
  /** Those in force when it ended. */
  limits: StoredLimits;
  alarms: Alarm[];
  alarmCount: number;
}

export interface StoredDay {
  /** Of the programme that is running. */
  name: string;
  /** In the order filed. */
  programmes: StoredProgramme[];
}

export interface Programme extends Omit<StoredProgramme, 'figures' | 'limits'> {
  /** Without those of each channel and of the ballistics. */
  figures: Figures;
  trimDb: number;
  limits: Limits;
  verdict: Verdict;
}

function figuresFrom(stored: Record<string, number>): Figures {
  const figures: Record<string, unknown> = emptyFigures();
  const present = new Set(Object.keys(stored).map((name) => name.split('.')[0]));
  for (const [id, row] of READING_ROWS) {
    if (row.per || !present.has(id)) continue;
    const entries = figuresOf(row).map(([key, { type }]) => {
      const value = stored[key ? `${id}.${key}` : id] ?? null;
      return [key, type === 'flag' ? Boolean(value) : type === 'number' ? (value ?? 0) : value] as const;
    });
    figures[id] = row.figure ? entries[0]?.[1] : Object.fromEntries(entries);
  }
  return figures as Figures;
}

export function programmeFrom(stored: StoredProgramme): Programme {
  const [figures, limits] = [figuresFrom(stored.figures), limitsFrom(stored.limits)];
  return { ...stored, figures, trimDb: stored.figures.trim ?? 0, limits, verdict: judge(figures, limits) };
}

const isoTime = (unixSeconds: number): string => new Date(Math.round(unixSeconds * 1000)).toISOString();

/** The figures of all channels together that have a name for people, each with its key if it has one. */
const FIGURE_COLUMNS = READING_ROWS.flatMap(([id, row]) =>
  figuresOf(row).flatMap(([key, { name, detail }]) => (name && !detail && !row.per ? { id, key } : [])),
);

function figureCell(figures: Figures, { id, key }: (typeof FIGURE_COLUMNS)[number]) {
  const figure = (figures as Record<string, unknown>)[id];
  return roundedCell((key ? (figure as Record<string, unknown> | null)?.[key] : figure) as number | null);
}

/** A row for each programme, with the clock in ISO 8601 UTC. The figures go last, since more may come. */
export function dayCsv(programmes: readonly Programme[]): string {
  const heads = ['name', 'start', 'end', 'seconds', 'preset', 'verdict', 'failures', 'alarms', 'trim'];
  const rows = programmes.map(({ name, start, end, figures, limits, verdict, alarmCount, trimDb }) => [
    name,
    isoTime(start),
    isoTime(end),
    roundedCell(figures.seconds, 3),
    limits.name,
    verdict.outcome,
    failures(verdict).join('. '),
    alarmCount,
    roundedCell(trimDb),
    ...FIGURE_COLUMNS.map((column) => figureCell(figures, column)),
  ]);
  const figureHeads = FIGURE_COLUMNS.map(({ id, key }) => (key ? `${id}.${key}` : id));
  return [[...heads, ...figureHeads], ...rows].map(csvLine).join('');
}
