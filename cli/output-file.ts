import {
  type BigIntStats,
  closeSync,
  createReadStream,
  createWriteStream,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { STANDARD_INPUT } from '../library/decode/input.ts';
import { describeError } from '../library/errors.ts';
import { makeTemporaryFolder, removeTemporaryFolder } from '../library/temporary.ts';
import { hasMediaExtension } from './measure/files.ts';

/** `-` stands for the descriptor. Links are followed. */
function statOf(path: string, descriptor: 0 | 1): BigIntStats | undefined {
  try {
    return path === STANDARD_INPUT
      ? fstatSync(descriptor, { bigint: true })
      : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

const isSame = (first?: BigIntStats, second?: BigIntStats): boolean =>
  first !== undefined && first.dev === second?.dev && first.ino === second.ino;

/** A file that appears whole or not at all. Until `commit`, whatever had its name is untouched. */
export class OutputFile {
  /** With links resolved. Null for a device, a pipe or standard output, which are written to and not replaced. */
  readonly target: string | null;
  readonly #path: string;
  readonly #isStandardOutput: boolean;
  readonly #folder: string;
  readonly #draft: string;
  #descriptor: number | undefined;

  /** Fails now, rather than after the measurement, if it cannot be written or would replace the input. */
  constructor(path: string, inputs: readonly string[]) {
    this.#path = path;
    try {
      const existing = statOf(path, 1);
      if (existing?.isFile() && inputs.some((input) => isSame(existing, statOf(input, 0))))
        throw new Error('it is the input');
      if (existing?.isDirectory() || path === '' || path.endsWith('/')) throw new Error('it is a folder');
      this.#isStandardOutput = path === STANDARD_INPUT || isSame(existing, statOf(STANDARD_INPUT, 1));
      if (this.#isStandardOutput || (existing && !existing.isFile())) this.target = null;
      else this.target = existing ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
      // `--report *.wav` takes the first recording for the report's name.
      if (existing && hasMediaExtension(this.target ?? '')) throw new Error('it would replace a media file');
      this.#folder = makeTemporaryFolder(this.target === null ? undefined : dirname(this.target));
      this.#draft = join(this.#folder, 'draft');
      this.#descriptor = openSync(this.#draft, 'w', existing?.isFile() ? Number(existing.mode) : undefined);
    } catch (cause) {
      throw this.#failure(cause);
    }
  }

  write(text: string): void {
    try {
      writeFileSync(this.#descriptor ?? -1, text);
    } catch (cause) {
      throw this.#failure(cause);
    }
  }

  async commit(): Promise<void> {
    try {
      this.#close();
      if (this.target !== null) renameSync(this.#draft, this.target);
      else if (this.#isStandardOutput)
        await pipeline(createReadStream(this.#draft), process.stdout, { end: false });
      else await pipeline(createReadStream(this.#draft), createWriteStream(this.#path));
    } catch (cause) {
      throw this.#failure(cause);
    }
  }

  /** Clears up, whether or not it was committed. */
  release(): void {
    this.#close();
    removeTemporaryFolder(this.#folder);
  }

  #close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #failure(cause: unknown): Error {
    return new Error(`cannot write ${this.#path}: ${describeError(cause)}`, { cause });
  }
}
