import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Mark } from '../../dsp/model/dialogue.ts';
import type { Level } from '../../dsp/model/readings.ts';
import { formatRoundPlace, roundPlaces } from '../../dsp/model/timecode.ts';
import { excessOver } from '../../dsp/model/verdict.ts';
import type { Size } from '../logic/card-grid.ts';
import type { LoudnessScale } from '../logic/loudness-scale.ts';
import { colour, remPx } from '../theme/tokens.ts';
import type { Bin } from './bins.ts';
import { drawSpeech } from './speech-lane.ts';
import { drawTimelineMarks, type TimelineMarks } from './timeline-marks.ts';

export interface Picture {
  bins: readonly Bin[];
  fromSeconds: number;
  toSeconds: number;
  gateLufs: Level;
  maxTruePeakDbtp: number;
  timeline?: TimelineMarks;
  /** While Dialogue is on. */
  marks?: readonly Mark[];
}

export const NO_PICTURE: Picture = {
  bins: [],
  fromSeconds: 0,
  toSeconds: 1,
  gateLufs: null,
  maxTruePeakDbtp: 0,
};

const TIME_STEPS = [
  5,
  10,
  15,
  30,
  60,
  120,
  300,
  600,
  900,
  1800,
  ...[1, 2, 3, 6, 12, 24, 48, 168, 720].map((hours) => hours * 3600),
];

function drawTarget(plot: uPlot, { targetLufs, toleranceLu }: LoudnessScale): void {
  const { ctx, bbox } = plot;
  const y = (lufs: number) => Math.round(plot.valToPos(lufs, 'y', true));
  const [top, bottom] = [y(targetLufs + (toleranceLu ?? 0)), y(targetLufs - (toleranceLu ?? 0))];
  ctx.fillStyle = `${colour('text')}1a`;
  ctx.fillRect(bbox.left, top, bbox.width, bottom - top);
  ctx.fillStyle = colour('mark');
  ctx.fillRect(bbox.left, y(targetLufs), bbox.width, Math.round(uPlot.pxRatio));
}

function drawGate(plot: uPlot, gateLufs: number, font: string): void {
  const { ctx, bbox } = plot;
  const y = Math.round(plot.valToPos(gateLufs, 'y', true));
  const dot = Math.round(uPlot.pxRatio);
  if (y < bbox.top || y > bbox.top + bbox.height) return;
  ctx.fillStyle = colour('dim');
  for (let x = bbox.left; x < bbox.left + bbox.width - 3 * dot; x += 7 * dot)
    ctx.fillRect(x, y, 3 * dot, dot);
  ctx.font = font;
  ctx.textAlign = 'right';
  ctx.textBaseline = 'bottom';
  ctx.fillText('gate', bbox.left + bbox.width - 3 * dot, y - 2 * dot);
}

function drawOvers(
  plot: uPlot,
  { bins, fromSeconds, toSeconds, maxTruePeakDbtp }: Picture,
  sizePx: number,
): void {
  const { ctx, bbox } = plot;
  ctx.beginPath();
  for (const { time, truePeak } of bins) {
    if (time < fromSeconds || time > toSeconds || !excessOver(truePeak, maxTruePeakDbtp)) continue;
    const x = plot.valToPos(time, 'x', true);
    ctx.moveTo(x - sizePx / 2, bbox.top - sizePx);
    ctx.lineTo(x + sizePx / 2, bbox.top - sizePx);
    ctx.lineTo(x, bbox.top);
  }
  ctx.fillStyle = colour('alarm');
  ctx.fill();
}

/** The history's chart, for one size and scale. */
export function createChart(parent: HTMLElement, size: Size, scale: LoudnessScale) {
  const rem = remPx();
  const fontPx = Math.max(10, Math.round(0.75 * rem));
  const font = (ratio = 1) => `500 ${fontPx * ratio}px Barlow`;
  const axis = { stroke: colour('dim'), font: font(), ticks: { show: false }, gap: 0.35 * rem };
  const line = (stroke: string, width: number) => ({ stroke, width, points: { show: false }, pxAlign: 0 });
  const everyMark = size.height > 14 * fontPx;
  let picture = NO_PICTURE;
  const timecode = () => picture.timeline?.timecode ?? null;
  const halfLabelPx = () => (timecode() ? 3 : 1.7) * fontPx;

  const plot = new uPlot(
    {
      ...size,
      padding: [0.5 * rem, 0.25 * rem, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => [picture.fromSeconds, picture.toSeconds] },
        y: { range: [scale.bottomLufs, scale.topLufs] },
      },
      axes: [
        {
          ...axis,
          size: 1.75 * fontPx,
          gap: 0.6 * fontPx,
          space: () => (timecode() ? 7.5 : 5.5) * fontPx,
          incrs: TIME_STEPS,
          splits: (_, _axis, from, to, stepSeconds) => roundPlaces(from, to, stepSeconds, timecode()),
          grid: { show: false },
          // A number that the chart's edge would cut is left out.
          values: (self, times) =>
            times.map((time) =>
              self.valToPos(time, 'x') > self.bbox.width / uPlot.pxRatio - halfLabelPx() ||
              self.valToPos(time, 'x') + self.bbox.left / uPlot.pxRatio < halfLabelPx()
                ? ''
                : formatRoundPlace(time, timecode()),
            ),
        },
        {
          ...axis,
          size: (Number.isInteger(scale.targetLufs) ? 2.3 : 3) * fontPx,
          grid: { stroke: colour('line'), width: 1 },
          splits: () => scale.marks.filter((_, index) => everyMark || index % 3 === 0),
          values: (_, marks) => marks.map(scale.markText),
        },
      ],
      series: [
        {},
        { ...line(colour('accent-deep'), 0), fill: `${colour('accent-deep')}59`, fillTo: scale.bottomLufs },
        line(colour('soft'), Math.max(1.25, rem / 11)),
        line(colour('accent'), Math.max(1.75, rem / 7)),
      ],
      hooks: {
        drawAxes: [(self) => drawTarget(self, scale)],
        draw: [
          (self) => {
            self.ctx.save();
            if (picture.marks) drawSpeech(self, picture, 0.25 * rem * uPlot.pxRatio);
            if (picture.timeline) drawTimelineMarks(self, picture.timeline, font(uPlot.pxRatio));
            if (picture.gateLufs !== null) drawGate(self, picture.gateLufs, font(uPlot.pxRatio));
            drawOvers(self, picture, 0.45 * rem * uPlot.pxRatio);
            self.ctx.restore();
          },
        ],
      },
    },
    [[], [], [], []],
    parent,
  );

  return {
    /** The plotting area, without the axes. */
    area: plot.over,
    show(next: Picture) {
      picture = next;
      // Silence goes just under the chart rather than leaving a gap, so that lines fall to it.
      const column = (key: 'momentary' | 'shortTerm') =>
        next.bins.map((bin) => Math.max(bin[key] ?? -Infinity, scale.bottomLufs - 1));
      plot.setData([
        next.bins.map(({ time }) => time),
        column('momentary'),
        column('shortTerm'),
        next.bins.map(({ integrated }) => integrated),
      ]);
    },
    destroy: () => plot.destroy(),
  };
}

export type Chart = ReturnType<typeof createChart>;
