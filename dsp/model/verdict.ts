import {
  type Aim,
  aimOf,
  dialogueWarnings,
  type Heard,
  missingDialogue,
  type Remark,
  ruleOf,
} from './dialogue-rules.ts';
import { formatDuration, formatLevel, formatLimit, formatSigned, roundTo } from './format.ts';
import { type Limits, PRESETS } from './presets.ts';
import type { Figures, Level } from './readings.ts';

/** One limit of a delivery specification, held against its reading. */
export interface Check {
  limit: Aim['on'] | 'truePeak' | 'maxShortTerm' | 'overDialogue';
  /** `True peak` */
  name: string;
  reading: Level;
  unit: 'LUFS' | 'LU' | 'dBTP';
  /** `at most −1.0 dBTP` */
  allowed: string;
  /** LU or dB beyond the limit: positive above it, negative below it, 0 within it. */
  excess: number;
  /** `True peak is 0.6 dB over the limit of −1.0 dBTP`, or null within the limit. */
  failure: string | null;
}

export interface Verdict {
  /** `unmeasured` while no limit is broken and there is a gap, or a reading is `missing`. */
  outcome: 'pass' | 'fail' | 'unmeasured';
  checks: Check[];
  /** Integrated or dialogue loudness, whichever the limits judge. */
  aim: Aim;
  /** Which rule applied, for limits that take account of dialogue. */
  rule: string | null;
  warnings: Remark[];
  missing: Remark | null;
  /** The aim's reading minus its target. */
  offsetLu: Level;
  /** What a service that publishes no tolerance does to the programme; null for other limits. */
  serviceGainDb: Level;
  /** How much of a programme on the host's timeline has not been played, if any. */
  gapSeconds?: number;
}

type Judged = Heard & Pick<Figures, 'truePeak' | 'maxShortTerm'> & Partial<Pick<Figures, 'gapSeconds'>>;

const NO_INTEGRATED: Remark = {
  text: 'There is no integrated loudness: the audio is silent, or under 400 ms long',
  short: 'No reading yet',
};

/** How far a reading is over a limit. Hundredths count, as in exported figures; less does not. */
export const excessOver = (reading: Level, limit: number): number =>
  reading === null ? 0 : Math.max(0, roundTo(reading - limit, 2));

/** An excess too small for one decimal gets two, so that nothing fails by 0.0. */
export const formatExcess = (excess: number, unit: Check['unit']): string =>
  formatLevel(Math.abs(excess), unit === 'dBTP' ? 'dB' : 'LU', Math.abs(excess) < 0.1 ? 2 : 1);

function checkCeiling(subject: Pick<Check, 'limit' | 'name' | 'reading' | 'unit'>, ceiling: number): Check {
  const { name, reading, unit } = subject;
  const excess = excessOver(reading, ceiling);
  const bound = formatLimit(ceiling, unit);
  const failure = excess ? `${name} is ${formatExcess(excess, unit)} over the limit of ${bound}` : null;
  return { ...subject, allowed: `at most ${bound}`, excess, failure };
}

function checkAim({ on, name, reading, targetLufs }: Aim, toleranceLu: number): Check {
  const under = reading === null ? 0 : excessOver(targetLufs - toleranceLu, reading);
  const excess = excessOver(reading, targetLufs + toleranceLu) - under;
  const allowed = `${formatLimit(targetLufs)} ±${formatLimit(toleranceLu, 'LUFS')}`;
  const side = excess > 0 ? 'over' : 'under';
  const failure = excess
    ? `${name} is ${formatExcess(excess, 'LUFS')} ${side} the limit of ${allowed}`
    : null;
  return { limit: on, name, reading, unit: 'LUFS', allowed, excess, failure };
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
  const { toleranceLu, maxOverDialogueLu } = limits;
  const aim = aimOf(figures, limits);
  const checks = toleranceLu === null ? [] : [checkAim(aim, toleranceLu)];
  if (maxOverDialogueLu !== undefined) {
    const reading = figures.dialogue?.integratedMinusDialogue ?? null;
    checks.push(
      checkCeiling(
        { limit: 'overDialogue', name: 'Integrated minus dialogue', reading, unit: 'LU' },
        maxOverDialogueLu,
      ),
    );
  }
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
  const missing = integrated === null ? NO_INTEGRATED : missingDialogue(figures, limits);
  const unbroken = missing || gapSeconds > 0 ? 'unmeasured' : 'pass';
  return {
    outcome: checks.some(({ failure }) => failure) ? 'fail' : unbroken,
    checks,
    aim,
    rule: ruleOf(figures, limits),
    warnings: dialogueWarnings(figures, limits, (other) => !checkAim(other, toleranceLu ?? 0).failure),
    missing,
    offsetLu: aim.reading === null ? null : aim.reading - aim.targetLufs,
    serviceGainDb: serviceGainDb(figures, limits),
    ...(gapSeconds > 0 && { gapSeconds }),
  };
}

/** Every reason why the verdict is not a pass, one sentence each. */
export const failures = ({ checks, missing, gapSeconds }: Verdict): string[] => [
  ...(gapSeconds ? [`${formatDuration(gapSeconds, 1)} of the programme has not been played`] : []),
  ...(missing ? [missing.text] : []),
  ...checks.flatMap(({ failure }) => failure ?? []),
];

/** The rule that applied and any warnings, one or two sentences each. */
export const remarks = ({ rule, warnings }: Verdict): string[] =>
  rule ? [rule, ...warnings.map(({ text }) => text)] : [];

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
