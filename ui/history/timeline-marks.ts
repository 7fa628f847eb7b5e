import uPlot from 'uplot';
import type { Level } from '../../dsp/model/readings.ts';
import type { Timecode } from '../../dsp/model/timecode.ts';
import type { Stretch } from '../../dsp/model/timeline.ts';
import { clamp } from '../logic/loudness-scale.ts';
import { colour } from '../theme/tokens.ts';

/** What a chart has besides when its time is the host's timeline. */
export interface TimelineMarks {
  /** All that is in view and was never played, within the programme or not. */
  gaps: readonly Stretch[];
  programme: Stretch;
  isSet: { start: boolean; end: boolean };
  integrated: Level;
  timecode: Timecode | null;
}

const HATCH_PX = 9;

function hatch({ ctx, bbox }: uPlot, tone: string): void {
  ctx.fillStyle = colour('panel');
  ctx.fill();
  ctx.save();
  ctx.clip();
  ctx.beginPath();
  for (let x = bbox.left - bbox.height; x < bbox.left + bbox.width; x += HATCH_PX * uPlot.pxRatio) {
    ctx.moveTo(x, bbox.top + bbox.height);
    ctx.lineTo(x + bbox.height, bbox.top);
  }
  ctx.strokeStyle = tone;
  ctx.lineWidth = uPlot.pxRatio;
  ctx.stroke();
  ctx.restore();
}

/** Draws over the curves, which run straight across each gap. */
export function drawTimelineMarks(plot: uPlot, marks: TimelineMarks, font: string): void {
  const { ctx, bbox } = plot;
  const { gaps, programme, isSet, integrated } = marks;
  const dot = Math.round(uPlot.pxRatio);
  const right = bbox.left + bbox.width;
  const xOf = (seconds: number) => clamp(Math.round(plot.valToPos(seconds, 'x', true)), bbox.left, right);
  const [start, end] = [xOf(programme.startSeconds), xOf(programme.endSeconds)];
  const trace = (stretches: readonly Stretch[]) => {
    ctx.beginPath();
    for (const { startSeconds, endSeconds } of stretches)
      ctx.rect(
        xOf(startSeconds),
        bbox.top,
        Math.max(2 * dot, xOf(endSeconds) - xOf(startSeconds)),
        bbox.height + dot,
      );
  };
  const missing = gaps
    .map(({ startSeconds, endSeconds }) => ({
      startSeconds: Math.max(startSeconds, programme.startSeconds),
      endSeconds: Math.min(endSeconds, programme.endSeconds),
    }))
    .filter(({ startSeconds, endSeconds }) => endSeconds - startSeconds > 1e-3);

  ctx.fillStyle = `${colour('panel')}a6`;
  ctx.fillRect(bbox.left, bbox.top, start - bbox.left, bbox.height);
  ctx.fillRect(end, bbox.top, right - end, bbox.height);
  trace(gaps);
  hatch(plot, colour('line'));
  trace(missing);
  hatch(plot, `${colour('warm')}80`);

  const y = integrated === null ? -1 : plot.valToPos(integrated, 'y', true);
  ctx.fillStyle = colour('accent');
  if (y >= bbox.top && y <= bbox.top + bbox.height)
    ctx.fillRect(start, Math.round(y) - dot, end - start, 2 * dot);

  ctx.font = font;
  ctx.textBaseline = 'top';
  const label = (text: string, x: number, align: CanvasTextAlign, top = bbox.top + bbox.height * 0.88) => {
    ctx.textAlign = align;
    ctx.fillText(text, x, top);
  };
  ctx.fillStyle = colour('dim');
  for (const { startSeconds, endSeconds } of gaps)
    if (xOf(endSeconds) - xOf(startSeconds) > 1.3 * ctx.measureText('not played').width)
      label('not played', (xOf(startSeconds) + xOf(endSeconds)) / 2, 'center', bbox.top + bbox.height * 0.7);

  const { min = 0, max = 0 } = plot.scales.x ?? {};
  const inView = (seconds: number) => seconds >= min && seconds <= max;
  ctx.fillStyle = colour('soft');
  if (isSet.start && inView(programme.startSeconds)) {
    ctx.fillRect(start, bbox.top, dot, bbox.height);
    label('start', start + 4 * dot, 'left');
  }
  if (isSet.end && inView(programme.endSeconds)) {
    ctx.fillRect(end - dot, bbox.top, dot, bbox.height);
    label('end', end - 4 * dot, 'right');
  }
}
