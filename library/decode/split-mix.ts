// A mix that is delivered as one mono file for each channel, each named for its speaker.
import { readdir } from 'node:fs/promises';
import { basename, dirname, extname } from 'node:path';
import { areDistinct, NAMED_SPEAKERS, speakerNamed } from './speakers.ts';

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

/** The files in WAV order with their speakers; or as given with none, if their names do not tell them apart. */
export function arrangeMix(paths: readonly string[]): { paths: string[]; speakers: string[] } {
  const speakerOf = (path: string): string | undefined => channelName(path)?.speaker;
  const place = (path: string): number => NAMED_SPEAKERS.indexOf(speakerOf(path) ?? '');
  const sorted = [...paths].sort((first, second) => place(first) - place(second));
  const speakers = sorted.map(speakerOf);
  return areDistinct(speakers) ? { paths: sorted, speakers } : { paths: [...paths], speakers: [] };
}

/** Why the names cannot be trusted to stand for the channels in order. */
export function muddledNames(paths: readonly string[]): string | null {
  const speakers = paths.map((path) => channelName(path)?.speaker);
  if (speakers.every((speaker) => !speaker)) return null;
  const odd = speakers.findIndex((speaker, index) => !speaker || speakers.indexOf(speaker) < index);
  const fault = speakers[odd] ? 'names the same channel as another file' : 'names no channel';
  return odd < 0
    ? null
    : `${basename(paths[odd] ?? '')} ${fault}; pass --layout with the roles in the order given`;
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
