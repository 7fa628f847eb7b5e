import { formatDuration, formatPercent } from '../../dsp/model/format.ts';
import { loadAddon } from '../../dsp/node/addon.ts';
import { FileError } from '../../library/errors.ts';
import type { FileMeasurement, FileOptions } from '../../library/measure-file.ts';
import { checkOptions } from '../../library/options.ts';
import { complain, EXIT_BAD_INPUT, EXIT_FAILED_CHECK, endQuietlyOnSignals, statusLine } from '../terminal.ts';
import { type Entry, expandInputs } from './files.ts';
import { type Lane, localLane, type Outcome } from './job.ts';
import { runLanes, type Watcher, workerLanes } from './lanes.ts';
import { measurementTable } from './table.ts';

export interface MeasureFlags extends FileOptions {
  json?: boolean;
  check?: boolean;
  join?: boolean;
  trace?: string;
  log?: string;
  report?: string;
}

const BAR_WIDTH = 30;

/** Prints each outcome, and keeps the exit status. */
class Printer implements Watcher {
  status = 0;
  readonly #flags: MeasureFlags;
  readonly #total: number;
  #done = 0;
  #tables = 0;

  constructor(flags: MeasureFlags, total: number) {
    this.#flags = flags;
    this.#total = total;
  }

  progress(index: number, seconds: number, totalSeconds: number | null): void {
    if (index !== this.#done || this.#flags.json) return;
    const share = (index + (totalSeconds ? Math.min(1, seconds / totalSeconds) : 0)) / this.#total;
    const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const place = this.#total > 1 ? `file ${index + 1} of ${this.#total}` : formatDuration(seconds);
    statusLine.show(
      totalSeconds || this.#total > 1 ? `${bar} ${formatPercent(share)}, ${place}` : `${place} measured`,
    );
  }

  outcome(outcome: Outcome): void {
    this.#done++;
    statusLine.clear();
    if ('problem' in outcome) {
      complain(outcome.problem);
      this.status = EXIT_BAD_INPUT;
    } else {
      this.#print(outcome.measurement);
    }
  }

  #print(result: FileMeasurement): void {
    const { file, notes, invalidSamples, verdict } = result;
    for (const note of notes) complain(`${file}: ${note}`);
    if (invalidSamples > 0) complain(`${file}: Invalid samples, measured as silence: ${invalidSamples}.`);
    const { json, trace, log, report } = this.#flags;
    // An export to standard output has it to itself.
    const output = [trace, log, report].includes('-') ? process.stderr : process.stdout;
    if (json) output.write(`${JSON.stringify(result)}\n`);
    else output.write((this.#tables++ > 0 ? '\n' : '') + measurementTable(result, this.#flags));
    if (this.#flags.check && verdict === 'fail') this.status ||= EXIT_FAILED_CHECK;
  }
}

async function chooseLanes(flags: MeasureFlags, entries: Entry[], hasPipe: boolean): Promise<Lane[]> {
  const wanted = (['trace', 'log', 'report'] as const).flatMap((kind) => {
    const path = flags[kind];
    return path === undefined ? [] : [[kind, path] as const];
  });
  // A pipe may need a temporary copy, which only this thread can remove on Ctrl-C.
  if (wanted.length === 0) return [localLane(flags), ...(hasPipe ? [] : workerLanes(flags))];
  if (entries.length > 1)
    throw new Error(`--${wanted[0]?.[0]} takes one file at a time, not ${entries.length}`);
  const { measureAndExport } = await import('./exports.ts');
  return [localLane(flags, (file, options = flags) => measureAndExport(file, options, wanted))];
}

/** Gives the exit status. */
export async function measure(paths: readonly string[], flags: MeasureFlags): Promise<number> {
  checkOptions(flags);
  const { entries: found, hasPipe, omissions } = await expandInputs(paths);
  for (const omission of omissions) complain(omission);
  const entries = flags.join
    ? [found.find((entry) => entry instanceof FileError) ?? found.map(String)]
    : found;
  const lanes = await chooseLanes(flags, entries, hasPipe);
  // The first use may build the engine, which must happen once and not in every worker.
  loadAddon();
  endQuietlyOnSignals();
  const printer = new Printer(flags, entries.length);
  await runLanes(lanes, entries, printer);
  return printer.status;
}
