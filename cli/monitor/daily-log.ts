import { accessSync, constants, mkdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { formatDuration } from '../../dsp/model/format.ts';
import { ROW_HZ } from '../../dsp/model/rates.ts';
import { loadAddon } from '../../dsp/node/addon.ts';
import type { Session } from '../../dsp/node/session.ts';
import { describeError } from '../../library/errors.ts';

const DAY_SECONDS = 86_400;
/** For audio that comes faster than the clock. The extra minute is for a sound card that runs a little fast. */
const MAX_FILE_SECONDS = DAY_SECONDS + 60;
/**
 * For each second of audio. A live input's pipe holds that much, and one that comes faster cannot run so far
 * ahead of a slow disk that rows are left out.
 */
export const DISK_PATIENCE_MS = 50;
const LAST_ROWS_PATIENCE_MS = 3000;

/** In UTC, as the files are named. */
const today = (): number => Math.floor(Date.now() / 1000 / DAY_SECONDS);

/** The engine's on-air log, cut into a file a day. Each file's `.start` makes it whole without the one before. */
export class DailyLog {
  /** Why it is not being written. */
  problem: string | null = null;
  readonly #session: Session;
  readonly #folder: string;
  readonly #tell: (text: string) => void;
  #file: { day: number; fromSeconds: number } | undefined;

  /** Goes on from the last log in the folder. Throws if no log could be written there. */
  constructor(session: Session, folder: string, tell: (text: string) => void) {
    this.#session = session;
    this.#folder = resolve(folder);
    this.#tell = tell;
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
    } catch (cause) {
      throw new Error(`cannot write logs in ${folder}: ${describeError(cause)}`, { cause });
    }
    this.#resume();
  }

  /** Call before audio is measured. No file is made until then, so a source that is down fills no disk. */
  prepare(audioSeconds: number): void {
    if (this.#file?.day === today() && audioSeconds - this.#file.fromSeconds < MAX_FILE_SECONDS) return;
    if (this.#file) this.#session.cutLog();
    else this.#session.setLogFolder(this.#folder);
    this.#session.housekeepWithin(DISK_PATIENCE_MS);
    this.#file = { day: today(), fromSeconds: audioSeconds };
  }

  check(): void {
    const { problem } = this.#session.logStatus();
    if (problem !== this.problem) this.#tell(problem ?? 'The on-air log is being written again.');
    this.problem = problem;
  }

  finish(): void {
    if (!this.#session.housekeepWithin(LAST_ROWS_PATIENCE_MS))
      this.#tell('The end of the on-air log is missing, since its disk does not answer.');
  }

  #resume(): void {
    // A power cut can leave a file that was only just made with nothing in it.
    const last = loadAddon()
      .logsIn(this.#folder)
      .findLast((log) => statSync(log).size > 0);
    if (!last) return;
    try {
      this.#session.resumeFromLog(last);
    } catch (error) {
      this.#tell(`Cannot go on from ${basename(last)}, so a new programme starts. ${describeError(error)}`);
    }
    for (const problem of this.#session.rebuildProgrammes(this.#folder))
      this.#tell(`Left out of the list of programmes: ${problem}`);

    const { seconds } = this.#session.figures();
    if (this.#isFiled(seconds)) {
      // Now that the list is there, resuming takes the programme out of it, so that it is filed only once.
      this.#session.resumeFromLog(last);
      this.#session.nextProgramme();
      this.#tell(`The programme in ${basename(last)} had ended, so a new one starts.`);
    } else if (seconds > 0) {
      this.#tell(`Going on from ${basename(last)}, with ${formatDuration(seconds)} measured.`);
    }
  }

  /** A programme that was begun during a stall has no log, so the last log is of one that has ended. */
  #isFiled(seconds: number): boolean {
    const [filed] = this.#session.day(1).programmes;
    const clock = this.#session.history(1).clock.at(-1) ?? Infinity;
    return (
      filed !== undefined && filed.end > clock - 1 && Math.abs(filed.figures.seconds - seconds) < 2 / ROW_HZ
    );
  }
}
