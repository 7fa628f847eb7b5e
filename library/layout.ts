import { LAYOUTS, MAX_CHANNELS, ROLES, type Role } from '../dsp/model/channels.ts';

const NAMED_LAYOUTS: Record<string, readonly Role[]> = {
  mono: LAYOUTS.mono,
  stereo: LAYOUTS.stereo,
  '3.0': ['L', 'R', 'C'],
  quad: ['L', 'R', 'Ls', 'Rs'],
  '5.0': LAYOUTS['5.0'],
  '5.1': LAYOUTS['5.1'],
  '7.1': LAYOUTS['7.1'],
  '7.1.4': LAYOUTS['7.1.4'],
};

export const LAYOUT_NAMES = Object.keys(NAMED_LAYOUTS);

/** A name such as `5.1`, or each channel's role in order: an array, or text such as `L,C,R,Ls,Rs,LFE`. */
export type Layout = string | readonly Role[];

export function parseLayout(layout: Layout): Role[] {
  const name = LAYOUT_NAMES.find((known) => known === String(layout).toLowerCase());
  const words =
    NAMED_LAYOUTS[name ?? ''] ??
    String(layout)
      .trim()
      .split(/[\s,+]+/);
  if (words.length > MAX_CHANNELS) throw new RangeError(`a layout has at most ${MAX_CHANNELS} channels`);
  return words.map((word) => {
    const role = ROLES.find((known) => known.toLowerCase() === word.toLowerCase());
    if (role) return role;
    throw new RangeError(
      `layout "${layout}" is none of ${LAYOUT_NAMES.join(', ')}, nor a list of the roles ${ROLES.join(' ')}`,
    );
  });
}

/** The name of these roles in any order, or else the roles themselves. */
export function layoutName(channels: readonly Role[]): string {
  const sorted = (roles: readonly Role[] = []): string => [...roles].sort().join();
  return LAYOUT_NAMES.find((name) => sorted(NAMED_LAYOUTS[name]) === sorted(channels)) ?? channels.join(',');
}

/** The usual layout with so many channels; failing that, channels of no position, which all weigh 1. */
export const usualLayout = (channelCount: number): Role[] => [
  ...(Object.values(NAMED_LAYOUTS).find(({ length }) => length === channelCount) ??
    Array<Role>(channelCount).fill('X')),
];
