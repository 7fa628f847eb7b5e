import { type Chunk, chunksOf, fourCc, QUICKTIME } from './chunks.ts';
import { coreAudioSpeakers } from './core-audio.ts';
import type { Source } from './source.ts';

/** What a MOV or MP4 says of a sound track, where ffmpeg's versions differ in reading it. */
export interface SoundDescription {
  speakers: string[];
  /** For ISO/IEC 23003-5 PCM: the end of ffmpeg's name for the right decoder, such as `24le`. */
  pcmLayout: string | null;
  isEncrypted: boolean;
}

const MAX_DESCRIPTION_BYTES = 2 ** 12;

const boxesIn = (source: Source, { start, size }: Chunk): AsyncIterable<Chunk> =>
  chunksOf(source, QUICKTIME, start, start + size);

export async function findBox(source: Source, path: string[], parent?: Chunk): Promise<Chunk | undefined> {
  const [id, ...rest] = path;
  for await (const box of parent ? boxesIn(source, parent) : chunksOf(source, QUICKTIME, 0))
    if (box.id === id) return rest.length > 0 ? findBox(source, rest, box) : box;
  return undefined;
}

/** The description's fixed part varies in length with its version, so its boxes are searched for. */
function contentOf(description: Buffer, id: string): Buffer {
  const at = description.indexOf(`${id}\0\0\0\0`);
  return description.subarray(at < 0 ? description.length : at + 8);
}

async function descriptionOf(source: Source, track: Chunk): Promise<Buffer> {
  const { start = 0, size = 0 } = (await findBox(source, ['mdia', 'minf', 'stbl', 'stsd'], track)) ?? {};
  return source.peek(start, Math.min(size, MAX_DESCRIPTION_BYTES));
}

/** In hexadecimal: one `mp4a` entry, whose decoder is that of MPEG-4 audio (ISO/IEC 14496-1). */
const AAC_DESCRIPTION = /^0{15}1.{8}6d703461(..)*?04(808080)?..4015/;

/** The length of an M4A, which has one track of AAC and is not in fragments. Null for any other file. */
export async function m4aSeconds(source: Source): Promise<number | null> {
  const movie = fourCc(await source.peek(4, 4)) === 'ftyp' ? await findBox(source, ['moov']) : undefined;
  const boxes: Chunk[] = [];
  for await (const box of movie ? boxesIn(source, movie) : []) boxes.push(box);
  const [track, another] = boxes.filter(({ id }) => id === 'trak' || id === 'mvex');
  const header = await source.peek(boxes.find(({ id }) => id === 'mvhd')?.start ?? 0, 20);
  if (!track || another || header.length < 20 || header.readUInt32BE() !== 0) return null;
  const isAac = AAC_DESCRIPTION.test((await descriptionOf(source, track)).toString('hex'));
  return (isAac && header.readUInt32BE(16) / header.readUInt32BE(12)) || null;
}

export async function soundDescriptions(
  source: Source,
  writtenByFfmpeg: boolean,
): Promise<SoundDescription[]> {
  const movie = await findBox(source, ['moov']);
  const descriptions: SoundDescription[] = [];
  for await (const track of movie ? boxesIn(source, movie) : []) {
    if (track.id !== 'trak' || !(await findBox(source, ['mdia', 'minf', 'smhd'], track))) continue;
    const description = await descriptionOf(source, track);
    const [flags = 0, bits] = contentOf(description, 'pcmC');
    descriptions.push({
      speakers: coreAudioSpeakers(contentOf(description, 'chan'), writtenByFfmpeg),
      pcmLayout: bits ? `${bits}${flags & 1 ? 'le' : 'be'}` : null,
      isEncrypted: /enca|drms|aavd/.test(fourCc(description, 12)),
    });
  }
  return descriptions;
}
