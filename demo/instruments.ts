import type { Random } from '../study/random.ts';
import { Resonator } from './effects.ts';
import { sound } from './track.ts';

/** Sounds a MIDI note for so many seconds, its release following. */
export type Instrument = (note: number, seconds: number) => Float32Array;

interface Timbre {
  /** Amplitude of each harmonic. */
  harmonics: readonly number[];
  attackSeconds: number;
  /** Of the fundamental; higher harmonics die sooner. */
  decaySeconds: number;
  releaseSeconds: number;
  /** One player for each, in cents. */
  detunings: readonly number[];
}

function play(timbre: Timbre, sampleRate: number, note: number, seconds: number): Float32Array {
  const total = seconds + timbre.releaseSeconds;
  const samples = new Float32Array(Math.round(sampleRate * total));
  for (const cents of timbre.detunings)
    for (const [index, amplitude] of timbre.harmonics.entries()) {
      const hz = 440 * 2 ** ((note - 69 + cents / 100) / 12) * (index + 1);
      if (hz > 0.45 * sampleRate) break;
      // A decaying sine by recurrence, many times quicker than Math.sin and Math.exp.
      const step = (2 * Math.PI * hz) / sampleRate;
      const radius = Math.exp(-(1 + index / 2) / (timbre.decaySeconds * sampleRate));
      const twiceCosine = 2 * radius * Math.cos(step);
      let now = amplitude * Math.sin(cents * index);
      let before = (amplitude * Math.sin(cents * index - step)) / radius;
      for (let i = 0; i < samples.length; i++) {
        samples[i] = (samples[i] ?? 0) + now;
        const next = twiceCosine * now - radius * radius * before;
        before = now;
        now = next;
      }
    }
  for (let i = 0; i < samples.length; i++) {
    const time = i / sampleRate;
    const envelope = Math.min(1, time / timbre.attackSeconds, (total - time) / timbre.releaseSeconds);
    samples[i] = ((samples[i] ?? 0) * envelope) / timbre.detunings.length;
  }
  return samples;
}

function instrument(timbre: Timbre, sampleRate: number): Instrument {
  const played = new Map<string, Float32Array>();
  return (note, seconds) => {
    const key = `${note} ${seconds}`;
    const samples = played.get(key) ?? play(timbre, sampleRate, note, seconds);
    played.set(key, samples);
    return samples;
  };
}

const struck = (harmonics: number[], decaySeconds: number): Timbre => ({
  harmonics,
  attackSeconds: 0.004,
  decaySeconds,
  releaseSeconds: 0.15,
  detunings: [0],
});

const BOWED: Timbre = {
  harmonics: [1, 0.6, 0.38, 0.26, 0.15, 0.1, 0.06],
  attackSeconds: 0.3,
  decaySeconds: 30,
  releaseSeconds: 0.5,
  detunings: [-8, 1, 7],
};

function noiseBand(sampleRate: number, random: Random, hz: number, decaySeconds: number): Float32Array {
  const band = new Resonator(sampleRate).tune(hz, hz / 2);
  let before = 0;
  return sound(sampleRate, 6 * decaySeconds, (time) => {
    const now = band.next(random.between(-1, 1));
    const slope = (now - before) * (sampleRate / hz) ** 1.5 * 0.06;
    before = now;
    return slope * Math.exp(-time / decaySeconds);
  });
}

export function band(sampleRate: number, random: Random) {
  return {
    piano: instrument(struck([1, 0.45, 0.22, 0.14, 0.05, 0.03], 1.3), sampleRate),
    mallets: instrument(struck([1, 0.05, 0, 0.3], 0.55), sampleRate),
    bass: instrument(struck([1, 0.6, 0.25, 0.1], 0.9), sampleRate),
    strings: instrument(BOWED, sampleRate),
    kick: sound(sampleRate, 0.4, (time) => {
      const turns = 52 * time + 2.2 * (1 - Math.exp(-time / 0.025));
      return Math.sin(2 * Math.PI * turns) * Math.exp(-time / 0.07);
    }),
    snare: noiseBand(sampleRate, random, 2200, 0.055),
    hat: noiseBand(sampleRate, random, 8000, 0.02),
  };
}
