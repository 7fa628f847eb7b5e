import { AMBISONIC } from './speakers.ts';
import { outputOf } from './tool.ts';

/** The speakers of each name, as ffmpeg itself lists them: versions differ in what a name such as 5.1.4 means. */
let listing: Promise<string | null> | undefined;

/** These have never changed, and need not cost a run of ffmpeg. */
const PLAIN_LAYOUTS: Record<string, string> = {
  mono: 'FC',
  stereo: 'FL+FR',
  binaural: 'FL+FR',
  '5.1': 'FL+FR+FC+LFE+BL+BR',
  '5.1(side)': 'FL+FR+FC+LFE+SL+SR',
};

/** Reads `7.1` or `3 channels (FL+FR+LFE)`. Anything else names no speakers. */
export async function speakersOfLayout(layout = ''): Promise<string[]> {
  if (/ambisonic|AMBI/.test(layout)) return [AMBISONIC];
  if (/^(unknown|\d+ channels|)$/.test(layout)) return [];
  const known = /^\d+ channels \((.+)\)$/.exec(layout)?.[1] ?? PLAIN_LAYOUTS[layout];
  if (known) return /^((UNK|UNSD|USR\d+|NONE)\+?)+$/.test(known) ? [] : known.split('+');
  listing ??= outputOf('ffmpeg', ['-layouts']);
  const rows = (await listing)?.split('\n').map((row) => row.trim().split(/\s+/));
  return rows?.find(([name]) => name === layout)?.[1]?.split('+') ?? [];
}
