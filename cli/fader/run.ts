import { createReadStream } from 'node:fs';
import { formatDuration, formatLevel, formatSigned, roundTo } from '../../dsp/model/format.ts';
import { FileError } from '../../library/errors.ts';
import { elementSpans, type Span, sampleFader } from '../../study/automation/curve.ts';
import { readAutomation } from '../../study/automation/read.ts';
import {
  ELEMENT_PARAMETERS,
  type ElementParameters,
  elementParameters,
  type ProgrammeParameters,
  programmeParameters,
  TOLERANCE_LU,
} from '../../study/parameters.ts';
import { complain, endQuietlyOnSignals } from '../terminal.ts';
import { type ChannelChoice, measureOutput } from './output-levels.ts';

interface Options extends ChannelChoice {
  elements: number[];
  end?: number;
  audio?: string;
  json?: boolean;
}

interface Result extends ProgrammeParameters {
  elements: (Span & ElementParameters)[];
}

const MAX_MEGABYTES = 32;

async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    size += chunk.length;
    if (size > MAX_MEGABYTES * 2 ** 20) throw new Error(`is over ${MAX_MEGABYTES} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readFader(file: string, { elements, end }: Options) {
  try {
    const points = readAutomation(await readBytes(file));
    return { points, spans: elementSpans(points, elements, end) };
  } catch (cause) {
    throw new FileError(file, cause);
  }
}

function table({ elements, outputLevel, targetFailure }: Result, hasAudio: boolean): string {
  const columns = ELEMENT_PARAMETERS.filter(({ unit }) => hasAudio || unit !== 'LU');
  const rows = [
    ['Element', 'Start', ...columns.map(({ short }) => short)],
    ['', '', ...columns.map(({ unit }) => unit)],
    ...elements.map((element, index) => [
      String(index + 1),
      formatDuration(element.start, 1),
      ...columns.map(({ key }) => formatLevel(element[key], '', 2)),
    ]),
  ];
  const width = (column: number) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0);
  const widths = rows[0]?.map((_, column) => width(column)) ?? [];
  const lines = rows.map((row) => row.map((cell, column) => cell.padStart(widths[column] ?? 0)).join('  '));
  const verdict =
    targetFailure === null ? 'no reading' : `${targetFailure ? 'outside' : 'within'} ±${TOLERANCE_LU} LU`;
  return [
    ...lines,
    ...(hasAudio ? [`Programme ${formatSigned(outputLevel, 'LU', 2)}: ${verdict}`] : []),
  ].join('\n');
}

export async function runFader(file: string, options: Options): Promise<void> {
  endQuietlyOnSignals();
  const { points, spans } = await readFader(file, options);
  const output =
    options.audio === undefined ? null : await measureOutput(options.audio, points, spans, options);
  for (const note of output?.notes ?? []) complain(`${options.audio}: ${note}`);
  const parameters = elementParameters(
    sampleFader(points, spans).map((faderDb, index) => ({
      faderDb,
      outputLu: output?.elementsLu[index] ?? null,
    })),
  );
  const result: Result = {
    elements: parameters.map((element, index) => ({ ...(spans[index] as Span), ...element })),
    ...programmeParameters(output?.programmeLu ?? null),
  };
  const rounded = (_: string, value: unknown) => (typeof value === 'number' ? roundTo(value, 4) : value);
  process.stdout.write(
    `${options.json ? JSON.stringify(result, rounded) : table(result, output !== null)}\n`,
  );
}
