import { type AlarmKind, findAlarms } from '../dsp/model/alarms.ts';
import type { Role } from '../dsp/model/channels.ts';
import { roundTo } from '../dsp/model/format.ts';
import type { PresetId } from '../dsp/model/presets.ts';
import { plr } from '../dsp/model/programme.ts';
import type { BallisticsFigures, Level, VuFigures } from '../dsp/model/readings.ts';
import { activeLimits } from '../dsp/model/settings.ts';
import { failures, judge } from '../dsp/model/verdict.ts';
import { layoutName } from './layout.ts';
import { PRESET_CHOICES } from './options.ts';
import type { SessionBank } from './session-bank.ts';

/** What `needlework measure --json` prints. Levels have two decimals; null is no reading. */
export interface Measurement {
  sampleRate: number;
  /** A name such as `5.1` whatever the order, or else the roles with commas between. */
  layout: string;
  /** The order of `vu`, `quasiPeak` and `ladder`. */
  channels: Role[];
  seconds: number;
  /** NaN, infinite or absurdly large, and so measured as silence. */
  invalidSamples: number;
  /** LUFS */
  integrated: Level;
  /** LU; unstable under 60 seconds. */
  range: Level;
  /** LUFS */
  maxMomentary: Level;
  /** LUFS */
  maxShortTerm: Level;
  /** dBTP */
  truePeak: Level;
  /** dBFS */
  samplePeak: Level;
  /** LUFS with no gate at all. */
  ungated: Level;
  /** The share of the programme that the gates left out, from 0 to 1. */
  gatedShare: number;
  /** True peak minus integrated, in dB. */
  plr: Level;
  /** By label. */
  ballistics: Record<string, BallisticsFigures>;
  vu: VuFigures[];
  /** With the `quasiPeak` option: dB on the Nordic scale. */
  quasiPeak?: { max: Level }[];
  /** With the `ladder` option: dBFS. */
  ladder?: { maxPeak: Level; maxRms: Level }[];
  /** The dB of trim that every reading includes. */
  trim: number;
  /** Whether a mono programme was counted as two channels. */
  dualMono: boolean;
  preset: PresetId | 'custom';
  /** A programme with no integrated loudness fails. */
  verdict: 'pass' | 'fail';
  /** Why it failed, in sentences for people. */
  failures: string[];
  /** The dB that a streaming service will apply; null for other presets. */
  serviceGain: Level;
  /** With the `alarms` option: seconds from the start, and the highest dBTP or LUFS. */
  alarms?: { kind: AlarmKind; start: number; end: number; highest: Level }[];
}

/** Every number within, to two decimals. */
const rounded = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value, (_, part) => (typeof part === 'number' ? roundTo(part, 2) : part)));

export const byLabel = <Value>(labels: readonly string[], values: readonly Value[]): Record<string, Value> =>
  Object.fromEntries(values.map((value, index) => [labels[index], value]));

export function measurementOf(bank: SessionBank, withAlarms = false): Measurement {
  const { format, settings, labels } = bank;
  const figures = bank.finalFigures();
  const limits = activeLimits(settings);
  const verdict = judge(figures, limits);
  const alarms = withAlarms ? findAlarms(bank.history(), limits, settings.silenceSeconds) : undefined;
  return {
    sampleRate: format.sampleRate,
    layout: layoutName(format.channels),
    channels: [...format.channels],
    seconds: roundTo(figures.seconds, 6),
    ...rounded({
      invalidSamples: figures.invalidSamples,
      integrated: figures.integrated,
      range: figures.range,
      maxMomentary: figures.maxMomentary,
      maxShortTerm: figures.maxShortTerm,
      truePeak: figures.truePeak,
      samplePeak: figures.samplePeak,
      ungated: figures.ungated,
      gatedShare: figures.gatedShare,
      plr: plr(figures),
      ballistics: byLabel(labels, figures.ballistics),
      vu: figures.vu,
      quasiPeak: settings.quasiPeak ? figures.quasiPeak : undefined,
      ladder: settings.ladder ? figures.ladder : undefined,
      trim: settings.trimDb,
      dualMono: settings.dualMono === 1 && format.channels.includes('M'),
      preset: PRESET_CHOICES[settings.preset] ?? 'custom',
      verdict: verdict.outcome === 'pass' ? 'pass' : 'fail',
      failures: failures(verdict),
      serviceGain: verdict.serviceGainDb,
      alarms: alarms?.map(({ kind, startSeconds: start, endSeconds: end, highest }) => ({
        kind,
        start,
        end,
        highest,
      })),
    }),
  };
}
