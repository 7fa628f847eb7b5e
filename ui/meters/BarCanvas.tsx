import { createContext, type ReactNode, type RefObject, useContext, useMemo, useRef } from 'react';
import type { Frame } from '../../dsp/model/readings.ts';
import { useDensity } from '../controls/use-density.ts';
import { useSize } from '../controls/use-size.ts';
import { type Painter, useFrames } from '../motion/frame-clock.ts';
import { type BarLook, barPainter } from './bar-painter.ts';
import './bars.css';

/** A new one whenever the canvas has been cleared. */
const Surface = createContext<{ canvas: RefObject<HTMLCanvasElement | null>; density: number } | null>(null);

/**
 * One canvas for all the `BarTrack`s inside it, which has a new `key` if they change places. WebKit repaints
 * one rectangle for each canvas that changed, and with more than ten, everything between them too.
 */
export function BarCanvas({ className, children }: { className: string; children: ReactNode }) {
  const box = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(box);
  const density = useDensity();
  const surface = useMemo(() => (size.height > 0 ? { canvas, density } : null), [size, density]);
  const [width, height] = [Math.round(size.width * density), Math.round(size.height * density)];
  return (
    <div ref={box} className={`bar-canvas ${className}`}>
      <canvas ref={canvas} width={width} height={height} style={size} />
      <Surface value={surface}>{children}</Surface>
    </div>
  );
}

/** The place of one bar. Keep `look` stable with `useMemo`. */
export function BarTrack({ label, look }: { label: string; look: BarLook }) {
  const track = useRef<HTMLDivElement>(null);
  const surface = useContext(Surface);
  useFrames(
    useMemo(() => {
      let paint: Painter | undefined;
      return (frame: Frame) => {
        const context = !paint && surface?.canvas.current?.getContext('2d');
        if (surface && context && track.current)
          paint = barPainter(context, track.current, look, surface.density);
        paint?.(frame);
      };
    }, [surface, look]),
  );
  return <div ref={track} role="img" aria-label={label} />;
}
