import { readdir, stat } from 'node:fs/promises';
import { extname, sep } from 'node:path';
import { nameOnDisk, STANDARD_INPUT } from '../../library/decode/input.ts';
import { FileError } from '../../library/errors.ts';

const MEDIA_EXTENSIONS = new Set(
  `3gp aac ac3 aif aifc aiff ape au avi bw64 bwf caf dts dv eac3 ec3 flac flv gxf lxf m2t m2ts m4a m4b m4v mka mkv
  mov mp2 mp3 mp4 mpa mpeg mpg mts mxf oga ogg ogv opus rf64 ts vob w64 wav wave webm wma wmv wv`.split(
    /\s+/,
  ),
);

export const hasMediaExtension = (path: string): boolean =>
  MEDIA_EXTENSIONS.has(extname(path).slice(1).toLowerCase());

/** A file to measure, or the reason why a folder gave none. */
export type Entry = string | FileError;

/** Hidden names are left out, and so are links to folders, which can loop. */
async function filesIn(folder: string): Promise<Entry[]> {
  try {
    const children = await readdir(await nameOnDisk(folder), { withFileTypes: true });
    const byName = new Intl.Collator('en', { numeric: true }).compare;
    const found: Entry[][] = [];
    for (const child of children.sort((first, second) => byName(first.name, second.name))) {
      const path = folder.endsWith(sep) ? folder + child.name : folder + sep + child.name;
      if (child.name.startsWith('.')) continue;
      if (child.isDirectory()) found.push(await filesIn(path));
      else if (hasMediaExtension(path) && (child.isFile() || child.isSymbolicLink())) found.push([path]);
    }
    return found.flat();
  } catch (cause) {
    return [new FileError(folder, cause)];
  }
}

export interface Inputs {
  entries: Entry[];
  hasPipe: boolean;
}

export async function expandInputs(paths: readonly string[]): Promise<Inputs> {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1)
    throw new Error('standard input can be read only once');
  const found: Entry[][] = [];
  let hasPipe = paths.includes(STANDARD_INPUT);
  for (const path of paths) {
    // Whatever is wrong with a file is told when its turn comes.
    const stats =
      path === STANDARD_INPUT
        ? null
        : await nameOnDisk(path)
            .then(stat)
            .catch(() => null);
    hasPipe ||= stats?.isFIFO() ?? false;
    const entries = stats?.isDirectory() ? await filesIn(path) : [path];
    found.push(entries.length > 0 ? entries : [new FileError(path, 'the folder has no audio files')]);
  }
  return { entries: found.flat(), hasPipe };
}
