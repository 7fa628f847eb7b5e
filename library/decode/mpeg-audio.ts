import type { FileSource } from './source.ts';

/** Bit rates in kbit/s by index, from ISO/IEC 11172-3 and 13818-3. */
const MPEG1_LAYER2_KBPS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const MPEG1_LAYER3_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];

/** The length of the layer II or III frame with this header, or 0 if it is not one. */
function mpegFrameBytes(header: number): number {
  const [version, layer] = [(header >> 19) & 3, 4 - ((header >> 17) & 3)];
  if (header >>> 21 !== 0x7ff || version === 1 || (layer !== 2 && layer !== 3)) return 0;
  const isMpeg1 = version === 3;
  const mpeg1Rates = layer === 2 ? MPEG1_LAYER2_KBPS : MPEG1_LAYER3_KBPS;
  const kbps = (isMpeg1 ? mpeg1Rates : MPEG2_KBPS)[(header >> 12) & 15];
  const baseHertz = [44_100, 48_000, 32_000][(header >> 10) & 3];
  if (!kbps || !baseHertz) return 0;
  const hertz = baseHertz / (isMpeg1 ? 1 : version === 2 ? 2 : 4);
  const frames = layer === 3 && !isMpeg1 ? 576 : 1152;
  return Math.floor((frames * kbps * 125) / hertz) + ((header >> 9) & 1);
}

const WINDOW_BYTES = 2 ** 17;
/** Lyrics and padding after the last frame are shorter than this. A download that stopped leaves more. */
const MAX_TRAILER_BYTES = 2 ** 16;
const ID3V1_BYTES = 128;

const frameBytesAt = (bytes: Buffer, at: number): number =>
  at + 4 <= bytes.length ? mpegFrameBytes(bytes.readUInt32BE(at)) : 0;

/** Four headers in a row do not happen by chance. */
function firstRun(bytes: Buffer): number {
  return bytes.findIndex((_, start) => {
    let at = start;
    for (let frames = 0; frames < 3; frames++) at += frameBytesAt(bytes, at);
    return frameBytesAt(bytes, at) > 0;
  });
}

/** The length of the ID3 tag that these bytes begin with, or 0. */
function tagBytes(bytes: Buffer): number {
  const magic = bytes.toString('latin1', 0, 3);
  if (magic === 'TAG') return ID3V1_BYTES;
  if (magic !== 'ID3' || bytes.length < 10) return 0;
  const hasFooter = bytes.readUInt8(5) & 0x10;
  return bytes.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0) + (hasFooter ? 20 : 10);
}

/**
 * MP3 need not declare a length, so its frames are followed from the first to the last. Gives what shows that
 * some are missing, or null. Tags may come anywhere, since podcasts are often files joined end to end.
 */
export async function brokenMpegFrames(source: FileSource): Promise<string | null> {
  let begun = false;
  for (let at = 0; at < source.size; ) {
    const bytes = await source.peek(at, WINDOW_BYTES);
    let walked = 0;
    while (begun && frameBytesAt(bytes, walked) > 0) walked += frameBytesAt(bytes, walked);
    const cutInHeader = bytes.length < 4 && bytes[0] === 0xff;
    if (at + walked > source.size || cutInHeader) return 'its last frame is incomplete';
    const known = walked || tagBytes(bytes);
    at += known;
    if (known) continue;

    const run = firstRun(bytes);
    if (begun) {
      const isTrailer = bytes.length < MAX_TRAILER_BYTES || bytes.toString('latin1', 0, 8) === 'APETAGEX';
      return run < 0 && isTrailer ? null : `its frames break off at byte ${at}`;
    }
    if (run < 0) return null;
    at += run;
    begun = true;
  }
  return null;
}
