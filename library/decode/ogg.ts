// RFC 3533. ffmpeg stumbles where one stream is chained to the next, so each link is found here and decoded alone.
import { BROKEN_ENDS, type Findings, truncated } from './findings.ts';
import type { FileSource } from './source.ts';

export interface Link {
  source: FileSource;
  /** Set where the link is one Vorbis or Opus stream. */
  sole: { codec: string; seconds: number; isJoinedLive: boolean } | null;
  fault: string | null;
}

interface Page {
  start: number;
  end: number;
  opens: boolean;
  closes: boolean;
  serial: number;
  sequence: number;
  /** The samples up to its end; 0 in a header, and -1 if no packet ends in it. */
  granule: number;
}

const CAPTURE_PATTERN = 'OggS\0';
const HEADER_BYTES = 27;
const WINDOW_BYTES = 2 ** 18;

function pageAt(bytes: Buffer, at: number, offset: number): Page | null {
  const body = at + HEADER_BYTES + (bytes[at + HEADER_BYTES - 1] ?? 0);
  let end = body;
  for (let segment = at + HEADER_BYTES; segment < body; segment++) end += bytes[segment] ?? 0;
  if (end > bytes.length) return null;
  const flags = bytes.readUInt8(at + 5);
  return {
    ...{ start: offset + at, end: offset + end, opens: Boolean(flags & 2), closes: Boolean(flags & 4) },
    ...{ serial: bytes.readUInt32LE(at + 14), sequence: bytes.readUInt32LE(at + 18) },
    granule: Number(bytes.readBigInt64LE(at + 6)),
  };
}

/** The whole pages, whatever lies between them. */
async function* pagesOf(source: FileSource): AsyncGenerator<Page> {
  for (let offset = 0; offset < source.size; ) {
    const bytes = await source.peek(offset, WINDOW_BYTES);
    let at = bytes.indexOf(CAPTURE_PATTERN);
    while (at >= 0) {
      const page = pageAt(bytes, at, offset);
      if (!page) break;
      yield page;
      at = bytes.indexOf(CAPTURE_PATTERN, page.end - offset);
    }
    if (bytes.length < WINDOW_BYTES) return;
    offset += at < 0 ? WINDOW_BYTES - CAPTURE_PATTERN.length : at;
  }
}

interface Chain {
  start: number;
  end: number;
  /** The last page of each stream, and its last granule. */
  streams: Map<number, Page>;
  /** A server sends a new listener the headers, and then the pages of the moment. */
  joinedAt: number | null;
  hasHole: boolean;
}

async function soleCodec(source: FileSource, { streams, joinedAt }: Chain): Promise<Link['sole']> {
  const header = (await source.peek(0, 64)).subarray(HEADER_BYTES + 1);
  const [last, other] = streams.values();
  if (!last || other || header.length < 16) return null;
  const [frames, isJoinedLive] = [last.granule - (joinedAt ?? 0), joinedAt !== null];
  if (header.includes('\x01vorbis'))
    return { codec: 'vorbis', seconds: frames / header.readUInt32LE(12), isJoinedLive };
  if (!header.includes('OpusHead')) return null;
  return { codec: 'opus', seconds: (frames - header.readUInt16LE(10)) / 48_000, isJoinedLive };
}

export async function oggLinks(source: FileSource, findings: Findings): Promise<Link[]> {
  const chains: Chain[] = [];
  let wasOpening = false;
  for await (const page of pagesOf(source)) {
    if (page.opens && !wasOpening)
      chains.push({ start: page.start, end: 0, streams: new Map(), joinedAt: null, hasHole: false });
    wasOpening = page.opens;
    const chain = chains.at(-1);
    const before = chain?.streams.get(page.serial);
    if (!chain || !(before || page.opens)) continue;
    if (before && page.sequence !== before.sequence + 1) {
      if (before.granule > 0) chain.hasHole = true;
      else chain.joinedAt = page.granule;
    }
    chain.streams.set(page.serial, page.granule < 0 ? { ...page, granule: before?.granule ?? 0 } : page);
    chain.end = page.end;
  }

  const isCapture = chains.some(({ joinedAt }) => joinedAt !== null) || Boolean(chains[0]?.start);
  if (isCapture) findings.note(BROKEN_ENDS);
  const links: Link[] = [];
  for (const chain of chains) {
    const link = source.slice(chain.start, chain.end);
    const isClosed = isCapture || [...chain.streams.values()].every(({ closes }) => closes);
    const unclosed = isClosed ? null : truncated('its closing page is missing');
    const fault = chain.hasHole ? 'damaged or truncated: some of its pages are missing' : unclosed;
    links.push({ source: link, sole: await soleCodec(link, chain), fault });
  }
  return links;
}
