import type { FileHandle } from 'node:fs/promises';
import { PassThrough, pipeline, type Readable } from 'node:stream';
import { MessageChannel } from 'node:worker_threads';

/** Bytes that can be asked for by position. */
export interface Source {
  /** Null for a pipe. */
  readonly size: number | null;
  /** For headers. Shorter than `length` at the end of the bytes. */
  peek(offset: number, length: number): Promise<Buffer>;
  /** For the body, in order. Gives the count, which is short only at the end of the bytes. */
  read(offset: number, into: Uint8Array): Promise<number>;
}

/** Reads some of the next bytes, or none at the end. */
export type Pull = (into: Uint8Array) => Promise<number>;

async function fill(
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

export class FileSource implements Source {
  readonly size: number;
  readonly #file: FileHandle;

  constructor(file: FileHandle, size: number) {
    this.#file = file;
    this.size = size;
  }

  async peek(offset: number, length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, this.size - offset)));
    return bytes.subarray(0, await this.read(offset, bytes));
  }

  read(offset: number, into: Uint8Array): Promise<number> {
    return fill(
      into,
      async (rest, done) => (await this.#file.read(rest, 0, rest.length, offset + done)).bytesRead,
    );
  }
}

const MAX_HEADER_MB = 256;

/** A pipe that holds on to what was peeked at, so that reading can still start anywhere in the header. */
export class PipeSource implements Source {
  readonly size = null;
  readonly #pull: Pull;
  #head = Buffer.alloc(0);

  constructor(pull: Pull) {
    this.#pull = pull;
  }

  async peek(offset: number, length: number): Promise<Buffer> {
    const end = offset + length;
    if (end > MAX_HEADER_MB * 2 ** 20) throw new Error(`the header is over ${MAX_HEADER_MB} MB long`);
    if (end > this.#head.length) {
      const more = Buffer.alloc(end - this.#head.length);
      this.#head = Buffer.concat([this.#head, more.subarray(0, await fill(more, this.#pull))]);
    }
    return this.#head.subarray(offset, end);
  }

  async read(offset: number, into: Uint8Array): Promise<number> {
    const held = this.#head.subarray(offset, offset + into.length);
    into.set(held);
    return held.length + (await fill(into.subarray(held.length), this.#pull));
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
