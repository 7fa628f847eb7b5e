import { ALARM_NAMES, describeAlarm } from '../../dsp/model/alarms.ts';
import { formatDuration, formatLevel, formatSampleRate, formatSigned } from '../../dsp/model/format.ts';
import { STABLE_RANGE_SECONDS } from '../../dsp/model/programme.ts';
import type { Level, VuFigures } from '../../dsp/model/readings.ts';
import { activeLimits } from '../../dsp/model/settings.ts';
import { describeServiceGain } from '../../dsp/model/verdict.ts';
import type { FileMeasurement } from '../../library/measure-file.ts';
import { type MeterOptions, settingsOf } from '../../library/options.ts';
import { printable } from '../terminal.ts';

/** A name, and what follows it. */
type Row = [string, string];

const FIGURE_WIDTH = 6;

const VU_METHODS: [keyof VuFigures, string][] = [
  ['highest', 'VU highest'],
  ['asa', 'VU by ASA'],
  ['meanOfThree', 'VU mean of three'],
  ['level90', 'VU 90 % level'],
  ['level85', 'VU 85 % level'],
  ['level80', 'VU 80 % level'],
  ['vuMinusRms', 'VU minus RMS'],
];

const figure = (name: string, level: Level, unit: string, format = formatLevel): Row => [
  name,
  `${format(level).padStart(FIGURE_WIDTH)} ${unit}`,
];

function loudnessRows(result: FileMeasurement, options: MeterOptions): Row[] {
  const labels = options.ballistics?.length ? Object.keys(result.ballistics) : [];
  return [
    figure('Integrated', result.integrated, 'LUFS'),
    figure('Range', result.range, result.seconds < STABLE_RANGE_SECONDS ? 'LU (unstable: under 60 s)' : 'LU'),
    figure('Max momentary', result.maxMomentary, 'LUFS'),
    figure('Max short-term', result.maxShortTerm, 'LUFS'),
    ...labels.map((label) => figure(`Max ${label}`, result.ballistics[label]?.max ?? null, 'LUFS')),
    figure('True peak', result.truePeak, 'dBTP', formatSigned),
    figure('Sample peak', result.samplePeak, 'dBFS', formatSigned),
  ];
}

function channelRows({ channels, vu, quasiPeak, ladder }: FileMeasurement, options: MeterOptions): Row[] {
  const columns = (cells: string[]): string => cells.map((cell) => cell.padStart(FIGURE_WIDTH)).join(' ');
  const row = (name: string, unit: string, levels?: Level[]): Row[] =>
    levels ? [[name, `${columns(levels.map((level) => formatSigned(level)))} ${unit}`]] : [];
  const methods = options.vuWindow === undefined ? [] : VU_METHODS;
  return [
    ...(channels.length > 1 ? [['', columns(channels)] satisfies Row] : []),
    ...row(
      'Max VU',
      'VU',
      vu.map(({ max }) => max),
    ),
    ...methods.flatMap(([key, name]) =>
      row(
        name,
        key === 'vuMinusRms' ? 'dB' : 'VU',
        vu.map((needle) => needle[key]),
      ),
    ),
    ...row(
      'Max quasi-peak',
      'dB',
      quasiPeak?.map(({ max }) => max),
    ),
    ...row(
      'Max ladder peak',
      'dBFS',
      ladder?.map(({ maxPeak }) => maxPeak),
    ),
    ...row(
      'Max ladder RMS',
      'dBFS',
      ladder?.map(({ maxRms }) => maxRms),
    ),
  ];
}

function verdictRows(result: FileMeasurement, options: MeterOptions): Row[] {
  const limits = activeLimits(settingsOf(options));
  const gain = describeServiceGain({ serviceGainDb: result.serviceGain }, limits);
  const details = [...result.failures, gain, limits.note].flatMap((line): Row[] =>
    line ? [['', line]] : [],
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
    ...loudnessRows(result, options),
    ...channelRows(result, options),
    ...alarmRows(result),
    ...verdictRows(result, options),
  ];
  const width = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  const lines = rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}\n`);
  return `${printable(result.file)} (${facts.join(', ')})\n${lines.join('')}`;
}
