import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { compile, configure } from './cmake.ts';
import { buildFolder, CODE_FOLDER, sourceFolder } from './folders.ts';
import { replaceWithCopy } from './replace.ts';
import { requireTools } from './requirements.ts';
import { announce } from './run.ts';

export const ADDON_FILE = 'needlework.node';

/** Builds the Node addon, with whatever else the variables turn on, and returns its path. */
export function buildEngine(folder: string, variables: Record<string, string> = {}): string {
  configure(folder, { NEEDLEWORK_ADDON: 'ON', ...variables });
  compile(folder);
  return join(folder, ADDON_FILE);
}

/** Builds in a private folder, so that commands started together need no lock and leave no half-built file. */
function buildOnFirstUse(addon: string): void {
  requireTools('engine');
  try {
    mkdirSync(dirname(addon), { recursive: true });
  } catch (cause) {
    throw new Error(`cannot keep the engine in ${dirname(addon)}; set XDG_CACHE_HOME to a writable folder`, {
      cause,
    });
  }
  announce("Building Needlework's engine; this happens once");
  const scratch = mkdtempSync(join(tmpdir(), 'needlework-engine-'));
  try {
    const built = buildEngine(scratch);
    if (!existsSync(addon)) replaceWithCopy(built, addon);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The path of the Node addon: shipped beside this code, built earlier, or built now. */
export function provideAddon(): string {
  const shipped = join(CODE_FOLDER, ADDON_FILE);
  if (existsSync(shipped)) return shipped;
  // Root may have built it in a package that is read-only to this user.
  const besideSources = join(sourceFolder(), 'build', 'engine', ADDON_FILE);
  if (existsSync(besideSources)) return besideSources;
  const addon = join(buildFolder('engine'), ADDON_FILE);
  if (!existsSync(addon)) buildOnFirstUse(addon);
  return addon;
}
