/** The named figures of the table of readings, for the command's table and the report. */
import { formatLevel, formatPercent, formatSigned } from './format.ts';
import type { ReadingSpec, Unit } from './reading-spec.ts';
import { figuresOf, READING_ROWS, type ReadingId } from './reading-table.ts';
import type { Level } from './readings.ts';

/** The figures that sum a programme up, the most telling first. */
export const HEADLINE = ['integrated', 'truePeak', 'maxShortTerm', 'range'] as const;

export interface FigureLine {
  id: ReadingId;
  name: string;
  unit: Unit;
  detail: boolean;
  perChannel: boolean;
  /** One, or one for each channel. */
  levels: Level[];
}

type Entry = Level | Record<string, Level>;

function linesOf(id: ReadingId, row: ReadingSpec, value: Entry | Entry[] | undefined): FigureLine[] {
  // A meter that is off, or a correlation without its channels, has no line at all.
  const entries = value === undefined || (value === null && !row.figure) ? [] : [value].flat();
  return figuresOf(row).flatMap(([key, { name, unit = '', detail = false }]) => {
    if (!name || entries.length === 0) return [];
    const levels = entries.map((entry) => (key ? (entry as Record<string, Level>)[key] : entry) as Level);
    return { id, name, unit, detail, perChannel: row.per === 'channel', levels };
  });
}

/** A line for each named figure that is there, in the table's order. */
export const figureLines = (figures: Partial<Record<ReadingId, unknown>>): FigureLine[] =>
  READING_ROWS.flatMap(([id, row]) => linesOf(id, row, figures[id] as Entry | Entry[] | undefined));

/** The number as this unit is written, without the unit. */
export function formatFigure(level: Level, unit: Unit): string {
  if (unit === '%' && level !== null) return formatPercent(level).replace(' %', '');
  if (unit === 'LUFS' || unit === 'LU') return formatLevel(level);
  return formatSigned(level, '', unit === '' ? 2 : 1);
}
