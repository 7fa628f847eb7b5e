/** What the speech detector hears, what it says of a row, and what the user says of a stretch. */
import { MAX_CHANNELS, ROLES, type Role } from './channels.ts';

/** The detector hears 16 kHz. */
export const HEARD_SAMPLES_PER_TICK = 16;

/** A row's `voice` is 0, one of these, or no reading while the detector is off. */
export const VOICE = { possible: 1, sure: 2 };

/**
 * Speech is every possible row within `nearRows` of a sure one, unless it is too loud. A passage is speech with
 * its pauses and the row before it. A pause of a second has more rows than ten, since words fade in and out.
 */
export const PASSAGE = { nearRows: 5, pauseRows: 12 };

/** So many later rows can still make a row part of a passage. None can take it out of one. */
export const UNSETTLED_ROWS = PASSAGE.nearRows + PASSAGE.pauseRows;

/** A layout that lacks the chosen channels gets the first of these groups that it has. */
export const DIALOGUE_GROUPS = {
  auto: { label: 'Automatic', roles: ['C'] },
  'left-right': { label: 'Left and right', roles: ['L', 'R'] },
  front: { label: 'Front three', roles: ['L', 'C', 'R'] },
  all: { label: 'All', roles: ROLES.filter((role) => role !== 'LFE') },
} as const satisfies Record<string, { label: string; roles: readonly Role[] }>;

/** The choices of the setting: the groups, and then each channel by its number. */
export const DIALOGUE_CHANNEL_CHOICES: readonly string[] = [
  ...Object.values(DIALOGUE_GROUPS).map(({ label }) => label),
  ...Array.from({ length: MAX_CHANNELS }, (_, index) => `Channel ${index + 1}`),
];

/** Start and end, in seconds. */
export type Passage = [start: number, end: number];

/** The user's word that a stretch is speech or is not. It overrules the detector. */
export interface Mark {
  start: number;
  end: number;
  speech: boolean;
}
