import type { WriteStream } from 'node:tty';
import { formatDuration, formatLevel, formatSampleRate, formatSigned } from '../../dsp/model/format.ts';
import type { Level } from '../../dsp/model/readings.ts';
import { layoutName } from '../../library/layout.ts';
import { printable } from '../terminal.ts';
import { MONITOR_ALARM_NAMES } from './alarms.ts';
import type { Status } from './monitor.ts';

/** The EBU's +9 scale, in LU from the target. */
const LOUDNESS_SCALE = [-18, 9] as const;
const PEAK_SCALE = [-60, 3] as const;
const LABEL_WIDTH = 4;
const FIGURE_WIDTH = 12;
const MAX_WIDTH = 120;

interface Bar {
  label: string;
  level: Level;
  figure: string;
  scale: readonly [number, number];
  /** The target or the limit. */
  mark: number;
}

function bar({ label, level, figure, scale: [low, high], mark }: Bar, width: number): string {
  const length = Math.max(0, width - LABEL_WIDTH - FIGURE_WIDTH);
  const place = (value: number): number => Math.round(((value - low) / (high - low)) * length);
  const cells = Array.from({ length }, (_, cell) => {
    const isLit = level !== null && cell < place(level);
    if (cell === place(mark)) return isLit ? '▐' : '│';
    return isLit ? '█' : '·';
  });
  return label.padEnd(LABEL_WIDTH) + cells.join('') + figure.padStart(FIGURE_WIDTH);
}

function state({ alarms, figures, verdict, limits }: Status): string {
  if (alarms.length > 0) return `ALARM: ${alarms.map((kind) => MONITOR_ALARM_NAMES[kind]).join(', ')}`;
  if (!figures.running) return 'Paused';
  const words = verdict.checks.find(({ failure }) => failure)?.failure;
  return `${limits.name}: ${words ?? (verdict.outcome === 'pass' ? 'On target' : 'no reading yet')}`;
}

export const figuresLine = ({ integrated, dialogue, range, truePeak }: Status['figures']): string =>
  `Integrated ${formatLevel(integrated, 'LUFS')}, ${dialogue ? `dialogue ${formatLevel(dialogue.loudness, 'LUFS')}, ` : ''}range ${formatLevel(range, 'LU')}, true peak ${formatSigned(truePeak, 'dBTP')}`;

/** Never in the middle of a number, which would then read as another. */
const cut = (line: string, width: number): string =>
  line.length > width ? `${line.slice(0, width - 1).replace(/[−+\d.:]+$/, '')}…` : line;

/** What a terminal of this size shows. The channels' bars give way when it is too low. */
export function screenLines(status: Status, columns: number, rows: number): string[] {
  const { name, format, programme, figures, limits, moving } = status;
  const width = Math.min(columns - 1, MAX_WIDTH);
  const loudness = (label: string, level: Level): Bar => ({
    label,
    level,
    figure: formatLevel(level, 'LUFS'),
    scale: [limits.targetLufs + LOUDNESS_SCALE[0], limits.targetLufs + LOUDNESS_SCALE[1]],
    mark: limits.targetLufs,
  });
  const peaks = (format?.channels ?? []).map((label, channel): Bar => {
    const level = moving.truePeaks[channel] ?? null;
    return {
      label,
      level,
      figure: formatSigned(level, 'dBTP'),
      scale: PEAK_SCALE,
      mark: limits.maxTruePeakDbtp,
    };
  });
  const source = format
    ? `${formatSampleRate(format.sampleRate)} ${layoutName(format.channels)}`
    : 'waiting for audio';
  const title = [name, source, programme, formatDuration(figures.seconds)].filter(Boolean).join(' · ');
  const summary = figuresLine(figures);
  const lines = (bars: Bar[]): string[] => [
    printable(title),
    ...[loudness('M', moving.momentary), loudness('S', moving.shortTerm), ...bars].map((each) =>
      bar(each, width),
    ),
    ...(summary.length > width ? summary.split(', ') : [summary]),
    state(status),
  ];
  const whole = lines(peaks);
  return (whole.length < rows ? whole : lines([]).slice(Math.min(-1, 1 - rows))).map((line) =>
    cut(line, width),
  );
}

const CLEAR_BELOW = '\x1b[J';
const CLEAR_RIGHT = '\x1b[K';
const [NO_WRAP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];
const [REVERSE, PLAIN] = ['\x1b[7m', '\x1b[m'];

/** Draws below the cursor and goes back, so that alarms and what ffmpeg prints scroll away above the bars. */
export class Screen {
  readonly #terminal: WriteStream;

  constructor(terminal: WriteStream) {
    this.#terminal = terminal;
  }

  draw(status: Status): void {
    const lines = screenLines(status, this.#terminal.columns || 80, this.#terminal.rows || 24);
    if (status.alarms.length > 0) lines.push(REVERSE + lines.pop() + PLAIN);
    const text = lines.map((line) => `\r\n${line}${CLEAR_RIGHT}`).join('');
    // A name in a script of wide letters could otherwise take two rows.
    this.#terminal.write(`${NO_WRAP}${text}${CLEAR_BELOW}${WRAP}\x1b[${lines.length}A\r`);
  }

  clear(): void {
    this.#terminal.write(`\r${CLEAR_BELOW}`);
  }
}
