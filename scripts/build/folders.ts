import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of this code, which is the bundle's once it is bundled. */
export const CODE_FOLDER = dirname(fileURLToPath(import.meta.url));

/** The checkout or npm package that holds this code. A binary package has none. */
export function findSources(folder = CODE_FOLDER): string | undefined {
  if (existsSync(join(folder, 'dsp', 'engine', 'Session.h'))) return folder;
  return dirname(folder) === folder ? undefined : findSources(dirname(folder));
}

export function sourceFolder(): string {
  const sources = findSources();
  if (!sources) throw new Error('this copy of Needlework has no sources to build from');
  return sources;
}

/** Every file below a folder, in a fixed order. */
export function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(join(folder, entry.name)) : join(folder, entry.name),
    )
    .sort();
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function userCache(): string {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (process.platform === 'win32') return process.env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
  return process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
}

/** The cache outlives an upgrade, so its name follows the sources: a stale engine must never be found. */
function cacheFolder(sources: string): string {
  const hash = createHash('sha256').update(sources);
  const compiled = ['app', 'dsp', 'plugin', 'ui'].flatMap((folder) => filesBelow(join(sources, folder)));
  for (const file of [join(sources, 'package.json'), join(sources, 'CMakeLists.txt'), ...compiled])
    hash.update(readFileSync(file));
  return join(userCache(), 'needlework', `${process.arch}-${hash.digest('hex').slice(0, 16)}`);
}

/** Where build/ and dist/ go: beside the sources, or in the user's cache when those are read-only. */
export function workFolder(): string {
  const sources = sourceFolder();
  return isWritable(sources) ? sources : cacheFolder(sources);
}

export const buildFolder = (name: string): string => join(workFolder(), 'build', name);

export const distFolder = (): string => join(workFolder(), 'dist');
