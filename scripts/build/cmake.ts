import { existsSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { join } from 'node:path';
import { sourceFolder } from './folders.ts';
import { announce, capture, onPath, run } from './run.ts';
import { xsimdFolder } from './tools.ts';

/** One JUCE module takes up to this much to compile. */
const BYTES_PER_JOB = 1.5 * 2 ** 30;

export const compileJobs = (): number =>
  Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / BYTES_PER_JOB)));

/** Choices that CMake makes once for a build folder. Windows keeps its default, Visual Studio. */
function firstChoices(): string[] {
  if (process.platform === 'win32') return [];
  return [
    ...(onPath('ninja') ? ['-G', 'Ninja'] : []),
    ...(onPath('ccache') ? ['-DCMAKE_CXX_COMPILER_LAUNCHER=ccache'] : []),
  ];
}

export function configure(folder: string, variables: Record<string, string>): void {
  const xsimd = xsimdFolder();
  const found = { NEEDLEWORK_NODE: process.execPath, ...(xsimd && { XSIMD_INCLUDE_DIR: xsimd }) };
  const definitions = Object.entries({ ...found, ...variables }).map(([name, value]) => `-D${name}=${value}`);
  const choices = existsSync(join(folder, 'CMakeCache.txt')) ? [] : firstChoices();
  const log = capture('cmake', ['-S', sourceFolder(), '-B', folder, ...choices, ...definitions]);
  // The one thing in a successful log that the user can act on.
  const [slowPath] = /xsimd is not in use.*/.exec(log) ?? [];
  if (slowPath) announce(slowPath);
}

export function compile(folder: string): void {
  run('cmake', ['--build', folder, '--config', 'Release', '--parallel', String(compileJobs())]);
}
