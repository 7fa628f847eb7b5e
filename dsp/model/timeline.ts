/**
 * A measurement on the host's timeline. Its history has a point for each slot that was played: `time` is the
 * place of the slot's end, and there is no `clock` and no running `integrated`.
 */
import { ROW_HZ, TIMELINE_CAPACITY_HOURS, TIMELINE_HOURS } from './rates.ts';
import { emptyHistory, type History } from './readings.ts';
import { formatPlace, type Timecode } from './timecode.ts';

export const SLOT_SECONDS = 1 / ROW_HZ;

export interface Stretch {
  startSeconds: number;
  endSeconds: number;
}

export interface TimelineStatus {
  /** Null while the host gives none. */
  playheadSeconds: number | null;
  timecode: Timecode | null;
  /** From the start and to the end that are set, or else from the first slot played and to the last. */
  programme: Stretch;
  problem: keyof typeof TIMELINE_PROBLEMS | null;
}

/** The engine sends these while Overwrite on replay is on. */
export type TimelineMessage =
  | ({ type: 'timeline' } & TimelineStatus)
  /** Each point takes the place of any at its time. `replace` discards all others. */
  | ({ type: 'timelinePoints'; replace: boolean } & History);

export const TIMELINE_PROBLEMS = {
  noTimeline: 'This host gives no timeline, so Overwrite on replay has no effect: every pass is added',
  pastEnd: `Audio past ${TIMELINE_HOURS} hours on the timeline is not measured`,
  full: `The timeline is full with ${TIMELINE_CAPACITY_HOURS} hours: new stretches are not measured`,
} as const;

/** The history's columns that hold each maximum. */
const MAXIMA = { maxMomentary: 'maxMomentary', maxShortTerm: 'shortTerm', truePeak: 'truePeak' } as const;
export type Maximum = keyof typeof MAXIMA;

/** What a look over the programme finds. */
export interface Survey {
  gaps: Stretch[];
  /** Where each maximum is first reached. */
  places: Record<Maximum, number | null>;
}

const COLUMNS = (Object.keys(emptyHistory()) as (keyof History)[]).filter((key) => key !== 'clock');

/** The first point whose slot lies after a place between two slots. */
function indexAfter({ time }: History, seconds: number): number {
  let [low, high] = [0, time.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((time[middle] ?? 0) < seconds + SLOT_SECONDS / 2) low = middle + 1;
    else high = middle;
  }
  return low;
}

const isNext = (seconds: number, before: number): boolean => seconds - before < 1.5 * SLOT_SECONDS;

/** Puts each of `news` in its place in `points`. */
export function overwritePoints(points: History, news: History): void {
  for (let first = 0, end = 1; first < news.time.length; first = end++) {
    while (isNext(news.time[end] ?? Infinity, news.time[end - 1] ?? 0)) end++;
    const from = indexAfter(points, (news.time[first] ?? 0) - SLOT_SECONDS);
    const replaced = indexAfter(points, news.time[end - 1] ?? 0) - from;
    for (const key of COLUMNS) {
      const column: (number | null)[] = points[key];
      column.splice(from, replaced, ...news[key].slice(first, end));
    }
  }
}

export function pointsWithin(points: History, { startSeconds, endSeconds }: Stretch): History {
  const [first, end] = [indexAfter(points, startSeconds), indexAfter(points, endSeconds)];
  return {
    ...emptyHistory(),
    ...Object.fromEntries(COLUMNS.map((key) => [key, points[key].slice(first, end)])),
  };
}

/** The stretches of `within` that were never played. */
export function findGaps(points: History, within: Stretch): Stretch[] {
  const gaps: Stretch[] = [];
  let reached = within.startSeconds;
  const reach = (endSeconds: number) => {
    if (endSeconds - reached > SLOT_SECONDS / 2) gaps.push({ startSeconds: reached, endSeconds });
  };
  const end = indexAfter(points, within.endSeconds + SLOT_SECONDS / 2);
  for (let index = indexAfter(points, reached - SLOT_SECONDS / 2); index < end; index++) {
    const seconds = points.time[index] ?? 0;
    reach(seconds - SLOT_SECONDS);
    reached = seconds;
  }
  reach(within.endSeconds);
  return gaps;
}

export function survey(points: History, programme: Stretch): Survey {
  const [first, end] = [indexAfter(points, programme.startSeconds), indexAfter(points, programme.endSeconds)];
  const placeOf = (maximum: Maximum): number | null => {
    const levels = points[MAXIMA[maximum]];
    let [highest, place]: [number, number | null] = [-Infinity, null];
    for (let index = first; index < end; index++) {
      const level = levels[index] ?? -Infinity;
      if (level > highest) [highest, place] = [level, (points.time[index] ?? 0) - SLOT_SECONDS];
    }
    return place;
  };
  return {
    gaps: findGaps(points, programme),
    places: {
      maxMomentary: placeOf('maxMomentary'),
      maxShortTerm: placeOf('maxShortTerm'),
      truePeak: placeOf('truePeak'),
    },
  };
}

/** `01:00:10:00 to 01:00:12:12` */
export const formatStretch = ({ startSeconds, endSeconds }: Stretch, timecode: Timecode | null): string =>
  `${formatPlace(startSeconds, timecode)} to ${formatPlace(endSeconds, timecode)}`;
