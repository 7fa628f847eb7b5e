import { Decoding, type Encoded, type ShapedPacket } from './ffmpeg.ts';
import type { Findings } from './findings.ts';
import { type Declared, judge } from './judge.ts';
import { Timeline } from './timeline.ts';
import type { Block, Part } from './track.ts';
import { inspectTransmission } from './transmission.ts';

export interface Stream extends Encoded, Declared {
  /** Its number in a transport stream. */
  pid?: number;
}

/** Decoded and dropped before a seek's target, since an MP3 packet draws on those before it. */
const RUN_IN_SECONDS = 1;

const secondsOf = ({ samples, channelCount, sampleRate }: ShapedPacket): number =>
  samples.length / channelCount / sampleRate;

async function* readStream(
  stream: Stream,
  startSeconds: number,
  findings: Findings,
): AsyncGenerator<Block | number> {
  const { fault = null, leadSeconds = 0 } = stream;
  if (fault) findings.foresee(fault);
  const seekSeconds = Math.max(0, startSeconds - RUN_IN_SECONDS);
  const decoding = new Decoding(stream, seekSeconds);
  const timeline = new Timeline(seekSeconds > 0 ? 0 : null);
  let unwantedSeconds = startSeconds - seekSeconds;
  let shape: string | undefined;

  function* blocksOf(packet: ShapedPacket): Generator<Block | number> {
    const { sampleRate, channelCount, speakers, samples } = packet;
    const lead = shape === undefined && seekSeconds === 0 ? leadSeconds : 0;
    if (lead > 0) findings.note(`Its audio starts ${lead.toFixed(2)} s late: silence is measured before it.`);
    timeline.seconds += lead;
    const silence = lead + timeline.place(packet.stampSeconds, secondsOf(packet), sampleRate);
    const packetShape = `${sampleRate} ${channelCount} ${speakers}`;
    if (shape !== packetShape) yield { sampleRate, channelCount, speakers };
    shape = packetShape;
    if (silence > unwantedSeconds) yield silence - unwantedSeconds;
    const skipped = Math.round(Math.max(0, unwantedSeconds - silence) * sampleRate) * channelCount;
    unwantedSeconds = Math.max(0, unwantedSeconds - silence - secondsOf(packet));
    if (skipped < samples.length) yield skipped > 0 ? samples.subarray(skipped) : samples;
  }

  let last: ShapedPacket | undefined;
  for await (const packet of decoding.packets()) {
    if (last) for (const block of blocksOf(last)) yield block;
    last = packet;
  }
  if (!last && seekSeconds > 0) return yield* shapeAlone(stream, findings);
  if (!last && (decoding.complaint || !decoding.finished)) throw await decoding.failure();
  if (!last) return;
  if (startSeconds > 0) return yield* blocksOf(last);

  const isInDoubt = timeline.gaps.length > 0 || timeline.hasChangedRate || decoding.complaint !== null;
  const transmission = await inspectTransmission(stream, isInDoubt);
  // Other decoders reject half a packet. This one makes a click of it.
  if (!(transmission?.endsInside && /^mp[123]$/.test(stream.codec))) yield* blocksOf(last);
  const seconds = transmission?.seconds === undefined ? stream.seconds : leadSeconds + transmission.seconds;
  judge({ ...stream, seconds }, { timeline, decoding, transmission }, findings);
}

/** For a seek past the end. */
async function* shapeAlone(stream: Stream, findings: Findings): AsyncGenerator<Block | number> {
  for await (const block of readStream(stream, 0, findings)) return yield block;
}

export const streamPart = (stream: Stream): Part => ({
  seconds: stream.seconds,
  read: (startSeconds, findings) => readStream(stream, startSeconds, findings),
});
