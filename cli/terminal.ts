import { describeError, errorCode } from '../library/errors.ts';
import { removeTemporaryFolders } from '../library/temporary.ts';

export const EXIT_FAILED_CHECK = 1;
export const EXIT_BAD_INPUT = 2;

/** A file name may hold line breaks, or escapes that a terminal would obey. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);

export function complain(message: string): void {
  process.stderr.write(`needlework: ${printable(message)}\n`);
}

const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error that is drawn over, if that is a terminal. */
export const statusLine = {
  shown: false,
  show(text: string): void {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    this.shown = true;
  },
  clear(): void {
    if (this.shown) process.stderr.write(CLEAR_LINE);
    this.shown = false;
  },
};

/** Dies by the signal itself, as a shell expects. `process.exit` would wait for a blocked read of a pipe. */
function dieBy(signal: NodeJS.Signals): void {
  statusLine.clear();
  removeTemporaryFolders();
  if (process.platform === 'win32') process.exit(EXIT_BAD_INPUT);
  // Node ignores SIGPIPE; taking away a signal's last listener restores its default.
  process.on(signal, () => {}).removeAllListeners(signal);
  process.kill(process.pid, signal);
}

export function endQuietlyOnSignals(lastAct = (): void => {}): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(signal, () => {
      lastAct();
      dieBy(signal);
    });
}

export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error) => {
    if (errorCode(error) === 'EPIPE') return dieBy('SIGPIPE');
    complain(`cannot write standard output: ${describeError(error)}`);
    process.exit(EXIT_BAD_INPUT);
  });
  // Nobody is left to tell, and the results may still be wanted.
  process.stderr.on('error', () => {});
}
