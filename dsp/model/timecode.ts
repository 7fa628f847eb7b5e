/** Places on the host's timeline as people read and type them. */
import { formatDuration, twoDigits } from './format.ts';

/** How the host labels its timeline. */
export interface Timecode {
  /** The true rate: 29.97 is 30000/1001. */
  framesPerSecond: number;
  dropFrame: boolean;
  /** The time that the host's timecode has run at timeline 0. */
  originSeconds: number;
}

/** Settings keep hundredths of a second, and a place must come back on the frame that was typed. */
const NUDGE_SECONDS = 0.005;

function countingOf({ framesPerSecond, dropFrame }: Timecode) {
  const perSecond = Math.round(framesPerSecond);
  // SMPTE ST 12-1: each minute but every tenth leaves out its first labels.
  const dropped = dropFrame && perSecond % 30 === 0 ? perSecond / 15 : 0;
  return { perSecond, dropped };
}

/** The place of a label, given as its whole seconds and its frame. */
function placeOf(labelSeconds: number, frame: number, timecode: Timecode): number {
  const { perSecond, dropped } = countingOf(timecode);
  const minutes = Math.floor(labelSeconds / 60);
  const firstFrame = labelSeconds % 60 === 0 && minutes % 10 !== 0 ? dropped : 0;
  const frames =
    labelSeconds * perSecond + Math.max(frame, firstFrame) - dropped * (minutes - Math.floor(minutes / 10));
  return frames / timecode.framesPerSecond - timecode.originSeconds;
}

/** The inverse of `placeOf`, for a time since timecode 0. */
function labelOf(seconds: number, timecode: Timecode): { labelSeconds: number; frame: number } {
  const { perSecond, dropped } = countingOf(timecode);
  const frames = Math.floor((seconds + NUDGE_SECONDS) * timecode.framesPerSecond);
  const perTenMinutes = 600 * perSecond - 9 * dropped;
  const minutesIntoTen = Math.floor(
    Math.max(0, (frames % perTenMinutes) - dropped) / (60 * perSecond - dropped),
  );
  const labels = frames + dropped * (9 * Math.floor(frames / perTenMinutes) + minutesIntoTen);
  return { labelSeconds: Math.floor(labels / perSecond), frame: labels % perSecond };
}

/** `01:02:03:12`, with a semicolon in drop-frame; `1:02:03.5` where the host gives no frame rate. */
export function formatPlace(seconds: number, timecode: Timecode | null): string {
  if (!timecode) return formatDuration(seconds, 1);
  const time = seconds + timecode.originSeconds;
  const { labelSeconds, frame } = labelOf(Math.abs(time), timecode);
  const clock = [labelSeconds / 3600, (labelSeconds / 60) % 60, labelSeconds % 60]
    .map((part) => twoDigits(Math.floor(part)))
    .join(':');
  const sign = time < -NUDGE_SECONDS ? '−' : '';
  return `${sign}${clock}${countingOf(timecode).dropped > 0 ? ';' : ':'}${twoDigits(frame)}`;
}

/** Reads `01:02:03:12`, `1:02:03.5`, `2:03` or `90`, in the host's timecode if it has one. Null if it is no place. */
export function parsePlace(typed: string, timecode: Timecode | null): number | null {
  const text = typed.trim().replace(',', '.');
  const withFrames = /^(\d+:\d+:\d+)[:;](\d+)$/.exec(text);
  const [, clock, fraction] = /^(\d+(?::[0-5]?\d){0,2})(\.\d+)?$/.exec(withFrames?.[1] ?? text) ?? [];
  if (clock === undefined) return null;
  const whole = clock.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const part = Number(fraction ?? 0);
  if (!timecode) return withFrames ? null : whole + part;
  const frame = Number(withFrames?.[2] ?? 0);
  return frame < countingOf(timecode).perSecond ? placeOf(whole, frame, timecode) + part : null;
}

/** The places from one to the other whose labels are whole multiples of `stepSeconds`. */
export function roundPlaces(
  from: number,
  to: number,
  stepSeconds: number,
  timecode: Timecode | null,
): number[] {
  const first = timecode ? labelOf(Math.max(0, from + timecode.originSeconds), timecode).labelSeconds : from;
  const places: number[] = [];
  for (let label = Math.floor(first / stepSeconds) * stepSeconds; ; label += stepSeconds) {
    const place = timecode ? placeOf(label, 0, timecode) : label;
    if (place > to) return places;
    if (place >= from) places.push(place);
  }
}

/** The label of one of `roundPlaces`. */
export const formatRoundPlace = (seconds: number, timecode: Timecode | null): string =>
  timecode ? formatPlace(seconds, timecode) : formatDuration(seconds);
