import type { History, Level } from '../../dsp/model/readings.ts';

/** Up to twice this many bins span a chart. */
const MIN_BINS = 200;
const POINT_SECONDS = 0.1;
const ROUNDING_SECONDS = 1e-4;

/** Widths double, so that a growing programme is binned afresh only each time that its length doubles. */
export const binSecondsFor = (spanSeconds: number): number =>
  POINT_SECONDS * 2 ** Math.max(0, Math.floor(Math.log2(spanSeconds / MIN_BINS / POINT_SECONDS)));

/** A stretch of history. It keeps the highest levels, so that no peak is lost, and the rest from its end. */
export interface Bin {
  time: number;
  clock: number | null;
  timeline: number | null;
  momentary: Level;
  shortTerm: Level;
  integrated: Level;
  truePeak: Level;
  /** The share of its points that the detector took for speech; null while it was off. */
  speech: Level;
  points: number;
}

const highest = (a: Level = null, b: Level = null): Level => (a === null || (b !== null && b > a) ? b : a);

function firstIndexFrom(times: readonly number[], seconds: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((times[middle] ?? 0) < seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Thins a growing history for a chart. While the chart only moves forward, each point is read once. */
export class HistoryBins {
  #bins: Bin[] = [];
  #points: History | undefined;
  #binSeconds = 0;
  #fromSeconds = 0;
  #next = 0;

  /** The bins that cover this stretch, with a little to spare at each end. */
  cover(points: History, fromSeconds: number, toSeconds: number): readonly Bin[] {
    const binSeconds = binSecondsFor(toSeconds - fromSeconds);
    const start = (Math.floor(fromSeconds / binSeconds) - 1) * binSeconds + ROUNDING_SECONDS;
    const first = firstIndexFrom(points.time, start);
    if (
      points !== this.#points ||
      binSeconds !== this.#binSeconds ||
      fromSeconds < this.#fromSeconds ||
      first > this.#next
    ) {
      this.#bins = [];
      this.#next = first;
    }
    this.#points = points;
    this.#binSeconds = binSeconds;
    this.#fromSeconds = fromSeconds;
    while ((points.time[this.#next] ?? Infinity) <= toSeconds + binSeconds) this.#add(points, this.#next++);
    this.#bins = this.#bins.filter(({ time }) => time >= start);
    return this.#bins;
  }

  #add(points: History, index: number): void {
    const time = points.time[index] ?? 0;
    const place = (seconds: number) => Math.ceil((seconds - ROUNDING_SECONDS) / this.#binSeconds);
    const last = this.#bins.at(-1);
    const open = last && place(last.time) === place(time) ? this.#bins.pop() : undefined;
    const [before, speech] = [open?.points ?? 0, points.speech[index] ?? null];
    this.#bins.push({
      time,
      clock: points.clock[index] ?? null,
      timeline: points.timeline[index] ?? null,
      momentary: highest(open?.momentary, points.maxMomentary[index]),
      shortTerm: highest(open?.shortTerm, points.shortTerm[index]),
      integrated: points.integrated[index] ?? null,
      truePeak: highest(open?.truePeak, points.truePeak[index]),
      speech:
        speech === null ? (open?.speech ?? null) : (before * (open?.speech ?? 0) + speech) / (before + 1),
      points: before + 1,
    });
  }
}
