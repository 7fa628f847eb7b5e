import { formatDuration, formatLevel, formatLimit, formatSigned, roundTo } from './format.ts';
import { type Limits, PRESETS } from './presets.ts';
import type { Figures, Level } from './readings.ts';

/** One limit of a delivery specification, held against its reading. */
export interface Check {
  limit: 'integrated' | 'truePeak' | 'maxShortTerm';
  /** `True peak` */
  name: string;
  reading: Level;
  unit: 'LUFS' | 'dBTP';
  /** `at most −1.0 dBTP` */
  allowed: string;
  /** LU or dB beyond the limit: positive above it, negative below it, 0 within it. */
  excess: number;
  /** `True peak is 0.6 dB over the limit of −1.0 dBTP`, or null within the limit. */
  failure: string | null;
}

export interface Verdict {
  /** `unmeasured` while no limit is broken and there is a gap, or no integrated loudness. */
  outcome: 'pass' | 'fail' | 'unmeasured';
  checks: Check[];
  /** Integrated loudness minus the target. */
  offsetLu: Level;
  /** What a service that publishes no tolerance does to the programme; null for other limits. */
  serviceGainDb: Level;
  /** How much of a programme on the host's timeline has not been played, if any. */
  gapSeconds?: number;
}

type Judged = Pick<Figures, 'integrated' | 'truePeak' | 'maxShortTerm'> &
  Partial<Pick<Figures, 'gapSeconds'>>;

/** How far a reading is over a limit. Hundredths count, as in exported figures; less does not. */
export const excessOver = (reading: Level, limit: number): number =>
  reading === null ? 0 : Math.max(0, roundTo(reading - limit, 2));

/** An excess too small for one decimal gets two, so that nothing fails by 0.0. */
export const formatExcess = (excess: number, unit: Check['unit']): string =>
  formatLevel(Math.abs(excess), unit === 'LUFS' ? 'LU' : 'dB', Math.abs(excess) < 0.1 ? 2 : 1);

function checkCeiling(subject: Pick<Check, 'limit' | 'name' | 'reading' | 'unit'>, ceiling: number): Check {
  const { name, reading, unit } = subject;
  const excess = excessOver(reading, ceiling);
  const bound = formatLimit(ceiling, unit);
  const failure = excess ? `${name} is ${formatExcess(excess, unit)} over the limit of ${bound}` : null;
  return { ...subject, allowed: `at most ${bound}`, excess, failure };
}

function checkIntegrated(reading: Level, targetLufs: number, toleranceLu: number): Check {
  const under = reading === null ? 0 : excessOver(targetLufs - toleranceLu, reading);
  const excess = excessOver(reading, targetLufs + toleranceLu) - under;
  const allowed = `${formatLimit(targetLufs)} ±${formatLimit(toleranceLu, 'LUFS')}`;
  const side = excess > 0 ? 'over' : 'under';
  const failure = excess
    ? `Integrated is ${formatExcess(excess, 'LUFS')} ${side} the limit of ${allowed}`
    : null;
  return { limit: 'integrated', name: 'Integrated', reading, unit: 'LUFS', allowed, excess, failure };
}

/** YouTube only turns down. Spotify turns up too, as far as the true peak limit leaves room. */
function serviceGainDb({ integrated, truePeak }: Judged, limits: Limits): Level {
  if (integrated === null || limits.toleranceLu !== null) return null;
  const turnsUp = limits.name !== PRESETS.youtube.name;
  const headroomDb = turnsUp ? limits.maxTruePeakDbtp - (truePeak ?? -Infinity) : 0;
  return Math.min(limits.targetLufs - integrated, Math.max(0, headroomDb));
}

export function judge(figures: Judged, limits: Limits): Verdict {
  const { integrated, truePeak, maxShortTerm } = figures;
  const checks: Check[] = [];
  if (limits.toleranceLu !== null)
    checks.push(checkIntegrated(integrated, limits.targetLufs, limits.toleranceLu));
  checks.push(
    checkCeiling(
      { limit: 'truePeak', name: 'True peak', reading: truePeak, unit: 'dBTP' },
      limits.maxTruePeakDbtp,
    ),
  );
  if (limits.maxShortTermLufs !== null)
    checks.push(
      checkCeiling(
        { limit: 'maxShortTerm', name: 'Max short-term', reading: maxShortTerm, unit: 'LUFS' },
        limits.maxShortTermLufs,
      ),
    );
  const { gapSeconds = 0 } = figures;
  const unbroken = integrated === null || gapSeconds > 0 ? 'unmeasured' : 'pass';
  return {
    outcome: checks.some(({ failure }) => failure) ? 'fail' : unbroken,
    checks,
    offsetLu: integrated === null ? null : integrated - limits.targetLufs,
    serviceGainDb: serviceGainDb(figures, limits),
    ...(gapSeconds > 0 && { gapSeconds }),
  };
}

/** Every reason why the verdict is not a pass, one sentence each. */
export const failures = ({ checks, offsetLu, gapSeconds }: Verdict): string[] => [
  ...(gapSeconds ? [`${formatDuration(gapSeconds, 1)} of the programme has not been played`] : []),
  ...(offsetLu === null
    ? ['There is no integrated loudness: the audio is silent, or under 400 ms long']
    : []),
  ...checks.flatMap(({ failure }) => failure ?? []),
];

/** `Spotify will apply −3.2 dB`, or null where no service gain applies. */
export function describeServiceGain(
  { serviceGainDb: gainDb }: Pick<Verdict, 'serviceGainDb'>,
  { name }: Limits,
): string | null {
  if (gainDb === null) return null;
  return roundTo(gainDb, 1)
    ? `${name} will apply ${formatSigned(gainDb, 'dB')}`
    : `${name} will apply no gain`;
}
