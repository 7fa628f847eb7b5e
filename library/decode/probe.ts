import { noDecoder } from './ffmpeg.ts';
import { speakersOfLayout } from './ffmpeg-layouts.ts';
import type { Declared } from './judge.ts';
import { type SoundDescription, soundDescriptions } from './quicktime.ts';
import type { FileSource } from './source.ts';
import type { Stream } from './stream-part.ts';
import { MAX_GAP_SECONDS } from './timeline.ts';
import { inputArguments, outputOf } from './tool.ts';
import { signOfTruncation } from './truncation.ts';

export interface ProbedStream extends Stream {
  /** 0 for a stream that is announced, but carries nothing. */
  channelCount: number;
  title: string;
  /** Why it cannot be measured, if that is known already. */
  problem?: string;
}

interface StreamJson {
  index: number;
  id?: string;
  codec_type?: string;
  codec_name?: string;
  codec_tag_string?: string;
  channels?: number;
  channel_layout?: string;
  start_time?: string;
  duration?: string;
  disposition?: { attached_pic: number };
  tags?: { title?: string; handler_name?: string; DURATION?: string };
}

interface ProbeJson {
  format: { format_name: string; duration?: string; tags?: { encoder?: string } };
  streams: StreamJson[];
  programs?: { streams: StreamJson[] }[];
}

const ENTRIES = [
  'format=format_name,duration:format_tags=encoder:stream_tags=title,handler_name,DURATION',
  'program=program_id:stream=index,id,codec_type,codec_name,codec_tag_string,channels,channel_layout,start_time,duration',
  'stream_disposition=attached_pic',
].join(':');

/** Reads on until every stream has shown a packet, keeping none of them. */
const TO_THE_END = ['-probesize', '1e15', '-analyzeduration', '1e15', '-fflags', 'nobuffer'];

/** These declare no length. ffprobe's runs from the first timestamp to the last. */
const ENDLESS_CONTAINERS = /^(mpeg|mpegts)$/;
/** Nor do these, or one that can be trusted; and ffmpeg makes their timestamps up as it goes. */
const UNCHECKED_CONTAINERS = /^(aac|e?ac3|aiff|amr|avi|dts|loas|mlp|mp3|spdif|truehd|w64|wav)$/;
/** By how much whole audio may fall short, where the container counts it. An MXF counts pictures. */
const COUNTED_SLACK_SECONDS: Record<string, number> = {
  flac: 1e-4,
  wv: 1e-4,
  tta: 1e-4,
  tak: 1e-4,
  ape: 1e-4,
  au: 1e-4,
  mxf: 0.1,
};
/** Elsewhere a length may include an encoder's delay and padding. An MP4's is right to less than a packet. */
const SLACK_SECONDS = 0.06;
export const MOV_SLACK_SECONDS = 0.015;
/** The broken ends of a capture are shorter. */
export const CAPTURE = { slackSeconds: 0.5, isOpenEnded: true };
/** An encoder's delay is shorter. */
const LEAST_LEAD_SECONDS = 0.05;

/** ffprobe does not say which container it failed to read. */
const SIGNATURES: Record<string, RegExp> = {
  mov: /^.{4}(ftyp|moov|mdat|wide)/s,
  other: /^(OggS|FORM|RIFF|caff|fLaC|wvpk|.E\xdf\xa3|..\+4..)/s,
};

