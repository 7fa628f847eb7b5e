// MP3, ADTS and AC-3 files are bare packets, with no container to say where the audio is. So they are followed from
// the first packet to the last, and ffmpeg is given the whole packets and nothing else.
import { formatDuration } from '../../dsp/model/format.ts';
import { BROKEN_ENDS, type Findings, truncated } from './findings.ts';
import { announcedPackets, HEADER_BYTES, type PacketHeader, packetAt } from './packet-headers.ts';
import { soleStream } from './probe.ts';
import type { FileSource } from './source.ts';
import { streamPart } from './stream-part.ts';
import { beforeTags, pastFiller } from './tags.ts';
import type { Part } from './track.ts';

/** Packets of one recording, with nothing but tags and padding between them. */
interface Run {
  spans: { start: number; end: number }[];
  last: PacketHeader;
  count: number;
  announced: number;
  seconds: number;
  /** It has no header of its own. */
  continues: boolean;
  /** The bytes of the hole at which it breaks off. */
  holeBytes: number;
}

const WINDOW_BYTES = 2 ** 17;
/** Four of the longest packets. */
const LOOK_AHEAD_BYTES = 2 ** 15;
/** Lyrics and litter after the last packet are shorter than this. A download that stopped leaves more. */
const MAX_TRAILER_BYTES = 2 ** 16;
/** Writers differ in whether they count the header and the padding. */
const COUNT_SLACK = 2;
/** An encoder's delay and padding, which the decoder leaves out, are shorter. */
const DELAY_SECONDS = 0.1;

/** Four headers in a row do not happen by chance. */
function startsRun(bytes: Buffer, start: number): boolean {
  const kind = packetAt(bytes, start)?.kind;
  for (let at = start, count = 0; kind && count < 4; count++) {
    const header = packetAt(bytes, at);
    if (header?.kind !== kind) return false;
    at += header.bytes;
  }
  return kind !== undefined;
}

export const startsWithPackets = async (source: FileSource): Promise<boolean> =>
  startsRun(await source.peek(0, LOOK_AHEAD_BYTES), 0);

async function nextRun(source: FileSource, offset: number): Promise<number> {
  for (let at = offset; at < source.size; at += WINDOW_BYTES) {
    const bytes = await source.peek(at, WINDOW_BYTES + LOOK_AHEAD_BYTES);
    for (let start = 0; start < WINDOW_BYTES && start < bytes.length; start++)
      if (startsRun(bytes, start)) return at + start;
  }
  return source.size;
}

/** Adds the whole packets at the start of `bytes`, which lie at `offset`, and gives their length. */
function follow(runs: Run[], bytes: Buffer, offset: number): number {
  let at = 0;
  for (
    let header = packetAt(bytes, 0);
    header && at + header.bytes <= bytes.length;
    header = packetAt(bytes, at)
  ) {
    const announced = announcedPackets(bytes, at, header);
    let run = runs.at(-1);
    const isOther = header.kind !== run?.last.kind || header.hertz !== run.last.hertz;
    // Litter can begin as a packet does.
    if (isOther && !startsRun(bytes, at)) break;
    if (!run || isOther || announced !== null || run.holeBytes > 0) {
      run = {
        spans: [],
        last: header,
        count: 0,
        announced: announced ?? 0,
        seconds: 0,
        continues: announced === null,
        holeBytes: 0,
      };
      runs.push(run);
    }
    const [span, start] = [run.spans.at(-1), offset + at];
    if (span?.end === start) span.end += header.bytes;
    else run.spans.push({ start, end: start + header.bytes });
    at += header.bytes;
    if (announced !== null) continue;
    run.last = header;
    run.count++;
    run.seconds += header.seconds;
  }
  return at;
}

async function findRuns(source: FileSource): Promise<{ runs: Run[]; isCut: boolean }> {
  const runs: Run[] = [];
  let at = await nextRun(source, 0);
  while (at < source.size) {
    const length = follow(runs, await source.peek(at, WINDOW_BYTES), at);
    const next = length > 0 ? at + length : await pastFiller(source, at);
    if (next > at) {
      at = next;
      continue;
    }
    const [run, resumed] = [runs.at(-1), await nextRun(source, at + 1)];
    if (!run || resumed === source.size) break;
    // Some tags can be told only by their ends.
    if ((await beforeTags(source, resumed)) > at) run.holeBytes = resumed - (run.spans.at(-1)?.end ?? at);
    at = resumed;
  }

  const run = runs.at(-1);
  const end = run?.spans.at(-1)?.end ?? source.size;
  const edge = await source.peek(end - 4, 4 + HEADER_BYTES);
  const isUnfinished = at < source.size || edge.readUInt32BE() === 0;
  if (
    run &&
    isUnfinished &&
    source.size - end > MAX_TRAILER_BYTES &&
    !(run.announced > 0 && run.count >= run.announced)
  )
    run.holeBytes = source.size - end;
  const isCut =
    packetAt(edge, 4) !== null || (edge.length < 4 + HEADER_BYTES && (edge[4] === 0xff || edge[4] === 0x0b));
  return { runs, isCut };
}

function partOf(source: FileSource, run: Run, isCut: boolean): Part {
  const { spans, last, count, announced, holeBytes } = run;
  const end = spans.at(-1)?.end ?? 0;
  const missing = announced - count;
  let [lostSeconds, cause] = [0, ''];
  if (holeBytes > 0) {
    lostSeconds = last.seconds * (1 + holeBytes / last.bytes);
    cause = `damaged or truncated: its packets break off at byte ${(source.start ?? 0) + end}`;
  } else if (missing > (isCut ? 0 : COUNT_SLACK)) {
    lostSeconds = missing * last.seconds;
    cause = truncated(
      `it holds ${formatDuration(run.seconds, 3)} of its ${formatDuration(run.seconds + lostSeconds, 3)}`,
    );
  }
  // A hole begins somewhere in the packet before it.
  const spoilt = holeBytes > 0 && count > 1 ? last : { bytes: 0, seconds: 0 };
  const seconds = run.seconds - spoilt.seconds;
  const [first = source, ...rest] = spans.map((span) =>
    source.slice(span.start, span.end === end ? end - spoilt.bytes : span.end),
  );
  const exactness = { slackSeconds: DELAY_SECONDS + COUNT_SLACK * last.seconds, isOpenEnded: true };
  const audio = streamPart(
    soleStream({ pieces: [first, ...rest], container: last.kind, codec: last.kind, seconds, ...exactness }),
  );
  return {
    seconds: seconds + (holeBytes > 0 ? lostSeconds : 0),
    continues: run.continues,
    async *read(startSeconds, findings) {
      if (cause) findings.lose(seconds, seconds + lostSeconds, cause);
      else if (isCut) findings.note(BROKEN_ENDS);
      yield* audio.read(startSeconds, findings);
      if (holeBytes > 0) yield lostSeconds;
    },
  };
}

/** Empty if the packets cannot be followed, as in free-format MP3. */
export async function packetParts(source: FileSource, findings: Findings): Promise<Part[]> {
  const { runs, isCut } = await findRuns(source);
  if (runs[0]?.spans[0]?.start) findings.note(BROKEN_ENDS);
  return runs.map((run) => partOf(source, run, isCut && run === runs.at(-1)));
}
