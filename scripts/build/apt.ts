import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { announce, capture, onPath, run } from './run.ts';

/** Debian, Ubuntu, or a system that derives from one. */
export function usesApt(): boolean {
  const release = '/etc/os-release';
  if (process.platform !== 'linux') return false;
  return existsSync(release) && /^ID(_LIKE)?=.*\b(debian|ubuntu)\b/m.test(readFileSync(release, 'utf8'));
}

export function isInstalled(name: string): boolean {
  try {
    return /^Status: \w+ ok installed$/m.test(capture('dpkg-query', ['--status', name]));
  } catch {
    return false;
  }
}

export const isRoot = (): boolean => process.getuid?.() === 0;

export const aptCommand = (names: readonly string[]): string =>
  `${isRoot() ? '' : 'sudo '}apt-get install ${names.join(' ')}`;

function aptGet(...args: string[]): void {
  const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-o', 'DPkg::Lock::Timeout=300', ...args];
  if (isRoot()) run('env', command);
  else run('sudo', ['env', ...command]);
}

function isOffered(name: string): boolean {
  const policy = capture('apt-cache', ['policy', name], { env: { ...process.env, LC_ALL: 'C' } });
  return /^\s*Candidate: \d/m.test(policy);
}

function updateLists(): void {
  try {
    aptGet('update', '-qq');
  } catch {
    // One dead third-party source fails the update, yet the system's own lists may be good.
    announce('The package lists could not all be updated; trying with those at hand');
  }
}

/** Unpacks those of the packages that this release offers. None of their scripts runs, so no service starts. */
export function aptUnpack(names: readonly string[], folder: string): void {
  announce(`Unpacking ${names[0]} into ${folder}`);
  updateLists();
  mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(join(tmpdir(), 'needlework-packages-'));
  try {
    capture('apt-get', ['download', ...names.filter(isOffered)], { cwd: scratch });
    for (const file of readdirSync(scratch)) capture('dpkg-deb', ['--extract', join(scratch, file), folder]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Installs one package from each list of alternatives: the first that this release offers. */
export function aptInstall(choices: readonly (readonly [string, ...string[]])[]): void {
  const usual = choices.map(([name]) => name);
  if (!isRoot() && !onPath('sudo'))
    throw new Error(`packages are missing, and so is sudo. As root, run: apt-get install ${usual.join(' ')}`);

  announce(`Installing what is missing${isRoot() ? '' : ', through sudo'}: ${usual.join(', ')}`);
  updateLists();
  const names = choices.map((alternatives) => alternatives.find(isOffered) ?? alternatives[0]);
  try {
    aptGet('install', '--yes', '--no-install-recommends', '--no-remove', ...names);
  } catch (cause) {
    throw new Error(`the packages could not be installed. Run this, then try again: ${aptCommand(names)}`, {
      cause,
    });
  }
}
