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
