import { formatDuration } from '../../dsp/model/format.ts';
import type { AudioStream, Probe } from './probe.ts';
import { PipeSource, pullFrom } from './source.ts';
import { inputArguments, type LogLine, runTool } from './tool.ts';
import { readWaveHeader } from './wave-header.ts';
import { waveSamples } from './wave-samples.ts';

export const totalChannels = (streams: readonly AudioStream[]): number =>
  streams.reduce((sum, { channelCount }) => sum + channelCount, 0);

/**
 * Each stream is placed in its own channels, and the results are summed. ffmpeg's `amerge` would sort the
 * channels by their labels, and stop at the end of the shortest stream.
 */
function joinFilter(streams: readonly AudioStream[]): string {
  let next = 0;
  const placed = streams.map(({ number, channelCount }) => {
    const routes = Array.from({ length: channelCount }, (_, channel) => `c${next++}=c${channel}`);
    return `[0:a:${number - 1}]asetpts=N/SR/TB,pan=${totalChannels(streams)}C|${routes.join('|')}[s${number}];`;
  });
  const labels = streams.map(({ number }) => `[s${number}]`);
  return `${placed.join('')}${labels.join('')}amix=inputs=${streams.length}:duration=longest:normalize=0`;
}

/** Decoded and dropped before a seek's target, since an MP3 frame draws on those before it. */
const RUN_IN_SECONDS = 1;

const seek = (seconds: number): string[] => (seconds > 0 ? ['-ss', seconds.toFixed(6)] : []);

function decodeArguments(path: string, streams: readonly AudioStream[], startSeconds: number): string[] {
  const uses = (codecs: RegExp): boolean => streams.some(({ codec }) => codecs.test(codec));
  const [first, second] = streams;
  return [
    // Without `-reinit_filter 0`, audio that changes format is quietly resampled and remixed to its first.
    ...['-nostdin', '-nostats', '-guess_layout_max', '0', '-reinit_filter', '0'],
    // Handing each small frame to another thread costs more than it saves, and the meters need a core too.
    ...['-threads', '1'],
    ...(uses(/^e?ac3$/) ? ['-drc_scale', '0'] : []),
    ...(uses(/^(flac|e?ac3|wavpack|tta|tak)$/) ? ['-err_detect', 'crccheck'] : []),
    ...seek(startSeconds - RUN_IN_SECONDS),
    ...inputArguments(path),
    ...seek(Math.min(startSeconds, RUN_IN_SECONDS)),
    ...(first && !second
      ? ['-map', `0:a:${first.number - 1}`, '-af', 'asetpts=N/SR/TB']
      : ['-filter_complex', joinFilter(streams)]),
    ...['-map_metadata', '-1', '-c:a', 'pcm_f32le', '-flush_packets', '0', '-f', 'wav', 'pipe:1'],
  ];
}

/** By how many frames whole audio may fall short of its declared length, where that length can be trusted. */
const SLACK_FRAMES: Record<string, number> = {
  ...{ flac: 1, wv: 1, tta: 1, tak: 1, ape: 1, au: 1 },
  // A LAME header's delay and padding have 12 bits each, and some writers count the header as a frame.
  mp3: 2 * 2 ** 12 + 1152,
  // These demuxers pass over a hole without an error. Their lengths come from pictures and from timestamps.
  mxf: 4800,
  mpegts: 24_000,
};

/** Faults in ID3 text, cover art and chapters, which ffmpeg calls errors and then passes over. */
const METADATA_COMPLAINT = /BOM value|, skipped$|attached picture|picture type|QT chapter track/i;

/** What ffmpeg says of a tag among the frames. That no frame is missing has been checked already. */
const MP3_TAG_COMPLAINT = /^Header missing|^Error (while decoding|submitting packet)|^Decoding error/;

const FORMAT_CHANGE = /changing (audio )?frame properties/i;

const formatChange = (seconds: number): Error =>
  new Error(
    `its sample rate or channels change at about ${formatDuration(seconds)}; measure the parts separately`,
  );

/** The chosen streams as interleaved floats. Throws at the first sign that any audio was lost. */
export async function* ffmpegSamples(
  path: string,
  { container, lengthIsGuessed, otherCodecs }: Probe,
  streams: readonly AudioStream[],
  startSeconds: number,
): AsyncGenerator<Float32Array> {
  // Decoders complain of the frames that a seek lands in.
  const mustBeWhole = startSeconds === 0;
  let complaint: LogLine | undefined;
  const run = runTool('ffmpeg', decodeArguments(path, streams, startSeconds), (line) => {
    if (complaint || !mustBeWhole || !line.isError || otherCodecs.includes(line.speaker)) return;
    if (METADATA_COMPLAINT.test(line.text)) return;
    if (container === 'mp3' && MP3_TAG_COMPLAINT.test(line.text)) return;
    complaint = line;
    run.stop();
  });
  const { sampleRate = 0, seconds: declaredSeconds = null } = streams[0] ?? {};
  const channelCount = totalChannels(streams);
  let frames = 0;
  let unreadable: unknown;

  try {
    const source = new PipeSource(pullFrom(run.output));
    const wave = await readWaveHeader(source);
    if (wave && (wave.sampleRate !== sampleRate || wave.channelCount !== channelCount)) throw formatChange(0);
    for await (const samples of wave ? waveSamples(source, wave, 'float32') : []) {
      frames += samples.length / channelCount;
      yield samples;
    }
    await run.succeeded;
  } catch (error) {
    unreadable = error;
  } finally {
    run.stop();
    run.output.destroy();
  }

  const succeeded = await run.succeeded;
  const seconds = frames / sampleRate;
  if (complaint && FORMAT_CHANGE.test(complaint.text)) throw formatChange(seconds);
  if (complaint)
    throw new Error(`damaged or truncated at about ${formatDuration(seconds)}: ${complaint.text}`);
  if (unreadable) throw unreadable;
  if (!succeeded) throw new Error(`ffmpeg stopped at about ${formatDuration(seconds)}`);
  const slackFrames = mustBeWhole && !lengthIsGuessed && SLACK_FRAMES[container];
  if (slackFrames && declaredSeconds && frames + slackFrames < declaredSeconds * sampleRate) {
    const [found, declared] = [seconds, declaredSeconds].map((length) => formatDuration(length, 3));
    throw new Error(`damaged or truncated: it holds ${found} of its ${declared}`);
  }
}
