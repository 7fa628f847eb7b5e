import { ALARM_NAMES, describeAlarm } from '../../dsp/model/alarms.ts';
import { type FigureLine, figureLines, formatFigure } from '../../dsp/model/figure-list.ts';
import { formatDuration, formatSampleRate, formatSigned } from '../../dsp/model/format.ts';
import { STABLE_RANGE_SECONDS } from '../../dsp/model/programme.ts';
import { activeLimits } from '../../dsp/model/settings.ts';
import { describeServiceGain } from '../../dsp/model/verdict.ts';
import { describeDamage } from '../../library/decode/findings.ts';
import type { FileMeasurement } from '../../library/measure-file.ts';
import { type MeterOptions, settingsOf } from '../../library/options.ts';
import { printable } from '../terminal.ts';

/** A name, and what follows it. */
type Row = [string, string];

const FIGURE_WIDTH = 6;

const columns = (cells: readonly string[]): string =>
  cells.map((cell) => cell.padStart(FIGURE_WIDTH)).join(' ');

const figureRow = (
  { name, unit, levels }: Pick<FigureLine, 'name' | 'unit' | 'levels'>,
  remark = '',
): Row => [name, `${columns(levels.map((level) => formatFigure(level, unit)))} ${unit} ${remark}`.trimEnd()];

function programmeRows(result: FileMeasurement, options: MeterOptions): Row[] {
  const unstable = result.seconds < STABLE_RANGE_SECONDS ? '(unstable: under 60 s)' : '';
  const ballistics = options.ballistics?.length ? Object.entries(result.ballistics) : [];
  return [
    ...figureLines(result)
      .filter(({ perChannel, detail }) => !perChannel && !detail)
      .map((line) => figureRow(line, line.id === 'range' ? unstable : '')),
    ...ballistics.map(([label, { max }]) => figureRow({ name: `Max ${label}`, unit: 'LUFS', levels: [max] })),
  ];
}

function channelRows(result: FileMeasurement, options: MeterOptions): Row[] {
  const lines = figureLines(result).filter(
    ({ perChannel, detail }) => perChannel && (!detail || options.vuWindow),
  );
  const heading: Row[] = result.channels.length > 1 ? [['', columns(result.channels)]] : [];
  return [...heading, ...lines.map((line) => figureRow(line))];
}

function verdictRows(result: FileMeasurement, options: MeterOptions): Row[] {
  const limits = activeLimits(settingsOf(options));
  const gain = describeServiceGain({ serviceGainDb: result.serviceGain }, limits);
  const details = [...result.failures, result.rule, ...(result.warnings ?? []), gain, limits.note].flatMap(
    (line): Row[] => (line ? [['', line]] : []),
  );
  return [[limits.name, result.verdict === 'pass' ? 'Pass' : 'Fail'], ...details];
}

const alarmRows = ({ alarms }: FileMeasurement): Row[] =>
  alarms?.length === 0
    ? [['Alarms', 'None']]
    : (alarms ?? []).map(({ kind, start, end, highest }) => [
        ALARM_NAMES[kind],
        `at ${formatDuration(start, 1)}, ${describeAlarm({ kind, startSeconds: start, endSeconds: end, highest })}`,
      ]);

export function measurementTable(result: FileMeasurement, options: MeterOptions): string {
  const facts = [
    formatDuration(result.seconds, 1),
    formatSampleRate(result.sampleRate),
    result.dualMono ? 'dual mono' : result.layout,
    ...(result.trim ? [`trim ${formatSigned(result.trim, 'dB', 2)}`] : []),
  ];
  const rows = [
    ...programmeRows(result, options),
    ...channelRows(result, options),
    ...alarmRows(result),
    ...(result.damage ?? []).map((damage): Row => ['Damage', printable(describeDamage(damage))]),
    ...verdictRows(result, options),
  ];
  const width = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  const lines = rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}\n`);
  return `${printable(result.files?.join(', ') ?? result.file)} (${facts.join(', ')})\n${lines.join('')}`;
}
