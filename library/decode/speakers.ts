import type { Role } from '../../dsp/model/channels.ts';

/** Loudspeakers by ffmpeg's names, in the order of the bits of a WAV channel mask. */
export const MASK_SPEAKERS = 'FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR'.split(' ');

export const speakersOfMask = (mask: number): string[] => MASK_SPEAKERS.filter((_, bit) => mask & (1 << bit));

const NAMED_LAYOUTS: Record<string, string> = {
  mono: 'FC',
  stereo: 'FL FR',
  downmix: 'FL FR',
  binaural: 'FL FR',
  '2.1': 'FL FR LFE',
  '3.0': 'FL FR FC',
  '3.0(back)': 'FL FR BC',
  '3.1': 'FL FR FC LFE',
  '3.1.2': 'FL FR FC LFE TFL TFR',
  '4.0': 'FL FR FC BC',
  '4.1': 'FL FR FC LFE BC',
  quad: 'FL FR BL BR',
  'quad(side)': 'FL FR SL SR',
  '5.0': 'FL FR FC BL BR',
  '5.0(side)': 'FL FR FC SL SR',
  '5.1': 'FL FR FC LFE BL BR',
  '5.1(side)': 'FL FR FC LFE SL SR',
  '5.1.2': 'FL FR FC LFE SL SR TFL TFR',
  '5.1.4': 'FL FR FC LFE SL SR TFL TFR TBL TBR',
  '6.0': 'FL FR FC BC SL SR',
  '6.0(front)': 'FL FR FLC FRC SL SR',
  hexagonal: 'FL FR FC BL BR BC',
  '6.1': 'FL FR FC LFE BC SL SR',
  '6.1(back)': 'FL FR FC LFE BL BR BC',
  '6.1(front)': 'FL FR LFE FLC FRC SL SR',
  '7.0': 'FL FR FC BL BR SL SR',
  '7.0(front)': 'FL FR FC FLC FRC SL SR',
  '7.1': 'FL FR FC LFE BL BR SL SR',
  '7.1(wide)': 'FL FR FC LFE BL BR FLC FRC',
  '7.1(wide-side)': 'FL FR FC LFE FLC FRC SL SR',
  '7.1.2': 'FL FR FC LFE BL BR SL SR TFL TFR',
  '7.1.4': 'FL FR FC LFE BL BR SL SR TFL TFR TBL TBR',
  octagonal: 'FL FR FC BL BR BC SL SR',
  hexadecagonal: 'FL FR FC BL BR BC SL SR TFL TFC TFR TBL TBC TBR WL WR',
};

/** Reads ffprobe's `5.1(side)` or `3 channels (FL+FR+LFE)`. Anything else names no speakers. */
export function speakersOfDescription(description = ''): string[] {
  const listed = /^\d+ channels \((.+)\)$/.exec(description)?.[1];
  return listed?.split('+') ?? NAMED_LAYOUTS[description]?.split(' ') ?? [];
}

/** The wide and surround-direct pairs stand 60° to 120° round, where BS.1770 weights as for the sides. */
const ROLES_BY_SPEAKER: Record<string, Role> = {
  FL: 'L',
  FR: 'R',
  FC: 'C',
  LFE: 'LFE',
  LFE2: 'LFE',
  BL: 'Ls',
  BR: 'Rs',
  SL: 'Ls',
  SR: 'Rs',
  WL: 'Lss',
  WR: 'Rss',
  SDL: 'Lss',
  SDR: 'Rss',
  TFL: 'Ltf',
  TFR: 'Rtf',
  TBL: 'Ltr',
  TBR: 'Rtr',
};

const ROLES_OF_TWO_PAIRS: Record<string, Role> = {
  ...ROLES_BY_SPEAKER,
  BL: 'Lrs',
  BR: 'Rrs',
  SL: 'Lss',
  SR: 'Rss',
};

/** One pair of surrounds is Ls and Rs, whether it is called side or back. */
export function rolesOfSpeakers(speakers: readonly string[]): Role[] {
  const roles = speakers.includes('BL') && speakers.includes('SL') ? ROLES_OF_TWO_PAIRS : ROLES_BY_SPEAKER;
  return speakers.map((speaker) => roles[speaker] ?? 'X');
}
