import type { Frame } from '../../dsp/model/readings.ts';
import { COLOURS } from '../theme/colours.ts';

/** Heights are 0 at the bottom of a bar and 1 at its top. */
export interface BarLook {
  /** The column's colours from the bottom up, each from its height to the next one's. */
  zones: readonly { from: number; colour: string }[];
  /** Each darkens the column from the top down to its reading. */
  covers: readonly { position(frame: Frame): number; opacity?: number }[];
  /** Rules cut the bar into equal steps, and take `share` from the foot of each, or else one pixel. */
  rules: { steps: number; share?: number };
}

/** Draws a bar whole where `track` lies over the canvas, and from then on only the rows that a reading passes. */
export function barPainter(
  context: CanvasRenderingContext2D,
  track: Element,
  { zones, covers, rules }: BarLook,
  density: number,
): (frame: Frame) => void {
  const [outer, own] = [context.canvas.getBoundingClientRect(), track.getBoundingClientRect()];
  const pixels = (length: number) => Math.round(length * density);
  const [left, top] = [pixels(own.left - outer.left), pixels(own.top - outer.top)];
  const [width, height] = [pixels(own.width), pixels(own.height)];
  const row = (position: number) => Math.round((1 - position) * height);
  const ruleRows = Math.round(Math.max(density, ((rules.share ?? 0) * height) / rules.steps));
  let shown: number[] = [];

  return (frame) => {
    const edges = covers.map(({ position }) => row(position(frame)));
    const moved = edges.flatMap((edge, index) => (edge === shown[index] ? [] : [edge, shown[index] ?? 0]));
    if (moved.length === 0) return;
    const [first, last] = [Math.min(...moved), shown.length ? Math.max(...moved) : height];
    shown = edges;

    const fill = (from: number, to: number, colour: string, opacity = 1) => {
      const [start, end] = [Math.max(first, from), Math.min(last, to)];
      if (start >= end) return;
      context.fillStyle = colour;
      context.globalAlpha = opacity;
      context.fillRect(left, top + start, width, end - start);
    };
    for (const [index, { from, colour }] of zones.entries())
      fill(row(zones[index + 1]?.from ?? 1), row(from), colour);
    for (const [index, { opacity }] of covers.entries()) fill(0, edges[index] ?? 0, COLOURS.well, opacity);
    for (let step = 0; step < rules.steps; step++)
      fill(row(step / rules.steps) - ruleRows, row(step / rules.steps), COLOURS.panel);
  };
}
