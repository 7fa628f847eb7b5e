import { MASK_SPEAKERS, speakersOfMask } from '../../dsp/model/speakers.ts';
import { AMBISONIC } from './speakers.ts';

/** Layout tags of CoreAudioTypes.h with three or more channels, by their upper half. */
const TAGGED_LAYOUTS: Record<number, string> = {
  108: 'FL FR BL BR',
  109: 'FL FR BL BR FC',
  110: 'FL FR BL BR FC BC',
  113: 'FL FR FC',
  114: 'FC FL FR',
  115: 'FL FR FC BC',
  116: 'FC FL FR BC',
  117: 'FL FR FC SL SR',
  118: 'FL FR SL SR FC',
  119: 'FL FC FR SL SR',
  120: 'FC FL FR SL SR',
  121: 'FL FR FC LFE SL SR',
  122: 'FL FR SL SR FC LFE',
  123: 'FL FC FR SL SR LFE',
  124: 'FC FL FR SL SR LFE',
  125: 'FL FR FC LFE SL SR BC',
  126: 'FL FR FC LFE SL SR FLC FRC',
  127: 'FC FLC FRC FL FR SL SR LFE',
  128: 'FL FR FC LFE SL SR BL BR',
  129: 'FL FR SL SR FC LFE FLC FRC',
  130: 'FL FR FC LFE SL SR DL DR',
  131: 'FL FR BC',
  132: 'FL FR SL SR',
  133: 'FL FR LFE',
  134: 'FL FR LFE BC',
  135: 'FL FR LFE SL SR',
  136: 'FL FR FC LFE',
  137: 'FL FR FC LFE BC',
  138: 'FL FR SL SR LFE',
  139: 'FL FR SL SR FC BC',
  140: 'FL FR SL SR FC BL BR',
  141: 'FC FL FR SL SR BC',
  142: 'FC FL FR SL SR BC LFE',
  143: 'FC FL FR SL SR BL BR',
  183: 'FC FL FR SL SR BL BR LFE',
  187: 'FL FR FC LFE BL BR',
  189: 'FL FR FC LFE BL BR SL SR',
  192: 'FL FR FC LFE SL SR BL BR TFL TFR TBL TBR',
  194: 'FL FR FC LFE SL SR TSL TSR',
  195: 'FL FR FC LFE SL SR TFL TFR TBL TBR',
  196: 'FL FR FC LFE SL SR BL BR TSL TSR',
};
const USE_LABELS = 0;
const USE_MASK = 1;
const MPEG_7_1_C = 128;
const WAV_7_1_MASK = 0x63f;
/** B-format, and higher orders with either normalisation. */
const AMBISONIC_TAGS = [107, 190, 191];

/** Labels 1 to 18 follow the WAV mask. */
const MORE_LABELS: Record<number, string> = {
  33: 'BLC',
  34: 'BRC',
  35: 'WL',
  36: 'WR',
  37: 'LFE2',
  38: 'FL',
  39: 'FR',
  42: 'FC',
  55: 'SL',
  56: 'SR',
};

/** B-format's W, X, Y and Z; and any order, whose number follows in the lower half. */
const isAmbisonicLabel = (label: number): boolean =>
  (label >= 200 && label <= 203) || label === 500 || label >>> 17 === 1;

const LAYOUT_HEADER_BYTES = 12;
const DESCRIPTION_BYTES = 20;

/** An AudioChannelLayout. ffmpeg 5 keeps only which speakers it has, and not their order. */
export function coreAudioSpeakers(bytes: Buffer, writtenByFfmpeg: boolean): string[] {
  if (bytes.length < LAYOUT_HEADER_BYTES) return [];
  const tag = bytes.readUInt16BE(0);
  if (tag === USE_MASK) return speakersOfMask(bytes.readUInt32BE(4));
  // ffmpeg gives its 7.1 this tag, yet leaves the channels in WAV order.
  if (tag === MPEG_7_1_C && writtenByFfmpeg) return speakersOfMask(WAV_7_1_MASK);
  if (AMBISONIC_TAGS.includes(tag)) return [AMBISONIC];
  if (tag !== USE_LABELS) return TAGGED_LAYOUTS[tag]?.split(' ') ?? [];
  const count = Math.min(bytes.readUInt32BE(8), (bytes.length - LAYOUT_HEADER_BYTES) / DESCRIPTION_BYTES);
  const labels = Array.from({ length: count }, (_, index) =>
    bytes.readUInt32BE(LAYOUT_HEADER_BYTES + index * DESCRIPTION_BYTES),
  );
  if (labels.some(isAmbisonicLabel)) return [AMBISONIC];
  const speakers = labels.map((label) => MASK_SPEAKERS[label - 1] ?? MORE_LABELS[label] ?? '');
  return speakers.some(Boolean) ? speakers : [];
}
