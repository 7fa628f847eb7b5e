/**
 * Channel weights G of ITU-R BS.1770-5. `M` is a mono programme; `X` is any other position.
 * A saved measurement holds a role as its place in this list, so only ever append.
 */
export const ROLE_WEIGHTS = {
  M: 1,
  L: 1,
  R: 1,
  C: 1,
  LFE: 0,
  Ls: 1.41,
  Rs: 1.41,
  Lss: 1.41,
  Rss: 1.41,
  Lrs: 1,
  Rrs: 1,
  Ltf: 1,
  Rtf: 1,
  Ltr: 1,
  Rtr: 1,
  X: 1,
} as const;

export type Role = keyof typeof ROLE_WEIGHTS;
export const ROLES = Object.keys(ROLE_WEIGHTS) as Role[];

/** Each layout in WAV order. The engine takes the roles in any order. */
export const LAYOUTS = {
  mono: ['M'],
  stereo: ['L', 'R'],
  '5.0': ['L', 'R', 'C', 'Ls', 'Rs'],
  '5.1': ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'],
  '7.1': ['L', 'R', 'C', 'LFE', 'Lrs', 'Rrs', 'Lss', 'Rss'],
  '7.1.4': ['L', 'R', 'C', 'LFE', 'Lrs', 'Rrs', 'Lss', 'Rss', 'Ltf', 'Rtf', 'Ltr', 'Rtr'],
} as const satisfies Record<string, readonly Role[]>;

/** Only then is there a correlation. */
export const hasLeftAndRight = (channels: readonly Role[]): boolean =>
  channels.includes('L') && channels.includes('R');

export const MAX_CHANNELS = 16;
export const MIN_SAMPLE_RATE = 8_000;
export const MAX_SAMPLE_RATE = 384_000;

export const isMeasurableRate = (hertz: number): boolean =>
  hertz >= MIN_SAMPLE_RATE && hertz <= MAX_SAMPLE_RATE;
