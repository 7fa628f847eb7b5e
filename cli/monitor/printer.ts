import { once } from 'node:events';
import type { Programme } from '../../dsp/model/day.ts';
import { formatDateTime, formatDuration, roundTo } from '../../dsp/model/format.ts';
import type { Level } from '../../dsp/model/readings.ts';
import { failures } from '../../dsp/model/verdict.ts';
import { printable } from '../terminal.ts';
import type { Status } from './monitor.ts';
import { figuresLine, Screen } from './screen.ts';

/** About an hour of lines. A reader that lags further holds up the input, rather than fill the memory. */
const MAX_UNREAD_BYTES = 2 ** 20;

const rounded = (level: Level): Level => (level === null ? null : roundTo(level, 2));

export function statusJson({ name, time, moving, figures, programme, verdict, alarms }: Status): string {
  return `${JSON.stringify({
    time: roundTo(time, 3),
    momentary: rounded(moving.momentary),
    shortTerm: rounded(moving.shortTerm),
    integrated: rounded(figures.integrated),
    truePeak: rounded(figures.truePeak),
    range: rounded(figures.range),
    dialogue: figures.dialogue
      ? { loudness: rounded(figures.dialogue.loudness), share: rounded(figures.dialogue.share) }
      : undefined,
    seconds: roundTo(figures.seconds, 3),
    paused: !figures.running,
    verdict: verdict.outcome,
    alarms,
    programme,
    name,
    clock: new Date().toISOString(),
  })}\n`;
}

/** What the monitor writes: events as lines, and below them JSON or live bars. */
export class Printer {
  readonly #events: NodeJS.WriteStream;
  readonly screen: Screen | undefined;

  constructor(json = false) {
    const { stdout, stderr } = process;
    this.#events = json ? stderr : stdout;
    this.screen = !json && stdout.isTTY && process.env.TERM !== 'dumb' ? new Screen(stdout) : undefined;
  }

  tell(text: string): void {
    this.screen?.clear();
    this.#events.write(`${formatDateTime(Date.now() / 1000)}  ${printable(text)}\n`);
  }

  summarise(
    what: string,
    { figures, verdict, limits }: Pick<Programme, 'figures' | 'verdict' | 'limits'>,
  ): void {
    const outcome = verdict.outcome === 'pass' ? 'Pass' : `Fail. ${failures(verdict).join('. ')}`;
    this.tell(
      `${what} after ${formatDuration(figures.seconds)}. ${figuresLine(figures)}. ${limits.name}: ${outcome}.`,
    );
  }

  async keepPace(): Promise<void> {
    if (process.stdout.writableLength > MAX_UNREAD_BYTES) await once(process.stdout, 'drain');
  }
}
