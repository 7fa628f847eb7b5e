import { formatDuration } from '../../dsp/model/format.ts';
import type { Level } from '../../dsp/model/readings.ts';
import { Session } from '../../dsp/node/session.ts';
import { decodeFile } from '../../library/decode/index.ts';
import type { DecodeOptions } from '../../library/decode/options.ts';
import { FileError } from '../../library/errors.ts';
import { levelReader, type Span } from '../../study/automation/curve.ts';
import type { Breakpoint } from '../../study/automation/read.ts';
import { REFERENCE_LUFS } from '../../study/parameters.ts';

export type ChannelChoice = Pick<DecodeOptions, 'layout' | 'streams'>;

export interface OutputLevels {
  elementsLu: Level[];
  programmeLu: Level;
  notes: string[];
}

/** Automation and audio that were exported together may still differ in length by this much. */
const SLACK_SECONDS = 0.5;

function outputLu(session: Session): Level {
  const { integrated } = session.finalFigures();
  return integrated === null ? null : integrated - REFERENCE_LUFS;
}

/** Plays the file through the fader, from time 0 of the automation. */
export async function measureOutput(
  file: string,
  points: readonly Breakpoint[],
  spans: readonly Span[],
  { layout, streams }: ChannelChoice,
): Promise<OutputLevels> {
  const { sampleRate, channels, samples, notes } = await decodeFile(file, { layout, streams });
  const frameSpans = spans.map(({ start, end }) => ({
    from: Math.round(start * sampleRate),
    to: Math.round(end * sampleRate),
  }));
  const programme = new Session(sampleRate, channels);
  const elementsLu: Level[] = [];
  const levelAt = levelReader(points);
  let element: Session | undefined;
  const endElement = () => {
    elementsLu.push(element ? outputLu(element) : null);
    element?.close();
    element = undefined;
  };

  let frame = 0;
  for await (const chunk of samples) {
    const first = frame;
    for (let index = 0; index < chunk.length; frame++) {
      const gain = Math.exp((levelAt(frame / sampleRate) * Math.LN10) / 20);
      for (const end = index + channels.length; index < end; index++)
        chunk[index] = (chunk[index] ?? 0) * gain;
    }
    for (const { from, to } of frameSpans.slice(elementsLu.length)) {
      if (from >= frame) break;
      const part = chunk.subarray(
        Math.max(0, from - first) * channels.length,
        (to - first) * channels.length,
      );
      element ??= new Session(sampleRate, channels);
      element.processInterleaved(part);
      programme.processInterleaved(part);
      if (to <= frame) endElement();
    }
  }
  while (elementsLu.length < spans.length) endElement();

  const seconds = frame / sampleRate;
  const end = spans.at(-1)?.end ?? 0;
  const lengths = `it ends at ${formatDuration(seconds, 1)} and the last element at ${formatDuration(end, 1)}`;
  if (seconds < end - SLACK_SECONDS)
    throw new FileError(file, `${lengths}; pass --end if the programme ends there`);
  const rest =
    seconds > end + SLACK_SECONDS ? [`${lengths}; the rest is left out, unless you pass a later --end`] : [];
  return { elementsLu, programmeLu: outputLu(programme), notes: [...notes, ...rest] };
}
