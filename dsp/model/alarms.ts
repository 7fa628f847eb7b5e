import { formatDuration, formatLevel, formatSigned } from './format.ts';
import type { Limits } from './presets.ts';
import type { History, Level } from './readings.ts';
import { excessOver } from './verdict.ts';

export const ALARM_NAMES = {
  truePeak: 'True peak over',
  shortTerm: 'Short-term over',
  silence: 'Silence',
} as const;

export type AlarmKind = keyof typeof ALARM_NAMES;
export const ALARM_KINDS = Object.keys(ALARM_NAMES) as AlarmKind[];

/** The alarms of a whole session as they happened, by the limits then in force. No reset takes one back. */
export interface RaisedAlarms {
  /** The last 32 or so, and all that still last. Their seconds count all that the session has measured. */
  latest: Alarm[];
  counts: Record<AlarmKind, number>;
}

/** The engine finds them (dsp/engine/day/AlarmFinder.h). */
export interface Alarm {
  /** Counts up from 1, in the order raised. */
  number: number;
  /** It is still sounding. An over lasts until a second has gone by without another. */
  lasts: boolean;
  kind: AlarmKind;
  /** Measured seconds, as `History.time`. */
  startSeconds: number;
  endSeconds: number;
  /** Unix time and the host's timeline at the start, where the history has them. */
  clock: number | null;
  timeline: number | null;
  /** The highest dBTP or LUFS reached; null for silence. */
  highest: Level;
}

/** Momentary loudness under this is silence, so that an open line's noise counts too. */
export const SILENCE_LUFS = -60;
/** Overs this close together are one alarm. */
const JOIN_SECONDS = 1;
const ROUNDING_SECONDS = 1e-6;

/** Follows a growing history, reading each point once. Start a new one when the history is replaced. */
export class AlarmFinder {
  /** In the order raised. An alarm that still lasts is updated in place. */
  readonly alarms: Alarm[] = [];
  readonly #limits: Limits;
  readonly #silenceSeconds: number;
  readonly #latest: Partial<Record<AlarmKind, Alarm>> = {};
  #silenceRaised = false;
  #pointsRead = 0;

  constructor(limits: Limits, silenceSeconds: number) {
    this.#limits = limits;
    this.#silenceSeconds = silenceSeconds;
  }

  /** Takes the whole history so far, and says whether its new points changed any alarm. */
  update(history: History): boolean {
    let changed = false;
    for (; this.#pointsRead < history.time.length; this.#pointsRead++) {
      if (this.#readOver(history, 'truePeak', this.#limits.maxTruePeakDbtp)) changed = true;
      if (this.#readOver(history, 'shortTerm', this.#limits.maxShortTermLufs)) changed = true;
      if (this.#readSilence(history)) changed = true;
    }
    return changed;
  }

  #readOver(history: History, kind: 'truePeak' | 'shortTerm', limit: number | null): boolean {
    const level = history[kind][this.#pointsRead] ?? null;
    if (level === null || limit === null || excessOver(level, limit) === 0) return false;
    const alarm = this.#extend(history, kind, JOIN_SECONDS);
    if (alarm.highest === null) this.alarms.push(alarm);
    alarm.highest = Math.max(alarm.highest ?? level, level);
    return true;
  }

  #readSilence(history: History): boolean {
    if ((history.maxMomentary[this.#pointsRead] ?? -Infinity) >= SILENCE_LUFS) {
      this.#silenceRaised = false;
      return false;
    }
    const alarm = this.#extend(history, 'silence', 0);
    if (alarm.endSeconds - alarm.startSeconds < this.#silenceSeconds - ROUNDING_SECONDS) return false;
    if (!this.#silenceRaised) this.alarms.push(alarm);
    this.#silenceRaised = true;
    return true;
  }

  /** Stretches the latest run of this kind over the present point, or starts a run there. */
  #extend({ time, clock, timeline }: History, kind: AlarmKind, joinSeconds: number): Alarm {
    const index = this.#pointsRead;
    const startSeconds = time[index - 1] ?? 0;
    const endSeconds = time[index] ?? 0;
    const latest = this.#latest[kind];
    if (latest && startSeconds - latest.endSeconds <= joinSeconds + ROUNDING_SECONDS) {
      latest.endSeconds = endSeconds;
      return latest;
    }
    const atStart = (atEnd: number | null = null): number | null =>
      atEnd === null ? null : atEnd - (endSeconds - startSeconds);
    const alarm = {
      number: 0,
      lasts: false,
      kind,
      startSeconds,
      endSeconds,
      clock: atStart(clock[index]),
      timeline: atStart(timeline[index]),
      highest: null,
    };
    this.#latest[kind] = alarm;
    return alarm;
  }
}

/** The alarms of a whole history, by their start. */
export function findAlarms(history: History, limits: Limits, silenceSeconds: number): Alarm[] {
  const finder = new AlarmFinder(limits, silenceSeconds);
  finder.update(history);
  return finder.alarms.sort((first, second) => first.startSeconds - second.startSeconds);
}

/** How bad it was: `+0.3 dBTP`, `−16.2 LUFS`, or `for 0:12`. */
export function describeAlarm({
  kind,
  highest,
  startSeconds,
  endSeconds,
}: Pick<Alarm, 'kind' | 'highest' | 'startSeconds' | 'endSeconds'>): string {
  if (kind === 'silence') return `for ${formatDuration(endSeconds - startSeconds)}`;
  return kind === 'truePeak' ? formatSigned(highest, 'dBTP') : formatLevel(highest, 'LUFS');
}
