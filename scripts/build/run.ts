import { type SpawnSyncOptions, spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';

const STANDARD_ERROR = 2;

/** Progress goes to standard error, so that standard output holds results alone. */
export function announce(text: string): void {
  process.stderr.write(`==> ${text}\n`);
}

function spawnOrThrow(command: string, args: readonly string[], options: SpawnSyncOptions): string {
  const result = spawnSync(command, args, { maxBuffer: 2 ** 28, ...options, encoding: 'utf8' });
  if (result.error) throw new Error(`could not run ${command}: ${result.error.message}`);
  if (result.status === 0) return result.stdout ?? '';
  const ending = result.signal ? `was ended by ${result.signal}` : `failed with status ${result.status}`;
  throw new Error(`${basename(command)} ${ending}\n${result.stdout ?? ''}${result.stderr ?? ''}`.trimEnd());
}

/** Shows the command's output as progress. It gets no input: ours may be a stream of audio. */
export function run(command: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  spawnOrThrow(command, args, { stdio: ['ignore', STANDARD_ERROR, STANDARD_ERROR], ...options });
}

/** Returns the command's standard output. If it fails, all that it printed is in the error. */
export function capture(command: string, args: readonly string[], options: SpawnSyncOptions = {}): string {
  return spawnOrThrow(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
}

export function succeeds(command: string, args: readonly string[]): boolean {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export const programFile = (name: string): string => (process.platform === 'win32' ? `${name}.exe` : name);

/** Whether any of the programs is on PATH. */
export function onPath(...names: string[]): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.some((name) => folders.some((folder) => isProgram(join(folder, programFile(name)))));
}
