import { formatSigned, roundTo } from './format.ts';
import type { Limits } from './presets.ts';
import type { Figures } from './readings.ts';
import { excessOver, formatExcess, type Verdict } from './verdict.ts';

/** The one change of gain, to the whole programme, that puts it on target. */
export interface LandingGain {
  gainDb: number;
  /** How far true peak and max short-term would then be over their limits; 0 within them. */
  truePeakExcess: number;
  shortTermExcess: number;
  /** A smaller gain that breaks no limit and still ends within tolerance, where `gainDb` breaks one. */
  safeGainDb: number | null;
}

/** Null unless the programme's loudness is out of tolerance. */
export function landingGain(
  { offsetLu }: Pick<Verdict, 'offsetLu'>,
  { truePeak, maxShortTerm }: Pick<Figures, 'truePeak' | 'maxShortTerm'>,
  { toleranceLu, maxTruePeakDbtp, maxShortTermLufs }: Limits,
): LandingGain | null {
  if (offsetLu === null || toleranceLu === null || !excessOver(Math.abs(offsetLu), toleranceLu)) return null;
  const gainDb = roundTo(-offsetLu, 1);
  const truePeakRoom = maxTruePeakDbtp - (truePeak ?? -Infinity);
  const shortTermRoom = (maxShortTermLufs ?? Infinity) - (maxShortTerm ?? -Infinity);
  const mostDb = Math.floor(roundTo(Math.min(truePeakRoom, shortTermRoom), 2) * 10 + 1e-6) / 10;
  return {
    gainDb,
    truePeakExcess: excessOver(gainDb, truePeakRoom),
    shortTermExcess: excessOver(gainDb, shortTermRoom),
    safeGainDb: mostDb < gainDb && !excessOver(-(offsetLu + mostDb), toleranceLu) ? mostDb : null,
  };
}

/** `A gain of +2.4 dB would land it, and true peak allows that` */
export function describeLandingGain(gain: LandingGain | null): string | null {
  if (!gain) return null;
  const { gainDb, truePeakExcess, shortTermExcess, safeGainDb } = gain;
  const overs = [
    truePeakExcess > 0 && `true peak would be ${formatExcess(truePeakExcess, 'dBTP')} over`,
    shortTermExcess > 0 && `max short-term would be ${formatExcess(shortTermExcess, 'LUFS')} over`,
  ].filter(Boolean);
  const outcome = overs.length > 0 ? `but ${overs.join(' and ')}` : 'and true peak allows that';
  const instead = safeGainDb === null ? '' : `; ${formatSigned(safeGainDb, 'dB')} meets every limit`;
  return `A gain of ${formatSigned(gainDb, 'dB')} would land it, ${outcome}${instead}`;
}
