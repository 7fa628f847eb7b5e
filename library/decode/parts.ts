// Finds the audio in a file, by the reader that its first bytes call for.
import type { FlacDecoder } from '../../dsp/node/addon.ts';
import { fourCc } from './chunks.ts';
import type { Findings } from './findings.ts';
import { flacPart } from './flac.ts';
import { oggLinks } from './ogg.ts';
import { packetParts, startsWithPackets } from './packet-parts.ts';
import { STRAY_NOTE, type Stretch, stretchesOf } from './pcm-extent.ts';
import { mayHoldBitstream, type PcmHeader, readPcmHeader } from './pcm-header.ts';
import { pcmParts } from './pcm-parts.ts';
import { CAPTURE, MOV_SLACK_SECONDS, probe, soleStream } from './probe.ts';
import { m4aSeconds } from './quicktime.ts';
import type { FileSource, Source } from './source.ts';
import { streamPart } from './stream-part.ts';
import { partOfStreams, refuseAbsentStreams } from './streams.ts';
import { withoutTags } from './tags.ts';
import type { Part } from './track.ts';
import { shortOf, signOfTruncation } from './truncation.ts';

export interface PartOptions {
  streams?: readonly number[];
  /** The engine's, for a caller that has it loaded. It is quicker than ffmpeg. */
  decodeFlac?: FlacDecoder;
}

type Numbers = PartOptions['streams'];

async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

export const isPlainPcm = async (source: Source, header: PcmHeader): Promise<boolean> =>
  header.encoding !== null && !(await mayHoldBitstream(source, header));

/** A compressed codec in the container of a PCM file. */
async function wrappedPart(source: FileSource, header: PcmHeader, findings: Findings): Promise<Part> {
  const stretches = await collect(stretchesOf(source, header));
  const { isStray, dataStart, dataBytes } = stretches.at(-1) as Stretch;
  const streams = await probe(source);
  const isWave = streams[0]?.container === 'wav' || streams[0]?.container === 'w64';
  const fault = shortOf(dataStart + dataBytes, source);
  if (stretches.length === 1)
    return partOfStreams(streams.map((stream) => ({ ...stream, fault: fault ?? stream.fault })));
  if (!isStray || !isWave || stretches.length > 2) {
    const fault = 'damaged: the audio goes on past the length in the header';
    return partOfStreams(streams.map((stream) => ({ ...stream, fault })));
  }
  findings.note(STRAY_NOTE);
  return partOfStreams(await probe(source.slice(0, dataStart + dataBytes), ['-ignore_length', '1']));
}

async function oggParts(source: FileSource, numbers: Numbers, findings: Findings): Promise<Part[]> {
  const parts: Part[] = [];
  for (const { source: link, sole, fault } of await oggLinks(source, findings)) {
    if (sole) {
      refuseAbsentStreams(1, numbers);
      const { codec, seconds } = sole;
      const exactness = sole.isJoinedLive ? CAPTURE : { slackSeconds: 0.002 };
      parts.push(
        streamPart(soleStream({ codec, seconds, pieces: [link], container: 'ogg', ...exactness, fault })),
      );
    } else {
      const streams = await probe(link);
      parts.push(
        partOfStreams(
          streams.map((stream) => ({ ...stream, fault })),
          numbers,
        ),
      );
    }
  }
  return parts;
}

/** Empty for a container that may have several streams. */
async function soleStreamParts(
  source: FileSource,
  findings: Findings,
  decodeFlac?: FlacDecoder,
): Promise<Part[]> {
  const header = await readPcmHeader(source);
  if (header && (await isPlainPcm(source, header))) return collect(pcmParts(source, header, findings));
  if (header) return [await wrappedPart(source, header, findings)];
  const flac = await flacPart(source, decodeFlac);
  if (flac) return [flac];
  const seconds = await m4aSeconds(source);
  if (seconds) {
    const declared = {
      seconds,
      slackSeconds: MOV_SLACK_SECONDS,
      fault: await signOfTruncation(source, 'mov'),
    };
    return [streamPart(soleStream({ pieces: [source], container: 'mov', codec: 'aac', ...declared }))];
  }
  return (await startsWithPackets(source)) ? packetParts(source, findings) : [];
}

export async function partsOf(
  file: FileSource,
  { streams: numbers, decodeFlac }: PartOptions,
  findings: Findings,
): Promise<Part[]> {
  const source = await withoutTags(file);
  const links = fourCc(await source.peek(0, 4)) === 'OggS' ? await oggParts(source, numbers, findings) : [];
  if (links.length > 0) return links;
  let parts = await soleStreamParts(source, findings, decodeFlac);
  if (parts.length === 0) {
    const streams = await probe(source);
    if (/^(mp3|aac|e?ac3)$/.test(streams[0]?.container ?? '')) parts = await packetParts(source, findings);
    if (parts.length === 0) return [partOfStreams(streams, numbers)];
  }
  refuseAbsentStreams(1, numbers);
  return parts;
}
