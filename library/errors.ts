import { getSystemErrorMap } from 'node:util';

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | null)?.code;

/** The cause in words: `no such file or directory` rather than `ENOENT: ..., open '...'`. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** A file that cannot be measured. The message names the file and the cause. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly file: string;

  constructor(file: string, cause: unknown) {
    super(`${file === '-' ? 'standard input' : file}: ${describeError(cause)}`, { cause });
    this.file = file;
  }
}
