// A mix that is delivered as one mono file for each channel, each named for its speaker.
import { readdir } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { NAMED_SPEAKERS, speakerNamed, speakersNamed, wordsOf } from './speakers.ts';

const stemOf = (path: string): string => basename(path, extname(path));

/** `mix.L.wav`, `mix_Ls.wav`, `mix-LFE.wav`, `mix (Left Surround).wav` or `L.wav`. The longest name counts. */
const speakerAtEnd = (path: string): string | undefined =>
  wordsOf(stemOf(path))
    .map((_, index, words) => speakerNamed(words.slice(index).join(' ')))
    .find(Boolean);

interface Mix {
  paths: string[];
  speakers: string[];
  /** Why names that state some of the channels cannot be trusted. */
  muddle?: string;
}

/** The files in WAV order with their speakers; or as given with none, if their names do not tell them apart. */
export function arrangeMix(paths: readonly string[]): Mix {
  const speakers = speakersNamed(paths.map(stemOf)) ?? paths.map(speakerAtEnd);
  const odd = speakers.findIndex((speaker, index) => !speaker || speakers.indexOf(speaker) < index);
  if (odd < 0) {
    const inOrder = NAMED_SPEAKERS.filter((speaker) => speakers.includes(speaker));
    return { paths: inOrder.flatMap((speaker) => paths[speakers.indexOf(speaker)] ?? []), speakers: inOrder };
  }
  const fault = speakers[odd] ? 'names the same channel as another file' : 'names no channel';
  const muddle = `${basename(paths[odd] ?? '')} ${fault}; pass --layout with the roles in the order given`;
  return { paths: [...paths], speakers: [], ...(speakers.some(Boolean) && { muddle }) };
}

/** Another channel of the same mix, in the same folder. */
export async function siblingOf(path: string): Promise<string | undefined> {
  const names = wordsOf(stemOf(path)).some(speakerNamed) ? await readdir(dirname(path)).catch(() => []) : [];
  return names.find((name) => extname(name) === extname(path) && speakersNamed([path, name].map(stemOf)));
}
