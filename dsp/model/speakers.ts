import type { Role } from './channels.ts';

export interface Speaker {
  /** The role sets the weight: see `ROLE_WEIGHTS`. */
  role: Role;
  /** The role that it has instead, in a layout with any of these speakers. */
  beside?: { speakers: readonly string[]; role: Role };
  /** Its bit in a VST3 speaker arrangement. The first 18 are also the bits of a WAV channel mask. */
  bit?: number;
  /** Its name in JUCE's `AudioChannelSet`, by which an Audio Unit or an LV2 hears of it. */
  juce?: string;
}

/** Every loudspeaker that a file or a host may name, by ffmpeg's name where it has one. */
export const SPEAKERS: Readonly<Record<string, Speaker>> = {
  FL: { role: 'L', bit: 0, juce: 'left' },
  FR: { role: 'R', bit: 1, juce: 'right' },
  FC: { role: 'C', bit: 2, juce: 'centre' },
  FLC: { role: 'X', bit: 6, juce: 'leftCentre' },
  FRC: { role: 'X', bit: 7, juce: 'rightCentre' },
  LFE: { role: 'LFE', bit: 3, juce: 'LFE' },
  LFE2: { role: 'LFE', bit: 18, juce: 'LFE2' },

  // One pair of surrounds is Ls and Rs, whether it is called back or side.
  BL: { role: 'Ls', beside: { speakers: ['SL'], role: 'Lrs' }, bit: 4, juce: 'leftSurround' },
  BR: { role: 'Rs', beside: { speakers: ['SR'], role: 'Rrs' }, bit: 5, juce: 'rightSurround' },
  SL: { role: 'Ls', beside: { speakers: ['BL', 'BLC'], role: 'Lss' }, bit: 9, juce: 'leftSurroundSide' },
  SR: { role: 'Rs', beside: { speakers: ['BR', 'BRC'], role: 'Rss' }, bit: 10, juce: 'rightSurroundSide' },
  BLC: { role: 'Lrs', bit: 26, juce: 'leftSurroundRear' },
  BRC: { role: 'Rrs', bit: 27, juce: 'rightSurroundRear' },
  BC: { role: 'X', bit: 8, juce: 'centreSurround' },

  // The wide, surround-direct and side-surround pairs stand 60° to 120° round, where BS.1770 weighs 1.41.
  WL: { role: 'Lss', bit: 59, juce: 'wideLeft' },
  WR: { role: 'Rss', bit: 60, juce: 'wideRight' },
  SDL: { role: 'Lss' },
  SDR: { role: 'Rss' },
  SSL: { role: 'Lss' },
  SSR: { role: 'Rss' },

  TC: { role: 'X', bit: 11, juce: 'topMiddle' },
  TFL: { role: 'Ltf', bit: 12, juce: 'topFrontLeft' },
  TFC: { role: 'X', bit: 13, juce: 'topFrontCentre' },
  TFR: { role: 'Rtf', bit: 14, juce: 'topFrontRight' },
  TSL: { role: 'X', bit: 24, juce: 'topSideLeft' },
  TSR: { role: 'X', bit: 25, juce: 'topSideRight' },
  TBL: { role: 'Ltr', bit: 15, juce: 'topRearLeft' },
  TBC: { role: 'X', bit: 16, juce: 'topRearCentre' },
  TBR: { role: 'Rtr', bit: 17, juce: 'topRearRight' },

  BFL: { role: 'X', bit: 28, juce: 'bottomFrontLeft' },
  BFC: { role: 'X', bit: 29, juce: 'bottomFrontCentre' },
  BFR: { role: 'X', bit: 30, juce: 'bottomFrontRight' },
  BSL: { role: 'X', bit: 33, juce: 'bottomSideLeft' },
  BSR: { role: 'X', bit: 34, juce: 'bottomSideRight' },
  BBL: { role: 'X', bit: 35, juce: 'bottomRearLeft' },
  BBC: { role: 'X', bit: 36, juce: 'bottomRearCentre' },
  BBR: { role: 'X', bit: 37, juce: 'bottomRearRight' },
};

const WAV_MASK_BITS = 18;

/** The speakers in the order of the bits of a WAV channel mask. */
export const MASK_SPEAKERS: readonly string[] = Array.from({ length: WAV_MASK_BITS }, (_, bit) =>
  Object.keys(SPEAKERS).filter((name) => SPEAKERS[name]?.bit === bit),
).flat();

export const speakersOfMask = (mask: number): string[] => MASK_SPEAKERS.filter((_, bit) => mask & (1 << bit));

/** A speaker that is not in the table is a channel of no position. */
export const rolesOfSpeakers = (names: readonly string[]): Role[] =>
  names.map((name) => {
    const { role = 'X', beside } = SPEAKERS[name] ?? {};
    return beside?.speakers.some((other) => names.includes(other)) ? beside.role : role;
  });
