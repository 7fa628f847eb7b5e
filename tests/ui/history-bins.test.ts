import { expect, test } from 'vitest';
import { emptyHistory } from '../../dsp/model/readings.ts';
import { HistoryBins } from '../../ui/history/bins.ts';

const COLUMNS = Object.keys(emptyHistory());

function append(history, count, stepSeconds) {
  for (let point = 0; point < count; point++) {
    const time = Math.round(((history.time.at(-1) ?? 0) + stepSeconds) * 10) / 10;
    for (const column of COLUMNS) history[column].push(column === 'time' ? time : -30 + 5 * Math.sin(time));
  }
  return history;
}

/** A day as the engine keeps it: a point a second, then ten a second for the last hour. */
const day = () => append(append(emptyHistory(), 86_400, 1), 36_000, 0.1);

test('a whole day fits a few hundred bins, and keeps its one over', () => {
  const history = day();
  history.truePeak[40_000] = 0.4;
  const bins = new HistoryBins().cover(history, 0, 90_000);
  expect(bins.length).toBeGreaterThanOrEqual(200);
  expect(bins.length).toBeLessThanOrEqual(403);
  const overs = bins.filter(({ truePeak }) => truePeak > 0);
  expect(overs).toHaveLength(1);
  expect(overs[0].time - 40_001).toBeGreaterThanOrEqual(0);
  expect(overs[0].time - 40_001).toBeLessThan(90_000 / 200);
});

test('at the closest zoom every point is a bin', () => {
  const times = new HistoryBins().cover(day(), 89_970, 90_000).map(({ time }) => time);
  expect(times.filter((time) => time > 89_970)).toHaveLength(300);
});

test.each([
  ['the whole day', () => 0],
  ['the last hour', (now) => now - 3600],
])('following %s reads only new points, and ends with the bins of a fresh start', (_, from) => {
  const history = day();
  let reads = 0;
  const counted = new Proxy(history.shortTerm, { get: (column, index) => ++reads && column[index] });
  const watched = { ...history, shortTerm: counted };
  const bins = new HistoryBins();
  const cover = (which, points) => which.cover(points, from(history.time.at(-1)), history.time.at(-1));
  cover(bins, watched);
  reads = 0;
  for (let step = 0; step < 200; step++) {
    append(history, 1, 0.1);
    cover(bins, watched);
  }
  expect(reads).toBe(200);
  expect(cover(bins, watched)).toEqual(cover(new HistoryBins(), history));
});

test('panning back, and a replaced history, start again', () => {
  const history = day();
  const bins = new HistoryBins();
  bins.cover(history, 89_000, 89_060);
  expect(bins.cover(history, 500, 560)).toEqual(new HistoryBins().cover(history, 500, 560));
  expect(bins.cover(emptyHistory(), 500, 560)).toEqual([]);
});
