// The headers by which MPEG audio, ADTS and AC-3 can be followed from one packet to the next.

export interface PacketHeader {
  /** ffmpeg's name for both the container and the codec. */
  kind: 'mp3' | 'aac' | 'ac3';
  hertz: number;
  bytes: number;
  seconds: number;
}

export const HEADER_BYTES = 8;

/** Bit rates in kbit/s by index, from ISO/IEC 11172-3 and 13818-3. */
const MPEG1_LAYER2_KBPS = [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
const MPEG1_LAYER3_KBPS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_KBPS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_HERTZ = [44_100, 48_000, 32_000];

/** Layers II and III. */
function mpegHeader(header: number): PacketHeader | null {
  const [version, layer] = [(header >> 19) & 3, 4 - ((header >> 17) & 3)];
  if (version === 1 || (layer !== 2 && layer !== 3)) return null;
  const isMpeg1 = version === 3;
  const mpeg1Rates = layer === 2 ? MPEG1_LAYER2_KBPS : MPEG1_LAYER3_KBPS;
  const kbps = (isMpeg1 ? mpeg1Rates : MPEG2_KBPS)[(header >> 12) & 15];
  const baseHertz = MPEG1_HERTZ[(header >> 10) & 3];
  if (!kbps || !baseHertz) return null;
  const hertz = baseHertz / (isMpeg1 ? 1 : version === 2 ? 2 : 4);
  const frames = layer === 3 && !isMpeg1 ? 576 : 1152;
  const bytes = Math.floor((frames * kbps * 125) / hertz) + ((header >> 9) & 1);
  return { kind: 'mp3', hertz, bytes, seconds: frames / hertz };
}

/** ISO/IEC 14496-3. */
const AAC_HERTZ = [
  96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000,
];

function adtsHeader(first: number, second: number): PacketHeader | null {
  const hertz = AAC_HERTZ[(first >> 10) & 15];
  const bytes = ((first & 3) << 11) | (second >>> 21);
  return hertz && bytes >= HEADER_BYTES
    ? { kind: 'aac', hertz, bytes, seconds: (1024 * (((second >> 8) & 3) + 1)) / hertz }
    : null;
}

/** ATSC A/52, and its annex E. */
const AC3_KBPS = [...MPEG1_LAYER3_KBPS.slice(1), 384, 448, 512, 576, 640];
const AC3_HERTZ = [48_000, 44_100, 32_000];
const EAC3_BLOCKS = [1, 2, 3, 6];

function ac3Header(first: number, second: number): PacketHeader | null {
  const [hertz, sizeCode, version] = [AC3_HERTZ[second >>> 30], (second >> 24) & 63, (second >> 19) & 31];
  if (!hertz || version > 16) return null;
  if (version > 10) {
    const isMainSubstream = (first & 0x7800) === 0;
    const frames = isMainSubstream ? 256 * (EAC3_BLOCKS[sizeCode >> 4] ?? 0) : 0;
    return { kind: 'ac3', hertz, bytes: 2 * ((first & 0x7ff) + 1), seconds: frames / hertz };
  }
  const kbps = AC3_KBPS[sizeCode >> 1];
  const padding = hertz === 44_100 ? sizeCode & 1 : 0;
  return kbps
    ? {
        kind: 'ac3',
        hertz,
        bytes: 2 * (Math.floor((kbps * 96_000) / hertz) + padding),
        seconds: 1536 / hertz,
      }
    : null;
}

export function packetAt(bytes: Buffer, at: number): PacketHeader | null {
  if (at + HEADER_BYTES > bytes.length) return null;
  const first = bytes.readUInt32BE(at);
  if (first >>> 16 === 0x0b77) return ac3Header(first, bytes.readUInt32BE(at + 4));
  if (((first >>> 16) & 0xfff6) === 0xfff0) return adtsHeader(first, bytes.readUInt32BE(at + 4));
  return first >>> 21 === 0x7ff ? mpegHeader(first) : null;
}

const [XING, INFO, VBRI] = ['Xing', 'Info', 'VBRI'].map((mark) => Buffer.from(mark).readUInt32BE());

/** The count of packets that this one announces, if it is an MP3's Xing or VBRI header. */
export function announcedPackets(bytes: Buffer, at: number, header: PacketHeader): number | null {
  if (header.kind !== 'mp3' || header.bytes < 54) return null;
  // It stands after the side information, whose length goes by version and channels.
  for (const markAt of [at + 13, at + 21, at + 36]) {
    const mark = bytes.readUInt32BE(markAt);
    if (mark === VBRI) return bytes.readUInt32BE(markAt + 14);
    if (mark === XING || mark === INFO)
      return bytes.readUInt32BE(markAt + 4) & 1 ? bytes.readUInt32BE(markAt + 8) : 0;
  }
  return null;
}
