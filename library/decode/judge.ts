// The one rule for what ffmpeg decodes: audio is lost where some is missing and there is a sign of a fault. Missing
// audio alone is a gap, and a complaint alone is harmless.
import { formatDuration } from '../../dsp/model/format.ts';
import type { Decoding } from './ffmpeg.ts';
import { BROKEN_ENDS, type Findings } from './findings.ts';
import { LEAST_GAP_SECONDS, type Timeline } from './timeline.ts';
import type { Transmission } from './transmission.ts';

/** What a container says of a stream. */
export interface Declared {
  codec: string;
  seconds: number | null;
  /** How long after the file's start it begins. */
  leadSeconds?: number;
  /** By how much whole audio may fall short of `seconds`. Left out where that is only a guess. */
  slackSeconds?: number;
  /** It states no length, so it may be a capture. `seconds` is that of the packets that are there. */
  isOpenEnded?: boolean;
  /** It counts its samples, so any that are missing are lost, whether or not ffmpeg complains. */
  isCounted?: boolean;
  /** It has neither a length nor timestamps, so nothing can show a complaint to be harmless. */
  isUnchecked?: boolean;
  /** What its structure shows to be lost. */
  fault?: string | null;
}

interface Decoded {
  timeline: Timeline;
  decoding: Decoding;
  transmission: Transmission | null;
}

const exactly = (seconds: number): string => formatDuration(seconds, 3);
const damaged = (sign: string | null): string => `damaged or truncated: ${sign}`;

function refuseMisread({ codec }: Declared, { seconds, behindSeconds }: Timeline): void {
  if (-behindSeconds <= 0.1 * (1 + seconds)) return;
  const lengths = `it decodes ${exactly(seconds)} where the file has ${exactly(seconds + behindSeconds)}`;
  throw new Error(`this version of ffmpeg misreads its ${codec} audio: ${lengths}`);
}

function judgeGaps(timeline: Timeline, sign: string | null, findings: Findings): void {
  for (const { start, seconds, isFilled } of timeline.gaps) {
    const gap = `${seconds.toFixed(2)} s at ${findings.time(start)}`;
    if (sign) findings.lose(start, start + seconds, damaged(`it has lost ${gap} (${sign})`));
    else if (isFilled)
      findings.note(`Its timestamps leave a gap of ${gap}: silence is measured in its place.`);
  }
  for (const seconds of timeline.clockChanges)
    findings.note(
      `Its timestamps jump by over an hour at ${findings.time(seconds)}: no silence is put there.`,
    );
}

function judgeLength(stream: Declared, timeline: Timeline, sign: string | null, findings: Findings): void {
  const { seconds: declared, slackSeconds, isCounted, isOpenEnded, leadSeconds = 0 } = stream;
  const { seconds, behindSeconds } = timeline;
  if (declared === null || slackSeconds === undefined) return;
  if (isOpenEnded && timeline.clockChanges.length > 0) return;
  // What the gaps account for is known only as closely as the timestamps are.
  const inGaps = Math.max(0, behindSeconds) + (timeline.gaps.length > 0 ? LEAST_GAP_SECONDS : 0);
  const missing = declared - seconds - inGaps;
  if (sign && missing > slackSeconds) {
    const isAtStart = Math.abs((timeline.firstStamp ?? 0) - leadSeconds - missing) < missing / 2;
    const [start, end] = isAtStart ? [leadSeconds, leadSeconds] : [seconds, declared];
    findings.lose(start, end, damaged(`it holds ${exactly(seconds)} of its ${exactly(declared)}`));
  }
  if (isOpenEnded || seconds <= declared * 1.01 + 0.2) return;
  if (sign && !isCounted) findings.lose(seconds, seconds, damaged(sign));
  else
    findings.note(`It declares ${exactly(declared)} but holds ${exactly(seconds)}: all of it is measured.`);
}

/** What shows a loss whose place is unknown. */
function unplacedLoss({ fault, isUnchecked }: Declared, { decoding, transmission }: Decoded): string | null {
  if (fault) return fault;
  if (transmission?.isTorn) return damaged(transmission.loss);
  if (!decoding.finished) return damaged(decoding.complaint ?? 'ffmpeg stopped');
  return isUnchecked && decoding.complaint ? damaged(decoding.complaint) : null;
}

/** Once a stream has been decoded from its start to its end. */
export function judge(stream: Declared, decoded: Decoded, findings: Findings): void {
  const { timeline, decoding, transmission } = decoded;
  refuseMisread(stream, timeline);
  const counted = stream.isCounted ? 'samples are missing' : null;
  const sign = stream.fault ?? transmission?.loss ?? decoding.complaint ?? counted;
  const known = findings.damage.length;
  judgeGaps(timeline, sign, findings);
  judgeLength(stream, timeline, sign, findings);
  const loss = findings.damage.length === known && unplacedLoss(stream, decoded);
  if (loss) findings.lose(timeline.seconds, Math.max(timeline.seconds, stream.seconds ?? 0), loss);
  const mayBeCapture = stream.isOpenEnded || stream.slackSeconds === undefined;
  const endsInComplaint = mayBeCapture && decoding.complaint && findings.damage.length === known;
  if (transmission ? transmission.startsInside || transmission.endsInside : endsInComplaint)
    findings.note(BROKEN_ENDS);
}
