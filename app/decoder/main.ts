// The command's decoder as a program for the app, so that both read a file alike.
// Arguments: FILE START_SECONDS [--layout=NAME] [--streams=1,2]. player/CommandDecoder.cpp reads the output.
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { decodeFile } from '../../library/decode/index.ts';
import { describeError, FileError } from '../../library/errors.ts';

/** A 32-bit length leads each packet: positive before samples, negative before JSON. */
function packet(content: Float32Array | object): Buffer {
  const isAudio = content instanceof Float32Array;
  const bytes = isAudio
    ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
    : Buffer.from(JSON.stringify(content));
  return Buffer.concat([new Uint8Array(Int32Array.of(isAudio ? bytes.length : -bytes.length).buffer), bytes]);
}

async function* packets(): AsyncGenerator<Buffer> {
  try {
    const { positionals, values } = parseArgs({
      allowPositionals: true,
      options: { layout: { type: 'string' }, streams: { type: 'string' } },
    });
    const [path = '', startSeconds] = positionals;
    const { sampleRate, channels, expectedSeconds, notes, samples } = await decodeFile(path, {
      startSeconds: Number(startSeconds),
      layout: values.layout,
      streams: values.streams?.split(',').map(Number),
    });
    yield packet({ sampleRate, channels, seconds: expectedSeconds ?? 0, notes });
    for await (const chunk of samples) yield packet(chunk);
    yield packet({ problem: '' });
  } catch (error) {
    yield packet({ problem: describeError(error instanceof FileError ? error.cause : error) });
  }
}

// A closed pipe means only that the app has moved on.
await pipeline(packets(), process.stdout).catch(() => {});
