import { roundTo } from './format.ts';
import { HISTORY_COLUMNS } from './reading-table.ts';
import type { History } from './readings.ts';

/** Null, undefined and numbers that are not finite give an empty cell. */
export type Cell = string | number | null | undefined;

const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Spreadsheets split at semicolons and tabs too, depending on the locale. */
const SEPARATOR = /[",;\t\r\n]/;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  // A locale that splits at semicolons ignores quotes that open mid-line, so each piece is defused.
  const text = cell.replace(/[^;]+/g, (piece) => (FORMULA_START.test(piece) ? `'${piece}` : piece));
  return SEPARATOR.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row with its line end. Text never becomes a formula, so pass numbers as numbers. */
export const csvLine = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(',')}\n`;

export const roundedCell = (value: number | null | undefined, decimals = 2): Cell =>
  typeof value === 'number' ? roundTo(value, decimals) : null;

/** The log: a row for each point of the history, with the clock in ISO 8601 UTC. */
export function historyCsv(history: History): string {
  const rows = history.time.map((time, index) => {
    const clock = history.clock[index];
    return csvLine([
      roundedCell(time, 3),
      clock === undefined ? null : new Date(Math.round(clock * 1000)).toISOString(),
      roundedCell(history.timeline[index], 3),
      ...HISTORY_COLUMNS.map((column) => roundedCell(history[column][index])),
    ]);
  });
  return csvLine(['time', 'clock', 'timeline', ...HISTORY_COLUMNS]) + rows.join('');
}
