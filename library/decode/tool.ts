import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { requireTools } from '../../scripts/build/requirements.ts';
import { errorCode } from '../errors.ts';

/** Only containers that hold their own audio: nothing that can name another file or an address. */
const CONTAINERS = `aac ac3 aiff amr ape asf au avi caf dsf dts dtshd dv eac3 flac flv gxf iff ircam loas lxf matroska
  mlp mov mp3 mpc mpc8 mpeg mpegts mxf nistsphere nut ogg oma rm shn sox spdif tak truehd tta voc w64 wav wtv wv`;

/** The `file:` prefix keeps a name with a colon or a leading dash from meaning anything else. */
export const inputArguments = (path: string): string[] => [
  ...['-protocol_whitelist', 'file', '-format_whitelist', CONTAINERS.split(/\s+/).join()],
  ...['-i', `file:${path}`],
];

export interface LogLine {
  /** The demuxer, decoder or filter that spoke, if one did. */
  speaker: string;
  isError: boolean;
  text: string;
}

export interface ToolRun {
  output: Readable;
  /** Whether it ended well, once its log has been read to the end. */
  succeeded: Promise<boolean>;
  stop(): void;
}

const LOG_LINE = /^((?:\[[^\]]+ @ \w+\] )*)\[(warning|error|fatal|panic)\] (.*)$/;

export function runTool(tool: 'ffmpeg' | 'ffprobe', args: string[], onLog: (line: LogLine) => void): ToolRun {
  const child = spawn(tool, ['-loglevel', 'repeat+level+warning', ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, AV_LOG_FORCE_NOCOLOR: '1', FFREPORT: undefined },
    windowsHide: true,
  });
  createInterface({ input: child.stderr }).on('line', (line) => {
    const [, speakers = '', level, text = ''] = LOG_LINE.exec(line) ?? [];
    const speaker = /([^[]+) @ \w+\] $/.exec(speakers)?.[1] ?? '';
    if (level) onLog({ speaker, isError: level !== 'warning', text: text.trim() });
  });
  const succeeded = new Promise<boolean>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve(status === 0));
  }).catch((error) => {
    if (errorCode(error) === 'ENOENT') requireTools('decode');
    throw new Error(`${tool} cannot be started: ${errorCode(error)}`);
  });
  // Callers read the output first, and only then ask how it ended.
  succeeded.catch(() => {});
  return { output: child.stdout, succeeded, stop: () => child.kill('SIGKILL') };
}
