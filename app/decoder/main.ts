// The command's decoder as a program for the app, so that both read a file alike.
// Arguments: FILE START_SECONDS [--layout=NAME] [--streams=1,2] [--allow-damage] [--join] [FILE...]. Without --join,
// further files count only if all are named as the channels of one mix. player/CommandDecoder.cpp reads the output.
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import type { Format } from '../../dsp/model/readings.ts';
import { describeDamage } from '../../library/decode/findings.ts';
import { type DecodedFile, decodeFile } from '../../library/decode/index.ts';
import { arrangeMix } from '../../library/decode/split-mix.ts';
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
  let audio: DecodedFile | undefined;
  const told = new Set<string>();
  const newNotes = (): string[] => {
    const damage = (audio?.damage ?? []).map((lost) => `Damage ${describeDamage(lost)}.`);
    return [...(audio?.notes ?? []), ...damage].filter((note) => !told.has(note) && told.add(note));
  };
  try {
    const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
    const { positionals, values } = parseArgs({
      allowPositionals: true,
      options: { layout: text, streams: text, 'allow-damage': flag, join: flag },
    });
    const [path = '', startSeconds, ...others] = positionals;
    const paths = [path, ...others];
    const changes: Format[] = [];
    audio = await decodeFile(values.join || arrangeMix(paths).speakers.length > 0 ? paths : path, {
      startSeconds: Number(startSeconds),
      layout: values.layout,
      streams: values.streams?.split(',').map(Number),
      allowDamage: values['allow-damage'],
      onFormat: (format) => changes.push(format),
    });
    const { sampleRate, channels, expectedSeconds } = audio;
    yield packet({ sampleRate, channels, seconds: expectedSeconds ?? 0, notes: newNotes() });
    for await (const chunk of audio.samples) {
      for (const format of changes.splice(0))
        yield packet({ ...format, notes: newNotes(), problem: 'its sample rate or channels change' });
      yield packet(chunk);
    }
    yield packet({ notes: newNotes(), problem: '' });
  } catch (error) {
    const isOfFirstFile = error instanceof FileError && error.file === process.argv[2];
    yield packet({ notes: newNotes(), problem: describeError(isOfFirstFile ? error.cause : error) });
  }
}

// A closed pipe means only that the app has moved on.
await pipeline(packets(), process.stdout).catch(() => {});
