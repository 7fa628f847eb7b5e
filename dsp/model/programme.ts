import type { Figures, History, Level } from './readings.ts';

/** The gates of ITU-R BS.1770-5. */
export const ABSOLUTE_GATE_LUFS = -70;
export const RELATIVE_GATE_LU = -10;
/** The relative gate of EBU Tech 3342. */
export const RANGE_GATE_LU = -20;

/** EBU Tech 3341 has range marked as unstable until then. */
export const STABLE_RANGE_SECONDS = 60;

export const toPower = (decibels: number): number => 10 ** (decibels / 10);
export const toDecibels = (power: number): number => 10 * Math.log10(power);

const difference = (level: Level, from: Level): Level =>
  level === null || from === null ? null : level - from;

/** Peak to loudness ratio of the programme, in dB. */
export const plr = ({ truePeak, integrated }: Pick<Figures, 'truePeak' | 'integrated'>): Level =>
  difference(truePeak, integrated);

/** Peak to short-term ratio of the last 3 s, in dB. */
export const psr = ({ recentTruePeak }: Pick<Figures, 'recentTruePeak'>, shortTerm: Level): Level =>
  difference(recentTruePeak, shortTerm);

/** How much the gate has raised integrated loudness, in LU. */
export const gateEffectLu = ({ integrated, ungated }: Pick<Figures, 'integrated' | 'ungated'>): Level =>
  difference(integrated, ungated);

/** Gated loudness of the last `minutes` measured, or of all there is. Its cost grows with `minutes` alone. */
export function recentLoudness(
  { time, momentary }: Pick<History, 'time' | 'momentary'>,
  minutes: number,
): Level {
  const fromSeconds = (time.at(-1) ?? 0) - minutes * 60;

  const meanAbove = (gateLufs: number): Level => {
    let energy = 0;
    let seconds = 0;
    for (let index = time.length - 1; (time[index] ?? -Infinity) > fromSeconds; index--) {
      const lufs = momentary[index] ?? -Infinity;
      if (lufs <= gateLufs) continue;
      const span = (time[index] ?? 0) - Math.max(time[index - 1] ?? 0, fromSeconds);
      energy += span * toPower(lufs);
      seconds += span;
    }
    // Less than this is a rounding error at the window's edge, not a block.
    return seconds > 1e-6 ? toDecibels(energy / seconds) : null;
  };

  const audible = meanAbove(ABSOLUTE_GATE_LUFS);
  return audible === null ? null : meanAbove(Math.max(ABSOLUTE_GATE_LUFS, audible + RELATIVE_GATE_LU));
}
