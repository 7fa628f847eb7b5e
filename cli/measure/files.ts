import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { extname, sep } from 'node:path';
import { nameOnDisk, STANDARD_INPUT } from '../../library/decode/input.ts';
import { FileError } from '../../library/errors.ts';
import type { Programme } from '../../library/measure-file.ts';

const MEDIA_EXTENSIONS = new Set(
  `3gp aac ac3 adts aif aifc aiff amb amr ape asf au avi bw64 bwf caf dff dsf dts dtshd dv eac3 ec3 flac flv gxf latm loas
  lxf m2a m2t m2ts m4a m4b m4v mka mkv mlp mov mp1 mp2 mp3 mp4 mpa mpc mpeg mpg mts mxf nut oga ogg ogv opus rf64 snd spx tak
  thd ts tta vob w64 wav wave weba webm wma wmv wtv wv`.split(/\s+/),
);

export const hasMediaExtension = (path: string): boolean =>
  MEDIA_EXTENSIONS.has(extname(path).slice(1).toLowerCase());

/** What to measure, or the reason why a folder gave nothing. */
export type Entry = Programme | FileError;

/** The names that a folder leaves out, by cause. */
type LeftOut = Map<string, string[]>;

/** Null for a name that is measured. Links to folders can loop. */
async function causeToLeaveOut(child: Dirent, path: string): Promise<string | null> {
  if (child.name.startsWith('.')) return 'hidden';
  if (child.isSymbolicLink() && (await stat(path).catch(() => null))?.isDirectory())
    return 'a link to a folder';
  if (child.isDirectory()) return null;
  if (!child.isFile() && !child.isSymbolicLink()) return 'not a file';
  return hasMediaExtension(path) ? null : 'no audio or video extension';
}

async function filesIn(folder: string, leftOut: LeftOut): Promise<Entry[]> {
  try {
    const children = await readdir(await nameOnDisk(folder), { withFileTypes: true });
    const byName = new Intl.Collator('en', { numeric: true }).compare;
    const found: Entry[][] = [];
    for (const child of children.sort((first, second) => byName(first.name, second.name))) {
      // What macOS leaves beside files is nobody's audio.
      if (/^\.(_|DS_Store$)/.test(child.name)) continue;
      const path = folder.endsWith(sep) ? folder + child.name : folder + sep + child.name;
      const cause = await causeToLeaveOut(child, path);
      if (!cause) found.push(child.isDirectory() ? await filesIn(path, leftOut) : [path]);
      else if (!leftOut.get(cause)?.push(child.name)) leftOut.set(cause, [child.name]);
    }
    return found.flat();
  } catch (cause) {
    return [new FileError(folder, cause)];
  }
}

const NAMES_SHOWN = 5;

function describeLeftOut(leftOut: LeftOut): string {
  const groups = [...leftOut].map(([cause, names]) => {
    const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '';
    return `${names.slice(0, NAMES_SHOWN).join(', ')}${more} (${cause})`;
  });
  return `left out ${groups.join('; ')}. Name a file to have it measured`;
}

export interface Inputs {
  entries: Entry[];
  hasPipe: boolean;
  /** A line for each folder that gave some of its files but not all. */
  omissions: string[];
}

export async function expandInputs(paths: readonly string[]): Promise<Inputs> {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1)
    throw new Error('standard input can be read only once');
  const found: Entry[][] = [];
  const omissions: string[] = [];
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
    const leftOut: LeftOut = new Map();
    const entries = stats?.isDirectory() ? await filesIn(path, leftOut) : [path];
    const omission = leftOut.size > 0 ? `: ${describeLeftOut(leftOut)}` : '';
    if (entries.length === 0) entries.push(new FileError(path, `the folder has no audio files${omission}`));
    else if (omission) omissions.push(`${path}${omission}.`);
    found.push(entries);
  }
  return { entries: found.flat(), hasPipe, omissions };
}
