import { useMemo } from 'react';
import { roundTo } from '../../dsp/model/format.ts';
import { fitCanvas, useDensity } from '../controls/use-density.ts';
import type { Size } from '../logic/card-grid.ts';
import { useIndicator } from '../motion/use-indicator.ts';
import { NEEDLE } from './vu-card.ts';
import { CARD, needleDegrees } from './vu-scale.ts';

/** The needle's outline at this angle, in the canvas's pixels. It tapers, but never to less than a pixel. */
function outline(degrees: number, pixelsAUnit: number, density: number): { x: number; y: number }[] {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const corner = ({ radius, aside }: (typeof NEEDLE.corners)[number]) => {
    const asidePx = Math.sign(aside) * Math.max(Math.abs(aside) * pixelsAUnit, NEEDLE.leastAsidePx * density);
    return {
      x: (CARD.pivotX + radius * sin) * pixelsAUnit + asidePx * cos,
      y: (CARD.pivotY - radius * cos) * pixelsAUnit + asidePx * sin,
    };
  };
  return NEEDLE.corners.map(corner);
}

/** One channel's needle, over a card of this size. */
export function Needle({ channel, width, height }: Size & { channel: number }) {
  const density = useDensity();
  const canvas = useIndicator(
    useMemo(() => {
      const pixelsAUnit = (width * density) / CARD.width;
      const highestY = Math.min(...outline(0, pixelsAUnit, density).map(({ y }) => y));
      return {
        place: (frame) => roundTo(needleDegrees(frame.vu[channel] ?? null), 2),
        move(context, from, to) {
          if (from === null) {
            fitCanvas(context.canvas, width, height, density);
          } else {
            // From top to bottom, so that WebKit sees needles side by side as two rectangles, and not four.
            const xs = outline(from, pixelsAUnit, density).map(({ x }) => x);
            const left = Math.floor(Math.min(...xs)) - 1;
            const top = Math.floor(highestY) - 1;
            context.clearRect(left, top, Math.ceil(Math.max(...xs)) + 1 - left, context.canvas.height - top);
          }
          context.beginPath();
          for (const { x, y } of outline(to, pixelsAUnit, density)) context.lineTo(x, y);
          context.fillStyle = NEEDLE.colour;
          context.fill();
        },
      };
    }, [channel, width, height, density]),
  );
  return <canvas ref={canvas} className="vu-needle" />;
}
