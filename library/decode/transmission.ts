// MPEG transport and program streams (ISO/IEC 13818-1) declare no length, and may be captured from any byte on.
import type { FileSource } from './source.ts';
import { pastFiller } from './tags.ts';
import { MAX_GAP_SECONDS } from './timeline.ts';

export interface Transmission {
  startsInside: boolean;
  endsInside: boolean;
  /** What shows that packets were lost on the way. */
  loss: string | null;
  /** Some were lost from the middle of a PES packet, which no splice explains. */
  isTorn: boolean;
  /** What the timestamps cover, in the packets that were looked at. Unlike ffprobe's, it holds across splices. */
  seconds?: number;
}

const SYNC = 0x47;
const PACKET_BYTES = 188;
/** Plain, with a timecode before each packet, and with error correction after each. */
const STRIDES = [188, 192, 204];
const WINDOW_BYTES = 2 ** 20;
const END_BYTES = 2 ** 22;

/** The presentation time of the PES packet that starts here, or NaN if it has none. */
function clockAt(bytes: Buffer, start: number, end: number): number {
  if (start + 14 > end || bytes.readInt8(start + 7) >= 0) return Number.NaN;
  const part = (at: number): number => bytes.readUInt16BE(start + at) >> 1;
  return ((part(8) & 7) * 2 ** 30 + part(10) * 2 ** 15 + part(12)) / 90_000;
}

/** Follows one stream's packets by their counters, and the PES packets in them by their lengths. */
async function followPackets(source: FileSource, pid: number): Promise<Transmission> {
  const found: Transmission = { startsInside: false, endsInside: false, loss: null, isTorn: false };
  let [stride, counter, owedBytes, packetEnd, lastClock, seconds] = [0, -1, 0, 0, Number.NaN, 0];
  for (let from = 0; from + PACKET_BYTES <= source.size; ) {
    const bytes = await source.peek(from, WINDOW_BYTES);
    const last = bytes.length - (from + bytes.length < source.size ? 4 * 204 : PACKET_BYTES);
    let at = 0;
    while (at <= last) {
      if (bytes[at] !== SYNC || stride === 0) {
        const repeats = (step: number): boolean => [0, 1, 2, 3].every((n) => bytes[at + n * step] === SYNC);
        stride = (bytes[at] === SYNC && STRIDES.find(repeats)) || 0;
        if (stride === 0) at++;
        else if (packetEnd === 0) found.startsInside = from + at > 4;
        if (stride === 0) continue;
      }
      const header = bytes.readUInt32BE(at);
      const start = at + 4 + (header & 0x20 ? 1 + bytes.readUInt8(at + 4) : 0);
      const end = at + PACKET_BYTES;
      [packetEnd, at] = [from + end, at + stride];
      if (((header >> 8) & 0x1fff) !== pid || !(header & 0x10) || (header & 15) === counter) continue;
      const [opensPes, isAnnounced] = [header & 0x400000, start > end - 183 && bytes.readInt8(end - 183) < 0];
      // The timestamp tells a splice, at which the clock goes back, from a loss.
      const clock = opensPes ? clockAt(bytes, start, end) : Number.NaN;
      const isInTurn = ((header - counter) & 15) === 1 || isAnnounced || clock <= lastClock;
      if (counter < 0) found.startsInside ||= !opensPes;
      else if (header & 0x800000 || !isInTurn) {
        found.loss = 'transport packets are missing';
        found.isTorn ||= owedBytes > 0 || !opensPes;
      }
      if (clock > lastClock && clock - lastClock <= MAX_GAP_SECONDS) seconds += clock - lastClock;
      if (clock >= 0) lastClock = clock;
      counter = header & 15;
      if (opensPes && start + 6 <= end) owedBytes = bytes.readUInt16BE(start + 4) + 6;
      owedBytes -= end - start;
    }
    from += at;
  }
  const endsOnPacket = (await pastFiller(source, packetEnd + (stride === 204 ? 16 : 0))) >= source.size;
  return { ...found, seconds, endsInside: owedBytes > 0 || !endsOnPacket };
}

const PACK_START = '000001ba';
const [END_CODE, PADDING] = [0xb9, 0xbe];

async function programStreamEnds(source: FileSource): Promise<Transmission> {
  const tail = await source.tail(WINDOW_BYTES).peek(0, WINDOW_BYTES);
  let at = Math.max(0, tail.lastIndexOf(PACK_START, undefined, 'hex'));
  const isMpeg2 = (tail[at + 4] ?? 0) >> 6 === 1;
  at += isMpeg2 ? 14 + ((tail[at + 13] ?? 0) & 7) : 12;
  let lastId = 0;
  for (; at + 4 <= tail.length && tail.readUInt32BE(at) >> 8 === 1; ) {
    lastId = tail.readUInt8(at + 3);
    at += lastId === END_CODE ? 4 : 6 + 256 * (tail[at + 4] ?? 0) + (tail[at + 5] ?? 0);
  }
  // Audio runs on from pack to pack, so only a closing pack shows that its last packet is whole.
  const endsInside = at > tail.length || (lastId !== END_CODE && lastId !== PADDING);
  const startsInside = (await source.peek(0, 4)).toString('hex') !== PACK_START;
  return { startsInside, endsInside, loss: null, isTorn: false };
}

/** Null for any other container. Losses are looked for only if there is something to explain, as that reads it all. */
export async function inspectTransmission(
  { pieces: [source], container, pid = 0 }: { pieces: FileSource[]; container: string; pid?: number },
  isInDoubt: boolean,
): Promise<Transmission | null> {
  if (source && container === 'mpeg') return programStreamEnds(source);
  if (!source || container !== 'mpegts') return null;
  if (isInDoubt || source.size <= 2 * END_BYTES) return followPackets(source, pid);
  const { startsInside } = await followPackets(source.slice(0, END_BYTES), pid);
  return { ...(await followPackets(source.tail(END_BYTES), pid)), startsInside };
}
