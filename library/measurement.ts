import type { AlarmKind } from '../dsp/model/alarms.ts';
import { hasLeftAndRight, type Role } from '../dsp/model/channels.ts';
import type { Passage } from '../dsp/model/dialogue.ts';
import { roundTo } from '../dsp/model/format.ts';
import type { PresetId } from '../dsp/model/presets.ts';
import { plr } from '../dsp/model/programme.ts';
import { READING_ROWS } from '../dsp/model/reading-table.ts';
import type { BallisticsFigures, Figures, Level, ResultFigures } from '../dsp/model/readings.ts';
import { activeLimits, presetId, type Settings } from '../dsp/model/settings.ts';
import { failures, judge } from '../dsp/model/verdict.ts';
import { layoutName } from './layout.ts';
import type { SessionBank } from './session-bank.ts';

/** What `needlework measure --json` prints. Levels have two decimals; null is no reading. */
export interface Measurement
  extends Omit<ResultFigures, 'ballistics' | 'quasiPeak' | 'ladder' | 'correlation' | 'dialogue'> {
  sampleRate: number;
  /** A name such as `5.1` whatever the order, or else the roles with commas between. */
  layout: string;
  /** The order of `truePeaks`, `vu`, `quasiPeak` and `ladder`. */
  channels: Role[];
  /** True peak minus integrated, in dB. */
  plr: Level;
  /** By label. */
  ballistics: Record<string, BallisticsFigures>;
  /** From −1 to 1; null without an L and an R. */
  correlation: Figures['correlation'] | null;
  /** With the `quasiPeak` option: dB on the Nordic scale. */
  quasiPeak?: Figures['quasiPeak'];
  /** With the `ladder` option: dBFS. */
  ladder?: Figures['ladder'];
  /** With the `dialogue` option. */
  dialogue?: NonNullable<Figures['dialogue']> & { passages: Passage[] };
  /** The dB of trim that every reading includes. */
  trim: number;
  /** Whether a mono programme was counted as two channels. */
  dualMono: boolean;
  /** The ID of a built-in preset, `custom`, or the name of the user's own. */
  preset: PresetId | 'custom' | (string & {});
  /** A programme with no integrated loudness fails. */
  verdict: 'pass' | 'fail';
  /** Why it failed, in sentences for people. */
  failures: string[];
  /** With a preset that takes account of dialogue: the loudness held against the target, the rule, and any doubts. */
  judgedOn?: 'integrated' | 'dialogue';
  rule?: string;
  warnings?: string[];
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

/** Without what only the editor needs, and without the meters that are off. */
function resultFigures(figures: Figures, settings: Settings): ResultFigures {
  const rows = READING_ROWS.filter(
    ([id, { only, when }]) => id in figures && !only && (!when || settings[when]),
  );
  return Object.fromEntries(rows.map(([id]) => [id, figures[id as keyof Figures]])) as ResultFigures;
}

export function measurementOf(bank: SessionBank, withAlarms = false): Measurement {
  const { format, settings, labels } = bank;
  const figures = bank.finalFigures();
  const limits = activeLimits(settings);
  const verdict = judge(figures, limits);
  const alarms = withAlarms ? bank.alarms() : undefined;
  return {
    sampleRate: format.sampleRate,
    layout: layoutName(format.channels),
    channels: [...format.channels],
    ...rounded({
      ...resultFigures(figures, settings),
      ballistics: byLabel(labels, figures.ballistics),
      correlation: hasLeftAndRight(format.channels) ? figures.correlation : null,
      dialogue: figures.dialogue ? { ...figures.dialogue, passages: bank.passages() } : undefined,
      plr: plr(figures),
      trim: settings.trimDb,
      dualMono: settings.dualMono === 1 && format.channels.includes('M'),
      preset: presetId(settings),
      verdict: verdict.outcome === 'pass' ? 'pass' : 'fail',
      failures: failures(verdict),
      serviceGain: verdict.serviceGainDb,
      ...(verdict.rule && {
        judgedOn: verdict.aim.on,
        rule: verdict.rule,
        warnings: verdict.warnings.map(({ text }) => text),
      }),
      alarms: alarms?.map(({ kind, startSeconds: start, endSeconds: end, highest }) => ({
        kind,
        start,
        end,
        highest,
      })),
    }),
    seconds: roundTo(figures.seconds, 6),
  };
}
