import { type Frame, type Level, MOVING_READINGS } from '../../dsp/model/readings.ts';

/** The strip's playhead keeps the same pace. */
export const PACING = {
  /** A longer step between frames is a cut run of silence or a restored state, and not motion. */
  maxStepSeconds: 0.05,
  /** The furthest that the picture trails the audio, as it does in a bounce. */
  maxLagSeconds: 0.4,
  /** How long a late delivery is remembered. */
  memorySeconds: 2,
  /** The picture runs at most this much faster or slower than the wall clock while it finds its lag. */
  slew: 0.05,
};

function between(from: Level, to: Level, share: number): Level {
  if (from === null || to === null) return share < 0.5 ? from : to;
  return from + (to - from) * share;
}

function interpolate(from: Frame, to: Frame, time: number): Frame {
  const share = (time - from.time) / (to.time - from.time);
  const frame: Record<string, Level | Level[]> = { time };
  for (const id of MOVING_READINGS) {
    const [before, after] = [from[id], to[id]];
    frame[id] = Array.isArray(after)
      ? after.map((level, index) => between((before as Level[])[index] ?? null, level, share))
      : between(before as Level, after, share);
  }
  return frame as Frame;
}

/**
 * Plays frames back along the audio clock. They arrive in bursts, one for each of the host's blocks, so
 * the playhead trails the newest frame by just enough never to run dry. Wall times are in seconds.
 */
export class Playhead {
  #frames: Frame[] = [];
  /** For each recent delivery, the lead of the wall clock over the audio clock that would have bridged it. */
  #deliveries: { wall: number; lead: number }[] = [];
  #time = 0;
  #wall = 0;

  push(frames: readonly Frame[], wall: number): void {
    const awaited = this.#frames.at(-1)?.time;
    let continuous = awaited !== undefined;
    for (const frame of frames) {
      const step = frame.time - (this.#frames.at(-1)?.time ?? Number.NaN);
      if (!(step > 0 && step <= PACING.maxStepSeconds)) {
        this.clear();
        this.#time = frame.time;
        this.#wall = wall;
        continuous = false;
      }
      this.#frames.push(frame);
    }
    this.#deliveries = this.#deliveries.filter((delivery) => wall - delivery.wall < PACING.memorySeconds);
    this.#deliveries.push({
      wall,
      lead: wall - (continuous && awaited !== undefined ? awaited : this.#time),
    });
    this.#moveTo(Math.max(this.#time, this.#newestTime - PACING.maxLagSeconds));
  }

  /** The meters at this wall time; null before any frame. */
  advance(wall: number): Frame | null {
    const elapsed = Math.max(0, wall - this.#wall);
    this.#wall += elapsed;
    const aim = wall - Math.max(...this.#deliveries.map(({ lead }) => lead));
    const correction = Math.max(
      -PACING.slew * elapsed,
      Math.min(PACING.slew * elapsed, aim - (this.#time + elapsed)),
    );
    this.#moveTo(Math.min(this.#time + elapsed + correction, this.#newestTime));
    const [from, to] = this.#frames;
    return from && to ? interpolate(from, to, this.#time) : (from ?? null);
  }

  /** The frames still to be shown, the present one first. */
  get pending(): readonly Frame[] {
    return this.#frames;
  }

  clear(): void {
    this.#frames = [];
    this.#deliveries = [];
  }

  get #newestTime(): number {
    return this.#frames.at(-1)?.time ?? 0;
  }

  #moveTo(time: number): void {
    this.#time = time;
    const passed = this.#frames.findLastIndex((frame) => frame.time <= time);
    this.#frames.splice(0, Math.max(0, passed));
  }
}
