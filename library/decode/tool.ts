import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { requireTools } from '../../scripts/build/requirements.ts';
import { errorCode } from '../errors.ts';
import type { FileSource } from './source.ts';

/** Only containers that hold their own audio: nothing that can name another file or an address. */
const CONTAINERS = `aac ac3 aiff amr ape asf au avi caf dsf dts dtshd dv eac3 flac flv gxf iff ircam loas lxf matroska
  mlp mov mp3 mpc mpc8 mpeg mpegts mxf nistsphere nut ogg oma rm shn sox spdif tak truehd tta voc w64 wav wtv wv`;

/** The `file:` prefix keeps a name with a colon or a leading dash from meaning anything else. */
function addressOf({ path, start, size }: FileSource): [protocols: string, address: string] {
  if (start === null) return ['file', `file:${path}`];
  return ['subfile,file', `subfile,,start,${start},end,${start + size},,:file:${path}`];
}

/** Several pieces go through standard input, in which ffmpeg cannot seek. */
export function inputArguments([first, second]: readonly FileSource[]): string[] {
  const [protocols, address] = first && !second ? addressOf(first) : ['pipe', 'pipe:0'];
  return [
    '-protocol_whitelist',
    protocols,
    '-format_whitelist',
    CONTAINERS.split(/\s+/).join(),
    '-i',
    address,
  ];
}

const FEED_BYTES = 2 ** 17;

async function* bytesOf(pieces: readonly FileSource[]): AsyncGenerator<Buffer> {
  for (const piece of pieces)
    for (let at = 0; at < piece.size; at += FEED_BYTES) yield await piece.peek(at, FEED_BYTES);
}

export interface ToolRun {
  output: Readable;
  /** Whether it ended well, once its log has been read to the end. */
  succeeded: Promise<boolean>;
  stop(): void;
}

type Tool = 'ffmpeg' | 'ffprobe';

/** `pieces` are those given to `inputArguments`. */
export function runTool(
  tool: Tool,
  args: string[],
  onLog: (line: string) => void,
  pieces: readonly FileSource[] = [],
): ToolRun {
  const child = spawn(tool, args, {
    env: { ...process.env, AV_LOG_FORCE_NOCOLOR: '1', FFREPORT: undefined },
    windowsHide: true,
  });
  let unread: unknown;
  pipeline(bytesOf(pieces.length > 1 ? pieces : []), child.stdin).catch((error) => {
    if (error.syscall === 'read') unread = error;
  });
  createInterface({ input: child.stderr }).on('line', onLog);
  const succeeded = once(child, 'close').then(
    ([status]) => (unread ? Promise.reject(unread) : status === 0),
    (error) => {
      if (errorCode(error) === 'ENOENT') requireTools('decode');
      throw new Error(`${tool} cannot be started: ${errorCode(error)}`);
    },
  );
  // Callers read the output first, and only then ask how it ended.
  succeeded.catch(() => {});
  return { output: child.stdout, succeeded, stop: () => child.kill('SIGKILL') };
}

/** What it prints, or null if it fails. */
export async function outputOf(tool: Tool, args: string[]): Promise<string | null> {
  const { output, succeeded } = runTool(tool, ['-loglevel', 'quiet', ...args], () => {});
  const [printed, worked] = await Promise.all([text(output), succeeded]);
  return worked ? printed : null;
}
