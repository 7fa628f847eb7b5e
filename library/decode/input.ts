import { existsSync, read } from 'node:fs';
import { type FileHandle, open, readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { describeError, errorCode } from '../errors.ts';
import { makeTemporaryFolder, removeTemporaryFolder } from '../temporary.ts';
import { FileSource, PipeSource, type Pull, type Source } from './source.ts';

export const STANDARD_INPUT = '-';
const COPY_BYTES = 2 ** 20;

export interface Input {
  source: Source;
  /** Copies a pipe to a temporary file. */
  seekable(signal?: AbortSignal): Promise<FileSource>;
  close(): Promise<void>;
}

/** Node turns bytes that are not UTF-8 into U+FFFD. This finds such a name again, where only one fits. */
export async function nameOnDisk(path: string): Promise<string | Buffer> {
  if (process.platform !== 'linux' || !path.includes('\uFFFD') || existsSync(path)) return path;
  let found = Buffer.alloc(0);
  for (const part of resolve(path).split('/').slice(1)) {
    found = Buffer.concat([found, Buffer.from('/')]);
    const names = part.includes('\uFFFD') ? await readdir(found, 'buffer') : [];
    const [match = Buffer.from(part), rival] = names.filter((name) => name.toString() === part);
    if (rival) throw new Error('the name is not UTF-8, and cannot be told from another in its folder');
    found = Buffer.concat([found, match]);
  }
  return found;
}

const readDescriptor = promisify(read);

/** Unlike a stream, this allocates nothing. A pipe that the writer made non-blocking has to be polled. */
const pullDescriptor =
  (descriptor: number): Pull =>
  async (into) => {
    for (;;) {
      try {
        return (await readDescriptor(descriptor, into, 0, into.length, null)).bytesRead;
      } catch (error) {
        if (errorCode(error) === 'EOF') return 0;
        if (errorCode(error) !== 'EAGAIN') throw error;
        await sleep(2);
      }
    }
  };

function pipeInput(pipe?: FileHandle): Input {
  const descriptor = pipe?.fd ?? 0;
  const source = new PipeSource(pullDescriptor(descriptor));
  let folder: string | undefined;
  let copy: FileHandle | undefined;
  return {
    source,
    async seekable(signal) {
      try {
        folder = makeTemporaryFolder();
        const path = join(folder, 'input');
        copy = await open(path, 'w+');
        const bytes = Buffer.alloc(COPY_BYTES);
        for (let size = 0; ; ) {
          signal?.throwIfAborted();
          const count = await source.read(size, bytes);
          await copy.writeFile(bytes.subarray(0, count));
          size += count;
          if (count < bytes.length) return new FileSource(copy, path, size);
        }
      } catch (cause) {
        throw new Error(`cannot be copied to a temporary file: ${describeError(cause)}`, { cause });
      }
    },
    async close() {
      await Promise.all([pipe?.close(), copy?.close()]);
      if (folder) removeTemporaryFolder(folder);
    },
  };
}

export async function openInput(path: string): Promise<Input> {
  if (path === STANDARD_INPUT && isatty(0))
    throw new Error('is a terminal; pipe audio into it, or name a file');
  if (path === STANDARD_INPUT) return pipeInput();
  const name = await nameOnDisk(path);
  const file = await open(name);
  const stats = await file.stat();
  if (stats.isFIFO()) return pipeInput(file);
  if (!stats.isFile()) {
    await file.close();
    throw new Error(stats.isDirectory() ? 'is a folder' : 'is a device, not a file');
  }
  // Another process can be given neither a name that is not UTF-8, nor one such as /dev/stdin.
  const byDescriptor = process.platform === 'linux' && (name !== path || /^\/dev\/(stdin|fd\/)/.test(path));
  const source = new FileSource(file, byDescriptor ? `/proc/${process.pid}/fd/${file.fd}` : path, stats.size);
  return { source, seekable: async () => source, close: () => file.close() };
}
