import type { Track } from './track.ts';

/** A two-pole resonance with unity gain at 0 Hz. */
export class Resonator {
  #feedback1 = 0;
  #feedback2 = 0;
  #last = 0;
  #beforeLast = 0;

  constructor(readonly sampleRate: number) {}

  tune(hz: number, bandwidthHz: number): this {
    const radius = Math.exp((-Math.PI * bandwidthHz) / this.sampleRate);
    this.#feedback1 = 2 * radius * Math.cos((2 * Math.PI * hz) / this.sampleRate);
    this.#feedback2 = -radius * radius;
    return this;
  }

  next(input: number): number {
    const output =
      input + this.#feedback1 * (this.#last - input) + this.#feedback2 * (this.#beforeLast - input);
    this.#beforeLast = this.#last;
    this.#last = output;
    return output;
  }
}

const COMB_MS = [29.7, 37.1, 41.1, 43.7, 53.3];

/** Damped combs in parallel, of slightly different lengths on each side. */
export function reverberate(track: Track, decaySeconds: number, wet: number): Track {
  for (const [side, channel] of [track.left, track.right].entries()) {
    const dry = channel.slice();
    for (const combMs of COMB_MS) {
      const delaySeconds = (combMs + 1.9 * side) / 1000;
      const line = new Float64Array(Math.round(delaySeconds * track.sampleRate));
      const feedback = 0.001 ** (delaySeconds / decaySeconds);
      let damped = 0;
      for (let i = 0, slot = 0; i < dry.length; i++, slot = slot + 1 === line.length ? 0 : slot + 1) {
        damped += 0.45 * ((line[slot] ?? 0) - damped);
        line[slot] = (dry[i] ?? 0) + feedback * damped;
        channel[i] = (channel[i] ?? 0) + (wet * damped) / COMB_MS.length;
      }
    }
  }
  return track;
}

/** Compresses what stands above `thresholdDb`, counted from the track's own RMS level. */
export function compress(track: Track, thresholdDb: number, ratio: number): Track {
  const attack = 1 / (0.003 * track.sampleRate);
  const release = 1 / (0.08 * track.sampleRate);
  let power = 1;
  let gain = 1;
  return track.level(-thresholdDb).shape((_, frame) => {
    const input = track.meanSquareAt(frame);
    power += (input > power ? attack : release) * (input - power);
    if (frame % 4 === 0) gain = Math.max(1, power) ** ((1 / ratio - 1) / 2);
    return gain;
  });
}
