import type { FileHandle } from 'node:fs/promises';
import { PassThrough, pipeline, type Readable } from 'node:stream';
import { MessageChannel } from 'node:worker_threads';

/** Bytes that can be asked for by position. */
export interface Source {
  /** Null for a pipe. */
  readonly size: number | null;
  /** For headers. Shorter than `length` at the end of the bytes. */
  peek(offset: number, length: number): Promise<Buffer>;
  /**
   * For the body, in order. Gives the count, which is 0 at the end. With a `unit`, a pipe gives the whole units
   * that have arrived, and does not wait to fill `into`.
   */
  read(offset: number, into: Uint8Array, unit?: number): Promise<number>;
}

/** Reads some of the next bytes, or none at the end. */
export type Pull = (into: Uint8Array) => Promise<number>;

/** Gives the count, which is short only at the end of the bytes. */
export async function fill(
  into: Uint8Array,
  pull: (rest: Uint8Array, done: number) => Promise<number>,
): Promise<number> {
  let done = 0;
  while (done < into.length) {
    const count = await pull(into.subarray(done), done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** A file, or a stretch of one. */
export class FileSource implements Source {
  /** A name by which ffmpeg can open the whole file. */
  readonly path: string;
  readonly size: number;
  /** Where the stretch begins in the file. Null for the whole file. */
  readonly start: number | null;
  /** Of the whole file. */
  readonly fileSize: number;
  readonly #file: FileHandle;

  constructor(file: FileHandle, path: string, size: number, start: number | null = null, fileSize = size) {
    this.fileSize = fileSize;
    this.#file = file;
    this.path = path;
    this.size = size;
    this.start = start;
  }

  slice(start: number, end = this.size): FileSource {
    if (start === 0 && end === this.size) return this;
    return new FileSource(this.#file, this.path, end - start, (this.start ?? 0) + start, this.fileSize);
  }

  tail(bytes: number): FileSource {
    return this.slice(Math.max(0, this.size - bytes));
  }

  async peek(offset: number, length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, this.size - offset)));
    return bytes.subarray(0, await this.read(offset, bytes));
  }

  read(offset: number, into: Uint8Array): Promise<number> {
    const position = (this.start ?? 0) + offset;
    return fill(
      into.subarray(0, Math.max(0, this.size - offset)),
      async (rest, done) => (await this.#file.read(rest, 0, rest.length, position + done)).bytesRead,
    );
  }
}

const MAX_HEADER_MB = 256;

/** A pipe that holds on to what was peeked at, until it is read or read past. */
export class PipeSource implements Source {
  readonly size = null;
  readonly #pull: Pull;
  #held = Buffer.alloc(0);
  #heldFrom = 0;

  constructor(pull: Pull) {
    this.#pull = pull;
  }

  async peek(offset: number, length: number): Promise<Buffer> {
    const end = offset + length - this.#heldFrom;
    if (end > MAX_HEADER_MB * 2 ** 20) throw new Error(`the header is over ${MAX_HEADER_MB} MB long`);
    if (end > this.#held.length) {
      const more = Buffer.alloc(end - this.#held.length);
      this.#held = Buffer.concat([this.#held, more.subarray(0, await fill(more, this.#pull))]);
    }
    return this.#held.subarray(end - length, end);
  }

  async read(offset: number, into: Uint8Array, unit = into.length): Promise<number> {
    await this.peek(offset, 0);
    const held = this.#held.subarray(offset - this.#heldFrom);
    let count = held.copy(into);
    this.#held = held.subarray(count);
    if (count === 0 && into.length > 0) count = await this.#pull(into);
    if (count % unit !== 0)
      count += await fill(into.subarray(count, count - (count % unit) + unit), this.#pull);
    this.#heldFrom = offset + count;
    return count;
  }
}

const CHUNKS_AHEAD = 16;

/** Left to the garbage collector, a pipe's used chunks pile up by tens of megabytes, so each is freed at once. */
export function pullFrom(pipe: Readable): Pull {
  // Object mode passes the chunks on as they are, where a byte stream would join them into new ones.
  const queue = new PassThrough({ objectMode: true, highWaterMark: CHUNKS_AHEAD });
  const chunks: AsyncIterator<Buffer<ArrayBuffer>> = pipeline(pipe, queue, () => {})[Symbol.asyncIterator]();
  // Memory that is transferred to a closed port is released.
  const { port1: bin } = new MessageChannel();
  bin.close();

  let chunk: Buffer<ArrayBuffer> | undefined;
  let used = 0;
  return async (into) => {
    chunk ??= (await chunks.next()).value;
    if (!chunk) return 0;
    const count = chunk.copy(into, 0, used);
    used += count;
    if (used === chunk.length) {
      if (chunk.length === chunk.buffer.byteLength) bin.postMessage(null, [chunk.buffer]);
      [chunk, used] = [undefined, 0];
    }
    return count;
  };
}