async function explainFailure(source: FileSource): Promise<Error> {
  const head = (await source.peek(0, 512)).toString('latin1');
  if (/^(\xef\xbb\xbf)?(#EXTM3U|ffconcat|v=0\s)|<MPD|<CompositionPlaylist/.test(head))
    return new Error('is a playlist, not an audio file');
  const container = Object.keys(SIGNATURES).find((name) => SIGNATURES[name]?.test(head));
  if (!container) return new Error('not an audio file, or not in a known format');
  return new Error(
    (await signOfTruncation(source, container)) ?? 'damaged or truncated: its header cannot be read',
  );
}

async function runProbe(source: FileSource, options: string[]): Promise<ProbeJson> {
  const args = ['-of', 'json', '-show_entries', ENTRIES, ...options, ...inputArguments([source])];
  const json = await outputOf('ffprobe', args);
  if (!json) throw await explainFailure(source);
  return JSON.parse(json);
}

const isAudio = (stream: StreamJson): boolean => stream.codec_type === 'audio';

function lengthOf(stream: StreamJson, { format }: ProbeJson, container: string): Omit<Declared, 'codec'> {
  const tagged = stream.tags?.DURATION?.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const seconds = Number(stream.duration ?? tagged ?? format.duration) || null;
  if (UNCHECKED_CONTAINERS.test(container)) return { seconds, isUnchecked: true };
  if (ENDLESS_CONTAINERS.test(container)) return { seconds, ...CAPTURE };
  if (seconds === null) return { seconds };
  const counted = stream.duration ? COUNTED_SLACK_SECONDS[container] : undefined;
  const slackSeconds = counted ?? (container === 'mov' ? MOV_SLACK_SECONDS : SLACK_SECONDS);
  return { seconds, slackSeconds, isCounted: counted !== undefined };
}

/** Each service of a multiplex has its own clock, and teletext and other data may keep to none. */
function leadOf(stream: StreamJson, { streams, programs = [] }: ProbeJson): number {
  const service = programs.find((program) => program.streams.some(({ index }) => index === stream.index));
  const leads = (service?.streams ?? streams)
    .filter((other) => isAudio(other) || (other.codec_type === 'video' && !other.disposition?.attached_pic))
    .map((other) => Number(stream.start_time) - Number(other.start_time) || 0);
  const lead = Math.max(...leads);
  return lead >= LEAST_LEAD_SECONDS && lead <= MAX_GAP_SECONDS ? lead : 0;
}

function misreading(
  codec: string,
  { pcmLayout, isEncrypted }: Partial<SoundDescription>,
): string | undefined {
  if (isEncrypted) return 'its audio is encrypted';
  if (!pcmLayout || codec.endsWith(pcmLayout)) return undefined;
  const bits = Number.parseInt(pcmLayout, 10);
  return `holds ${bits}-bit PCM in MP4 (ipcm), which this version of ffmpeg misreads; install ffmpeg 7 or later`;
}

/** The audio streams, of which there is at least one. `options` are the demuxer's. */
export async function probe(source: FileSource, options: string[] = []): Promise<ProbedStream[]> {
  let json = await runProbe(source, options);
  const container = json.format.format_name.split(',')[0] ?? '';
  // A stream that starts late looks like one that carries nothing.
  const looksFurther =
    container === 'mpegts' && json.streams.some((stream) => isAudio(stream) && !stream.channels);
  if (looksFurther) json = await runProbe(source, TO_THE_END);
  const audio = json.streams.filter(isAudio);
  const fault = await signOfTruncation(source, container);
  if (audio.length === 0) throw new Error(fault ?? 'has no audio stream');
  if (container !== 'mpegts' && audio.every(({ channels }) => !channels)) throw await explainFailure(source);

  const byFfmpeg = /^Lavf/.test(json.format.tags?.encoder ?? '');
  const descriptions = container === 'mov' ? await soundDescriptions(source, byFfmpeg) : [];
  return audio.map((stream, index) => {
    const {
      codec_name: codec = stream.codec_tag_string?.match(/^[^[]+$/)?.[0] ?? 'of an unknown kind',
      channels = 0,
      tags,
    } = stream;
    const description: Partial<SoundDescription> = descriptions[index] ?? {};
    const { speakers: stored = [] } = description;
    const leadSeconds = leadOf(stream, json);
    const { seconds, ...exactness } = lengthOf(stream, json, container);
    const isEmpty = Number(stream.duration) === 0 || /^[0:.]+$/.test(tags?.DURATION ?? '');
    return {
      pieces: [source],
      container,
      codec,
      number: index + 1,
      pid: Number(stream.id),
      channelCount: isEmpty && audio.length > 1 ? 0 : channels,
      // A stream's own length leaves out the time before it starts.
      seconds: seconds && seconds + (stream.duration ? leadSeconds : 0),
      ...exactness,
      leadSeconds,
      fault,
      demuxerOptions: options,
      otherCodecs: json.streams.flatMap((other) =>
        other.codec_name === codec ? [] : (other.codec_name ?? []),
      ),
      title: tags?.title ?? tags?.handler_name ?? '',
      problem: stream.codec_name ? misreading(codec, description) : noDecoder(codec),
      async speakers(channelCount) {
        if (channelCount !== channels) return null;
        // Other decoders put the channels in ffmpeg's order themselves.
        return codec.startsWith('pcm_') && stored.length > 0
          ? stored
          : speakersOfLayout(stream.channel_layout);
      },
    };
  });
}

/** A stream whose container was read here. ffprobe takes as long to start as ffmpeg, so it is run only for a layout. */
export const soleStream = (
  stream: Omit<Stream, 'number' | 'speakers'> & { pieces: [FileSource, ...FileSource[]] },
): Stream => ({
  ...stream,
  number: 1,
  async speakers(channelCount) {
    if (channelCount <= 2) return [];
    const [first] = await probe(stream.pieces[0], ['-f', stream.container]);
    return (await first?.speakers(channelCount)) ?? null;
  },
});
