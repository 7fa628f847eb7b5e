export const gainOf = (db: number): number => 10 ** (db / 20);

/** A stretch of stereo audio. Its methods work in place and chain. */
export class Track {
  readonly left: Float32Array;
  readonly right: Float32Array;

  constructor(
    readonly sampleRate: number,
    readonly seconds: number,
  ) {
    this.left = new Float32Array(Math.round(sampleRate * seconds));
    this.right = new Float32Array(this.left.length);
  }

  /** Adds a mono sound. `pan` runs from −1 (left) to 1 at constant power. */
  place(sound: Float32Array, atSeconds: number, gain = 1, pan = 0): this {
    const angle = ((pan + 1) * Math.PI) / 4;
    this.#add(this.left, sound, atSeconds, gain * Math.cos(angle));
    this.#add(this.right, sound, atSeconds, gain * Math.sin(angle));
    return this;
  }

  mix(other: Track, atSeconds = 0): this {
    this.#add(this.left, other.left, atSeconds, 1);
    this.#add(this.right, other.right, atSeconds, 1);
    return this;
  }

  /** Multiplies each frame by a gain, asked for in order. */
  shape(gainAt: (seconds: number, frame: number) => number): this {
    const { left, right, sampleRate } = this;
    for (let frame = 0; frame < left.length; frame++) {
      const gain = gainAt(frame / sampleRate, frame);
      left[frame] = (left[frame] ?? 0) * gain;
      right[frame] = (right[frame] ?? 0) * gain;
    }
    return this;
  }

  fade(inSeconds: number, outSeconds: number): this {
    return this.shape((time) => Math.min(1, time / inSeconds, (this.seconds - time) / outSeconds));
  }

  meanSquareAt(frame: number): number {
    const left = this.left[frame] ?? 0;
    const right = this.right[frame] ?? 0;
    return (left * left + right * right) / 2;
  }

  /** Scales to this unweighted RMS level. */
  level(rmsDbfs: number): this {
    let sum = 0;
    for (let frame = 0; frame < this.left.length; frame++) sum += this.meanSquareAt(frame);
    const gain = gainOf(rmsDbfs) / Math.sqrt(sum / this.left.length);
    return this.shape(() => gain);
  }

  #add(channel: Float32Array, sound: Float32Array, atSeconds: number, gain: number): void {
    const start = Math.round(atSeconds * this.sampleRate);
    const count = Math.min(sound.length, channel.length - start);
    for (let i = 0; i < count; i++) channel[start + i] = (channel[start + i] ?? 0) + gain * (sound[i] ?? 0);
  }
}

/** A mono sound from a function of time, asked for in order. */
export function sound(sampleRate: number, seconds: number, at: (time: number) => number): Float32Array {
  const samples = new Float32Array(Math.round(sampleRate * seconds));
  for (let i = 0; i < samples.length; i++) samples[i] = at(i / sampleRate);
  return samples;
}
