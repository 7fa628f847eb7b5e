import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export const gain = (db: number): number => 10 ** (db / 20);

/** Seeded numbers from 0 up to 1. */
export function random(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  return () => uniformFloat64(generator);
}

export const signal = (
  sampleRate: number,
  seconds: number,
  at: (seconds: number) => number,
): Float32Array => {
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  for (let frame = 0; frame < samples.length; frame++) samples[frame] = at(frame / sampleRate);
  return samples;
};

export const silence = (sampleRate: number, seconds: number): Float32Array =>
  new Float32Array(Math.round(seconds * sampleRate));

/** A sine whose peak is at `dbfs`. */
export function tone(
  sampleRate: number,
  seconds: number,
  dbfs: number,
  hz = 1000,
  degrees = 0,
): Float32Array {
  const amplitude = gain(dbfs);
  return signal(
    sampleRate,
    seconds,
    (time) => amplitude * Math.sin(2 * Math.PI * (hz * time + degrees / 360)),
  );
}

/** White Gaussian noise whose RMS is at `rmsDbfs`. */
export function noise(sampleRate: number, seconds: number, rmsDbfs: number, seed = 1): Float32Array {
  const next = random(seed);
  const rms = gain(rmsDbfs);
  return signal(
    sampleRate,
    seconds,
    () => rms * Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
  );
}

/** Noise whose level jumps at random between −50 and −14 dBFS, like a programme with nothing steady in it. */
export function restlessNoise(sampleRate: number, seconds: number, seed = 1): Float32Array {
  const next = random(seed + 1000);
  const samples = noise(sampleRate, seconds, 0, seed);
  for (let start = 0; start < samples.length; ) {
    const end = Math.min(samples.length, start + Math.ceil(sampleRate * (0.02 + next())));
    const level = gain(-50 + 36 * next());
    for (; start < end; start++) samples[start] *= level;
  }
  return samples;
}

export function join(...parts: Float32Array[]): Float32Array {
  const joined = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** 1 kHz tones one after another, each as seconds and peak dBFS. */
export const tones = (sampleRate: number, ...steps: [seconds: number, dbfs: number][]): Float32Array =>
  join(...steps.map(([seconds, dbfs]) => tone(sampleRate, seconds, dbfs)));

/** Any bit pattern at all: NaNs with payloads, infinities, denormals, minus zero. */
export function randomBits(bits, channels, frames) {
  const next = random(bits + channels);
  const Samples = bits === 32 ? Float32Array : Float64Array;
  return Array.from({ length: channels }, () => {
    const samples = new Samples(Uint8Array.from({ length: (frames * bits) / 8 }, () => next() * 256).buffer);
    samples.set([Number.NaN, Infinity, -Infinity, -0, 1e-42, 1e-310]);
    return samples;
  });
}
