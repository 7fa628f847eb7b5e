import { MAX_SAMPLE_RATE } from '../../dsp/model/channels.ts';
import { speakersOfLayout } from './ffmpeg-layouts.ts';
import { matroskaPackets, type Packet } from './matroska.ts';
import { type FileSource, pullFrom } from './source.ts';
import { inputArguments, outputOf, runTool } from './tool.ts';

/** One audio stream, and how ffmpeg is to reach it. */
export interface Encoded {
  /** Read as one. */
  pieces: FileSource[];
  /** ffmpeg's first name for it: `mov` stands for MP4 too. */
  container: string;
  codec: string;
  /** Among the audio streams, from 1. */
  number: number;
  demuxerOptions?: string[];
  /** Those of the other streams, whose complaints say nothing about this one. */
  otherCodecs?: string[];
  /** Null if the file describes a stream with other channels. */
  speakers(channelCount: number): Promise<string[] | null>;
}

export interface ShapedPacket extends Packet {
  speakers: string[];
}

/** ffmpeg's output has one format, so audio that changes is handed over relabelled and padded to this. */
const CARRIER = { sampleRate: MAX_SAMPLE_RATE, channelCount: 8 };

const CARRIER_FILTER = [
  'ashowinfo',
  // First, since ffmpeg 5.1's `asetrate` takes no channels whose layout is unknown.
  `pan=7.1${Array.from({ length: CARRIER.channelCount }, (_, at) => `|c${at}=c${at}`).join('')}`,
  `asetpts=PTS*${CARRIER.sampleRate}/SR`,
  `asetrate=${CARRIER.sampleRate}`,
].join();

const PACKET_INFO = / channels:(\d+) chlayout:(.*?) rate:(\d+) /;
const ERROR_LINE = /^(?:\[([^\]]+) @ \w+\] )*\[(?:error|fatal|panic)\] (.*)$/;

export const noDecoder = (codec: string): string => `ffmpeg has no decoder for its audio, which is ${codec}`;

/** One stream through ffmpeg, with no resampling, mixing or gain. */
export class Decoding {
  /** The first error that ffmpeg logged. By itself it says nothing of whether any audio was lost. */
  complaint: string | null = null;
  /** Whether ffmpeg came to the end. */
  finished = false;
  readonly #stream: Encoded;
  readonly #startSeconds: number;

  constructor(stream: Encoded, startSeconds: number) {
    this.#stream = stream;
    this.#startSeconds = startSeconds;
  }

  async *packets(): AsyncGenerator<ShapedPacket> {
    let count = 0;
    let speakers: string[] | null = null;
    // Left to itself, ffmpeg would resample and remix audio that changes to its first format. This makes it stop.
    for await (const packet of this.#run('error', ['-reinit_filter', '0'], [], () => {})) {
      speakers ??= await this.#stream.speakers(packet.channelCount);
      if (!speakers) break;
      count++;
      yield Object.assign(packet, { speakers });
    }
    if (!this.finished) yield* this.#changingPackets(count);
  }

  /** Why there were no packets, where ffmpeg failed. */
  async failure(): Promise<Error> {
    const { codec } = this.#stream;
    const codecs = (await outputOf('ffmpeg', ['-codecs']))?.split('\n').map((row) => row.trim().split(/\s+/));
    const canDecode = codecs?.some(([abilities, name]) => name === codec && abilities?.startsWith('D'));
    return new Error(
      canDecode
        ? `damaged or truncated: ${this.complaint ?? 'none of its audio can be decoded'}`
        : noDecoder(codec),
    );
  }

  /** The slower way, on which a filter tells each packet's own format. */
  async *#changingPackets(skipped: number): AsyncGenerator<ShapedPacket> {
    const infos: RegExpExecArray[] = [];
    let wake = (): void => {};
    const onLog = (line: string | null): void => {
      const info = PACKET_INFO.exec(line ?? '');
      if (info) infos.push(info);
      logEnded = line === null;
      wake();
    };
    let [logEnded, count] = [false, 0];
    for await (const { stampSeconds, samples } of this.#run('info', [], ['-af', CARRIER_FILTER], onLog)) {
      while (infos.length === 0 && !logEnded) await new Promise<void>((resolve) => (wake = resolve));
      const [, channels, layout, rate] = infos.shift() ?? [];
      const channelCount = Number(channels);
      if (count++ < skipped) continue;
      if (!(channelCount <= CARRIER.channelCount))
        throw new Error(
          `its format changes midway, which can be followed up to ${CARRIER.channelCount} channels`,
        );
      const frames = samples.length / CARRIER.channelCount;
      for (let frame = 0, to = 0; frame < frames; frame++)
        for (let channel = 0; channel < channelCount; channel++)
          samples[to++] = samples[frame * CARRIER.channelCount + channel] as number;
      const speakers = await speakersOfLayout(layout);
      const packed = samples.subarray(0, frames * channelCount);
      yield { sampleRate: Number(rate), channelCount, speakers, stampSeconds, samples: packed };
    }
  }

  /** `onLog` gets null at the end of the log. */
  async *#run(
    logLevel: string,
    inputOptions: string[],
    outputOptions: string[],
    onLog: (line: string | null) => void,
  ): AsyncGenerator<Packet> {
    const { pieces, container, codec, number, demuxerOptions = [], otherCodecs = [] } = this.#stream;
    const args = [
      ...['-loglevel', `repeat+level+${logLevel}`, '-nostdin', '-nostats', '-guess_layout_max', '0'],
      // Keeps the gaps of a transport stream, which ffmpeg would close.
      ...['-dts_delta_threshold', '1e6'],
      // Handing each small packet to another thread costs more than it saves, and the meters need a core too.
      ...['-threads', '1'],
      ...(/^e?ac3$/.test(codec) ? ['-drc_scale', '0'] : []),
      // A bad packet is dropped rather than concealed, so that it shows as a gap in the timestamps.
      ...['-err_detect:a', /^(flac|e?ac3|wavpack|tta|tak|ape)$/.test(codec) ? 'crccheck+explode' : 'explode'],
      ...(this.#startSeconds > 0 ? ['-ss', this.#startSeconds.toFixed(6)] : []),
      ...[...inputOptions, '-f', container, ...demuxerOptions, ...inputArguments(pieces)],
      ...['-map', `0:a:${number - 1}`, '-map_metadata', '-1', '-map_chapters', '-1', ...outputOptions],
      ...['-c:a', 'pcm_f32le', '-flush_packets', '0', '-f', 'matroska', '-write_crc32', '0', 'pipe:1'],
    ];
    this.complaint = null;
    const readLog = (line: string): void => {
      const [, speaker = '', text] = ERROR_LINE.exec(line) ?? [];
      if (text && !otherCodecs.includes(speaker)) this.complaint ??= text.trim();
      onLog(line);
    };
    const run = runTool('ffmpeg', args, readLog, pieces);
    const endLog = (): void => onLog(null);
    run.succeeded.then(endLog, endLog);
    try {
      yield* matroskaPackets(pullFrom(run.output));
      this.finished = await run.succeeded;
    } finally {
      run.stop();
      run.output.destroy();
    }
  }
}
