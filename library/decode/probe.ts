import { text } from 'node:stream/consumers';
import { fourCc } from './chunks.ts';
import { coreAudioSpeakers } from './core-audio.ts';
import type { Seekable } from './input.ts';
import { speakersOfDescription } from './speakers.ts';
import { inputArguments, type LogLine, runTool } from './tool.ts';
import { refuseTruncated, truncated } from './truncation.ts';

export interface AudioStream {
  /** Among the audio streams, from 1. */
  number: number;
  codec: string;
  sampleRate: number;
  channelCount: number;
  /** In the order decoded; empty where the file does not say. */
  speakers: string[];
  seconds: number | null;
}

export interface Probe {
  /** ffmpeg's first name for it: `mov` stands for MP4 too. */
  container: string;
  streams: AudioStream[];
  /** Whether the lengths are only a guess, from the bit rate or from other streams. */
  lengthIsGuessed: boolean;
  /** The codecs of pictures and subtitles, whose complaints say nothing about the audio. */
  otherCodecs: string[];
}

interface ProbeJson {
  format: { format_name: string; duration?: string; tags?: { encoder?: string } };
  streams: {
    codec_type?: string;
    codec_name?: string;
    sample_rate?: string;
    channels?: number;
    channel_layout?: string;
    duration?: string;
  }[];
}

const ENTRIES =
  'format=format_name,duration:format_tags=encoder:stream=codec_type,codec_name,sample_rate,channels,channel_layout,duration';

/** ffprobe does not say which container it failed to read. */
const SIGNATURES: Record<string, string> = { OggS: 'ogg', FORM: 'aiff', caff: 'caf', fLaC: 'flac' };

const firstName = (names: string): string => names.split(',')[0] ?? '';

async function explainFailure({ source }: Seekable, log: LogLine[]): Promise<Error> {
  const refused = log.find((line) => line.text.includes('not on whitelist'))?.speaker;
  if (refused && /hls|dash|concat|imf|sdp/.test(refused))
    return new Error('is a playlist, not an audio file');
  const unknown = new Error('not an audio file, or not in a known format');
  if (refused) return unknown;
  const signed = SIGNATURES[fourCc(await source.peek(0, 4))];
  // A low score means that only the name's extension suggested a format.
  const guessed = log.some((line) => line.text.includes('low score'));
  const complaint = guessed ? undefined : log.find((line) => line.isError && line.speaker);
  const container = signed ?? complaint?.speaker;
  if (!container) return unknown;
  await refuseTruncated(source, firstName(container));
  if (complaint?.text.includes('moov atom not found')) return truncated('its index (moov) is missing');
  return new Error(`damaged or truncated: ${complaint?.text ?? 'its header cannot be read'}`);
}

export async function probe(file: Seekable): Promise<Probe> {
  const log: LogLine[] = [];
  const args = ['-of', 'json', '-show_entries', ENTRIES, ...inputArguments(file.path)];
  const { output, succeeded } = runTool('ffprobe', args, (line) => log.push(line));
  const [json, opened] = await Promise.all([text(output), succeeded]);
  if (!opened) throw await explainFailure(file, log);

  const { format, streams }: ProbeJson = JSON.parse(json);
  const container = firstName(format.format_name);
  await refuseTruncated(file.source, container);
  const audio = streams.filter((stream) => stream.codec_type === 'audio');
  if (audio.length === 0) throw new Error('has no audio stream');
  if (audio.every((stream) => !stream.channels || !Number(stream.sample_rate)))
    throw await explainFailure(file, log);

  const stored = await coreAudioSpeakers(file.source, container, /^Lavf/.test(format.tags?.encoder ?? ''));
  return {
    container,
    streams: audio.map(({ codec_name: codec = 'unknown', ...stream }, index) => ({
      number: index + 1,
      codec,
      sampleRate: Number(stream.sample_rate),
      channelCount: stream.channels ?? 0,
      // Other decoders put the channels in ffmpeg's order themselves.
      speakers: (codec.startsWith('pcm_') && stored[index]) || speakersOfDescription(stream.channel_layout),
      seconds: Number(stream.duration ?? format.duration) || null,
    })),
    lengthIsGuessed:
      audio.some(({ duration }) => !duration) ||
      log.some((line) => line.text.includes('Estimating duration')),
    otherCodecs: streams
      .filter((stream) => !audio.includes(stream))
      .flatMap((stream) => stream.codec_name ?? []),
  };
}
