import { useLayoutEffect, useRef } from 'react';
import { fitCanvas, useDensity } from '../controls/use-density.ts';
import type { Size } from '../logic/card-grid.ts';
import { LAMP } from './vu-card.ts';
import { CARD } from './vu-scale.ts';

function paint(context: CanvasRenderingContext2D): void {
  const { width, height } = context.canvas;
  const { corner, glow, shade } = LAMP;
  context.roundRect(0, 0, width, height, (corner * width) / CARD.width);
  context.scale(width, height);
  for (const [gradient, stops] of [
    [context.createRadialGradient(glow.x, glow.y, 0, glow.x, glow.y, glow.radius), glow.stops],
    [context.createLinearGradient(0, 0, 0, 1), shade],
  ] as const) {
    for (const [offset, colour] of stops) gradient.addColorStop(offset, colour);
    context.fillStyle = gradient;
    context.fill();
  }
}

/** The lit card behind a face. A canvas, or WebKit would work out its gradients at each step of the needle. */
export function Lamp({ width, height }: Size) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const density = useDensity();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    fitCanvas(context.canvas, width, height, density);
    paint(context);
  }, [width, height, density]);
  return <canvas ref={canvas} className="vu-lamp" />;
}
