import { cpSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Copies a file or folder over `destination` by renaming, so that no program finds half a copy and one
 * that has the old copy loaded keeps running.
 */
export function replaceWithCopy(source: string, destination: string): void {
  mkdirSync(dirname(destination), { recursive: true });
  const staging = mkdtempSync(join(dirname(destination), '.needlework-'));
  try {
    const copy = join(staging, 'copy');
    cpSync(source, copy, { recursive: true, verbatimSymlinks: true });
    if (statSync(copy).isDirectory()) rmSync(destination, { recursive: true, force: true });
    renameSync(copy, destination);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
