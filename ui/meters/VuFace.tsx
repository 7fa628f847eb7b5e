import { useLayoutEffect, useRef } from 'react';
import { fitCanvas, useDensity } from '../controls/use-density.ts';
import type { Size } from '../logic/card-grid.ts';
import { cardFace, type FaceChoice, LAMP, type Lettering, type Shape } from './vu-card.ts';
import { CARD } from './vu-scale.ts';

/** With no audio arriving, the lamp is this dim. */
const UNLIT_OPACITY = 0.45;
const SHARE_BEFORE = { start: 0, middle: 0.5, end: 1 };

function light(context: CanvasRenderingContext2D, lit: boolean): void {
  const { width, height } = context.canvas;
  const { corner, glow, shade } = LAMP;
  context.save();
  context.globalAlpha = lit ? 1 : UNLIT_OPACITY;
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
  context.restore();
}

function letter(context: CanvasRenderingContext2D, shape: Lettering): void {
  context.translate(shape.x, shape.y);
  context.rotate((shape.degrees * Math.PI) / 180);
  context.font = `${shape.weight} ${shape.size}px Barlow`;
  // WebKit's canvas has no letter spacing.
  const pieces = shape.spacing ? [...shape.text] : [shape.text];
  const advance = (piece: string) => context.measureText(piece).width + shape.spacing;
  let x = -SHARE_BEFORE[shape.align] * pieces.reduce((sum, piece) => sum + advance(piece), 0);
  for (const piece of pieces) {
    context.fillText(piece, x, shape.drop);
    x += advance(piece);
  }
}

function print(context: CanvasRenderingContext2D, shape: Shape): void {
  context.save();
  context.fillStyle = context.strokeStyle = shape.colour;
  if (shape.kind === 'text') {
    letter(context, shape);
  } else if (shape.kind === 'stroke') {
    context.lineWidth = shape.width;
    context.stroke(new Path2D(shape.path));
  } else {
    context.beginPath();
    context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
    context.fill();
  }
  context.restore();
}

/** The lit card and its print. A canvas, or WebKit would draw both afresh under each step of the needle. */
export function VuFace({
  width,
  height,
  lit,
  typeB,
  small,
  name,
  legend,
}: Size & FaceChoice & { lit: boolean }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const density = useDensity();
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    fitCanvas(context.canvas, width, height, density);
    light(context, lit);
    const pixelsAUnit = (width * density) / CARD.width;
    context.scale(pixelsAUnit, pixelsAUnit);
    for (const shape of cardFace({ typeB, small, name, legend })) print(context, shape);
  }, [width, height, density, lit, typeB, small, name, legend]);
  return <canvas ref={canvas} className="vu-face" />;
}
