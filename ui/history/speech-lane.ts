import uPlot from 'uplot';
import type { Mark } from '../../dsp/model/dialogue.ts';
import { colour } from '../theme/tokens.ts';
import { type Bin, binSecondsFor } from './bins.ts';
import type { Picture } from './chart.ts';

const isSpeech = ({ speech }: Bin): boolean => (speech ?? 0) >= 0.5;

/** For the cursor's read-out. */
export function speechAt(seconds: number, bin: Bin, marks: readonly Mark[]): string {
  const mark = marks.find(({ start, end }) => seconds > start && seconds <= end);
  if (mark) return mark.speech ? 'Yes, marked' : 'No, marked';
  if (bin.speech === null) return 'Not heard';
  return isSpeech(bin) ? 'Yes' : 'No';
}

/**
 * Speech along the foot of the chart. The detector's is a thin bar. The user's marks lie over it in a taller
 * box, filled for speech and empty for none.
 */
export function drawSpeech(
  plot: uPlot,
  { bins, marks = [], fromSeconds, toSeconds, timeline }: Picture,
  thinPx: number,
): void {
  const binSeconds = timeline ? binSecondsFor(toSeconds - fromSeconds) : Infinity;
  const { ctx, bbox } = plot;
  const [dot, thin] = [Math.round(uPlot.pxRatio), Math.round(thinPx)];
  const x = (seconds: number) =>
    Math.round(Math.min(Math.max(plot.valToPos(seconds, 'x', true), bbox.left), bbox.left + bbox.width));
  const box = (start: number, end: number, height: number, fill: string, inset = 0) => {
    const width = x(end) - x(start) - 2 * inset;
    if (width <= 0) return;
    ctx.fillStyle = fill;
    ctx.fillRect(x(start) + inset, bbox.top + bbox.height - height + inset, width, height - 2 * inset);
  };
  // On a timeline the bin before may lie across a gap.
  for (const [index, bin] of bins.entries())
    if (isSpeech(bin))
      box(Math.max(bins[index - 1]?.time ?? 0, bin.time - binSeconds), bin.time, thin, colour('warm'));
  for (const { start, end, speech } of marks) {
    box(start, end, 3 * thin, colour('text'));
    box(start, end, 3 * thin, colour(speech ? 'warm' : 'well'), dot);
  }
}
