// A mix that is delivered as one mono file for each channel, each named for its speaker.
import { readdir } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { NAMED_SPEAKERS, speakerNamed, speakersNamed } from './speakers.ts';

interface ChannelName {
  /** What the files of one mix have in common. */
  mix: string;
  speaker: string;
}

/** `mix.L.wav`, `mix_Ls.wav`, `mix-LFE.wav`, `mix (Left Surround).wav` or `L.wav`. The longest name counts. */
function channelName(path: string): ChannelName | undefined {
  const stem = basename(path, extname(path)).replace(/[)\]]$/, '');
  for (const { index, 0: separator } of stem.matchAll(/^[([]?|[\s._([-]/g)) {
    const speaker = speakerNamed(stem.slice(index + separator.length));
    if (speaker) return { mix: stem.slice(0, index) + extname(path), speaker };
  }
  return undefined;
}

interface Mix {
  paths: string[];
  speakers: string[];
  /** Why names that state some of the channels cannot be trusted. */
  muddle?: string;
}

/** The files in WAV order with their speakers; or as given with none, if their names do not tell them apart. */
export function arrangeMix(paths: readonly string[]): Mix {
  const byEnds = paths.map((path) => channelName(path)?.speaker);
  const byWords = speakersNamed(paths.map((path) => basename(path, extname(path))));
  const speakers = byWords ?? byEnds;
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
  const own = channelName(path);
  const names = own ? await readdir(dirname(path)).catch(() => []) : [];
  return names.find((name) => {
    const other = channelName(name);
    return other?.mix === own?.mix && other?.speaker !== own?.speaker;
  });
}
