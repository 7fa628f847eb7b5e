import { useLayoutEffect } from 'react';
import { emptyFrame, type Frame, type Level } from '../../dsp/model/readings.ts';
import { bridge } from '../bridge/bridge.ts';
import { layout } from '../state/layout.ts';
import { createStore, throttled } from '../state/store.ts';
import { Playhead } from './playhead.ts';

export type Painter = (frame: Frame) => void;

const STARVED_MS = 700;
const FIGURE_MS = 100;
/** At a lower rate, a frame may come this early: less than one frame of a 60 Hz display. */
const EARLY_MS = 12;

/** What the meters show while the host sends nothing: no reading at all. */
const NO_AUDIO = emptyFrame();

const newest = createStore(NO_AUDIO);

/** The newest frame, ten times a second at most, for figures. */
export const slowFrame = throttled(newest, FIGURE_MS);
/** True when the host stopped sending audio in the middle of a sound. */
export const starved = createStore(false);

const playhead = new Playhead();
const painters = new Set<Painter>();
let shown = NO_AUDIO;
let animating = false;
let dueMs = 0;
let starvation: ReturnType<typeof setTimeout> | undefined;

const allUnder = (levels: readonly Level[], floor: number) =>
  levels.every((level) => level === null || level < floor);

/** Below the foot of every scale, so that dither or a dying tail moves nothing. */
const isAtRest = (frame: Frame, floor = -76) =>
  allUnder([frame.shortTerm, ...frame.ballistics, ...frame.ladderPeak], floor) &&
  allUnder([...frame.vu, ...frame.quasiPeak, ...frame.truePeaks], floor + 20);

function show(frame: Frame): void {
  shown = frame;
  for (const paint of painters) paint(frame);
}

function animate(nowMs: number): void {
  animating = false;
  if (nowMs < dueMs) {
    wake();
    return;
  }
  const { framesPerSecond } = layout.get();
  dueMs = framesPerSecond ? nowMs + 1000 / framesPerSecond - EARLY_MS : 0;
  show(playhead.advance(nowMs / 1000) ?? NO_AUDIO);
  if (playhead.pending.length > 1) wake();
}

function wake(): void {
  if (animating || document.hidden || painters.size === 0) return;
  if (isAtRest(shown) && playhead.pending.every((frame) => isAtRest(frame))) return;
  animating = true;
  // It sleeps until then, since even a frame in which nothing is drawn has a cost.
  const restMs = dueMs - performance.now();
  if (restMs > 0) setTimeout(() => requestAnimationFrame(animate), restMs);
  else requestAnimationFrame(animate);
}

function starve(): void {
  playhead.clear();
  newest.set(NO_AUDIO);
  show(NO_AUDIO);
  starved.set(true);
}

bridge.on('frames', ({ frames }) => {
  newest.set(frames.at(-1) ?? newest.get());
  playhead.push(frames, performance.now() / 1000);
  starved.set(false);
  clearTimeout(starvation);
  // The engine sends nothing during digital silence, so only a sound that breaks off is a fault.
  if (!isAtRest(newest.get(), Number.NEGATIVE_INFINITY)) starvation = setTimeout(starve, STARVED_MS);
  wake();
});

document.addEventListener('visibilitychange', wake);

/** Calls `paint` now and at each frame while the meters move. Keep it stable with `useCallback`. */
export function useFrames(paint: Painter): void {
  useLayoutEffect(() => {
    painters.add(paint);
    if (!animating) shown = playhead.advance(performance.now() / 1000) ?? NO_AUDIO;
    paint(shown);
    wake();
    return () => void painters.delete(paint);
  }, [paint]);
}
