import type { Level } from './readings.ts';

export const NO_READING = '–';

const withUnit = (text: string, unit: string): string => (unit ? `${text} ${unit}` : text);

/** For people: `−23.0 LUFS`, with a true minus sign and never `−0.0`. */
export function formatLevel(level: Level, unit = '', decimals = 1): string {
  if (level === null || !Number.isFinite(level)) return withUnit(NO_READING, unit);
  const digits = Math.abs(level).toFixed(decimals);
  return withUnit(level < 0 && Number(digits) > 0 ? `−${digits}` : digits, unit);
}

/** As `formatLevel`, with a plus sign too: for LU, VU and gains. */
export function formatSigned(level: Level, unit = '', decimals = 1): string {
  const text = formatLevel(level, unit, decimals);
  return Number.parseFloat(text) > 0 ? `+${text}` : text;
}

/** One decimal, or two where one would misstate a value that the user set. */
export const decimalsToShow = (value: number): number => (roundTo(value, 2) === roundTo(value, 1) ? 1 : 2);

export const formatLimit = (limit: number, unit = ''): string =>
  formatLevel(limit, unit, decimalsToShow(limit));

/** A loudness as LUFS, or as LU from the target. */
export const formatLoudness = (lufs: Level, unit: 'LU' | 'LUFS', targetLufs: number): string =>
  unit === 'LUFS' ? formatLevel(lufs, unit) : formatSigned(lufs === null ? null : lufs - targetLufs, unit);

export const formatPercent = (share: number): string => `${Math.round(share * 100)} %`;

export const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** `0:07`, `12:40` or `1:02:03`, cut rather than rounded as a clock is; `0:07.5` with one decimal. */
export function formatDuration(seconds: number, decimals = 0): string {
  const stepsPerSecond = 10 ** decimals;
  // The nudge keeps a sum such as 59.999999 on the step that it stands for.
  const steps = Math.floor(Math.abs(seconds) * stepsPerSecond + 1e-4);
  const whole = Math.floor(steps / stepsPerSecond);
  const hours = Math.floor(whole / 3600);
  const minutes = Math.floor(whole / 60) % 60;
  const sign = seconds < 0 && steps > 0 ? '−' : '';
  const lead = hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes;
  const fraction = decimals > 0 ? `.${String(steps % stepsPerSecond).padStart(decimals, '0')}` : '';
  return `${sign}${lead}:${twoDigits(whole % 60)}${fraction}`;
}

/** Local time of day: `14:03:09`. */
export function formatClock(unixSeconds: number): string {
  const date = new Date(unixSeconds * 1000);
  return [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(':');
}

/** Local date and time with its zone: `2026-03-01 14:03:09 UTC+01:00`. */
export function formatDateTime(unixSeconds: number): string {
  const date = new Date(unixSeconds * 1000);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(twoDigits).join('-');
  const eastMinutes = -date.getTimezoneOffset();
  const offset = [Math.floor(Math.abs(eastMinutes) / 60), Math.abs(eastMinutes) % 60]
    .map(twoDigits)
    .join(':');
  const zone = eastMinutes === 0 ? 'UTC' : `UTC${eastMinutes > 0 ? '+' : '−'}${offset}`;
  return `${day} ${formatClock(unixSeconds)} ${zone}`;
}

export const formatSampleRate = (hertz: number): string => `${hertz / 1000} kHz`;

/** For programs: a number cut down to so many decimals, and never −0. */
export const roundTo = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;
