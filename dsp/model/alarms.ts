import { formatDuration, formatLevel, formatSigned } from './format.ts';
import type { Level } from './readings.ts';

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

export const byStart = (alarms: readonly Alarm[]): Alarm[] =>
  [...alarms].sort((first, second) => first.startSeconds - second.startSeconds);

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
