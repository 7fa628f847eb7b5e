import { MASK_SPEAKERS, speakersOfMask } from '../../dsp/model/speakers.ts';
import { AIFF, CAF, type Chunk, chunksOf, QUICKTIME } from './chunks.ts';
import type { Source } from './source.ts';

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

/** Labels 1 to 18 follow the WAV mask. `RL` and `RR` stand for the rear pair until it is known what else is there. */
const MORE_LABELS: Record<number, string> = {
  33: 'RL',
  34: 'RR',
  35: 'WL',
  36: 'WR',
  37: 'LFE2',
  38: 'FL',
  39: 'FR',
  42: 'FC',
  55: 'SL',
  56: 'SR',
};
const BESIDE_REAR_PAIR: Record<string, string> = { BL: 'SL', BR: 'SR', RL: 'BL', RR: 'BR' };

/** Core Audio's plain surrounds are the side pair where there is a rear pair too. */
export const settleRearPair = (speakers: string[]): string[] =>
  speakers.includes('RL') ? speakers.map((speaker) => BESIDE_REAR_PAIR[speaker] ?? speaker) : speakers;

const LAYOUT_HEADER_BYTES = 12;
const DESCRIPTION_BYTES = 20;
const MAX_LAYOUT_BYTES = 2 ** 12;

function parseLayout(bytes: Buffer, writtenByFfmpeg: boolean): string[] | null {
  if (bytes.length < LAYOUT_HEADER_BYTES) return null;
  const tag = bytes.readUInt16BE(0);
  if (tag === USE_MASK) return speakersOfMask(bytes.readUInt32BE(4));
  // ffmpeg gives its 7.1 this tag, yet leaves the channels in WAV order.
  if (tag === MPEG_7_1_C && writtenByFfmpeg) return null;
  if (tag !== USE_LABELS) return TAGGED_LAYOUTS[tag]?.split(' ') ?? null;
  const count = Math.min(bytes.readUInt32BE(8), (bytes.length - LAYOUT_HEADER_BYTES) / DESCRIPTION_BYTES);
  const labels = Array.from({ length: count }, (_, index) =>
    bytes.readUInt32BE(LAYOUT_HEADER_BYTES + index * DESCRIPTION_BYTES),
  );
  const speakers = labels.map((label) => MASK_SPEAKERS[label - 1] ?? MORE_LABELS[label] ?? '');
  return speakers.some(Boolean) ? speakers : null;
}

async function findChunk(chunks: AsyncIterable<Chunk>, id: string): Promise<Chunk | undefined> {
  for await (const chunk of chunks) if (chunk.id === id) return chunk;
  return undefined;
}

const contentOf = async (source: Source, chunk?: Chunk): Promise<Buffer> =>
  chunk ? source.peek(chunk.start, Math.min(chunk.size, MAX_LAYOUT_BYTES)) : Buffer.alloc(0);

const boxesIn = (source: Source, { start, size }: Chunk): AsyncIterable<Chunk> =>
  chunksOf(source, QUICKTIME, start, start + size);

async function findBox(source: Source, parent: Chunk, ...path: string[]): Promise<Chunk | undefined> {
  let box: Chunk | undefined = parent;
  for (const id of path) box = box && (await findChunk(boxesIn(source, box), id));
  return box;
}

async function quickTimeLayouts(source: Source): Promise<Buffer[]> {
  const movie = await findChunk(chunksOf(source, QUICKTIME, 0), 'moov');
  const layouts: Buffer[] = [];
  for await (const track of movie ? boxesIn(source, movie) : []) {
    if (track.id !== 'trak' || !(await findBox(source, track, 'mdia', 'minf', 'smhd'))) continue;
    // The sound description's fixed part varies in length with its version, so the box is searched for.
    const description = await contentOf(source, await findBox(source, track, 'mdia', 'minf', 'stbl', 'stsd'));
    const at = description.indexOf('chan\0\0\0\0');
    layouts.push(description.subarray(at < 0 ? description.length : at + 8));
  }
  return layouts;
}

const LAYOUT_FINDERS: Record<string, (source: Source) => Promise<Buffer[]>> = {
  aiff: async (source) => [await contentOf(source, await findChunk(chunksOf(source, AIFF, 12), 'CHAN'))],
  caf: async (source) => [await contentOf(source, await findChunk(chunksOf(source, CAF, 8), 'chan'))],
  mov: quickTimeLayouts,
};

/**
 * The speakers of each audio stream in an AIFF, CAF or QuickTime file, in the order stored, or null.
 * ffmpeg 5 keeps only which speakers there are, and passes on PCM in film order as if it were in WAV order.
 */
export async function coreAudioSpeakers(
  source: Source,
  container: string,
  writtenByFfmpeg: boolean,
): Promise<(string[] | null)[]> {
  const layouts = (await LAYOUT_FINDERS[container]?.(source)) ?? [];
  return layouts.map((bytes) => parseLayout(bytes, writtenByFfmpeg));
}
