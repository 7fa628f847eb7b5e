import type { Random } from '../study/random.ts';
import { Resonator, reverberate } from './effects.ts';
import { gainOf, sound, Track } from './track.ts';

export interface Speaker {
  pitchHz: number;
  /** A shorter throat has higher formants. */
  formantScale: number;
  pan: number;
}

export const LOW_VOICE: Speaker = { pitchHz: 112, formantScale: 1, pan: -0.08 };
export const HIGH_VOICE: Speaker = { pitchHz: 196, formantScale: 1.15, pan: 0.08 };

type Formants = readonly [number, number, number];

const VOWELS_HZ: readonly Formants[] = [
  [700, 1150, 2450],
  [530, 1800, 2500],
  [390, 1950, 2550],
  [560, 880, 2400],
  [440, 1020, 2250],
  [500, 1400, 2450],
];
/** Where the formants start from after a lip, tongue or palate consonant. */
const CONSONANTS_HZ: readonly Formants[] = [
  [260, 900, 2200],
  [280, 1650, 2600],
  [300, 2000, 2700],
];

const smoothStep = (x: number): number => (x >= 1 ? 1 : x * x * (3 - 2 * x));

/** A glottal pulse train through formants that glide from a consonant to a vowel. Its RMS is 1. */
function syllable(
  sampleRate: number,
  seconds: number,
  pitchHz: number,
  { formantScale }: Speaker,
  random: Random,
): Float32Array {
  const from = random.pick(CONSONANTS_HZ);
  const to = random.pick(VOWELS_HZ);
  const bend = random.between(-0.1, 0.06);
  const first = new Resonator(sampleRate);
  const second = new Resonator(sampleRate);
  const third = new Resonator(sampleRate);
  let phase = 0;
  let frame = 0;
  let energy = 0;
  const samples = sound(sampleRate, seconds, (time) => {
    if (frame++ % 32 === 0) {
      const opening = smoothStep(time / 0.07);
      const hz = (formant: 0 | 1 | 2) =>
        formantScale * (from[formant] + opening * (to[formant] - from[formant]));
      first.tune(hz(0), 110);
      second.tune(hz(1), 140);
      third.tune(hz(2), 220);
    }
    phase = (phase + (pitchHz * (1 + (bend * time) / seconds)) / sampleRate) % 1;
    // The slope of the air flow: open for 60 % of the period, then closing softly.
    const open = phase / 0.6;
    const flow = open < 1 ? open * (2 - 3 * open) : -Math.exp(-(phase - 0.6) * 60);
    const envelope = smoothStep(time / 0.035) * smoothStep((seconds - time) / (0.55 * seconds));
    const sample = envelope * third.next(second.next(first.next(flow)));
    energy += sample * sample;
    return sample;
  });
  const rms = Math.sqrt(energy / samples.length);
  return samples.map((sample) => sample / rms);
}

function hiss(sampleRate: number, seconds: number, random: Random): Float32Array {
  const band = new Resonator(sampleRate).tune(random.between(3500, 6000), 1500);
  return sound(sampleRate, seconds, (time) => {
    const noise = random.between(-1, 1);
    return (band.next(noise) - noise) * Math.sin((Math.PI * time) / seconds);
  });
}

/** Wordless talk: stressed and weak syllables, in phrases that fall in pitch and level, with pauses. */
export function speech(
  speakers: readonly Speaker[],
  sampleRate: number,
  seconds: number,
  random: Random,
): Track {
  const track = new Track(sampleRate, seconds);
  let time = 0.02;
  for (let phrase = 0; time < seconds - 0.6; phrase++) {
    const speaker = speakers[Math.floor(phrase / 2) % speakers.length] ?? LOW_VOICE;
    const count = random.integer(6, 15);
    const phraseDb = random.between(-2.5, 2.5);
    for (let index = 0; index < count && time < seconds - 0.6; index++) {
      const progress = index / count;
      const stressed = index === 0 || random.chance(0.3);
      const length = random.between(0.13, 0.19) * (stressed || index === count - 1 ? 1.5 : 1);
      const pitchHz =
        speaker.pitchHz * (1.1 - 0.25 * progress) * (stressed ? 1.14 : random.between(0.97, 1.03));
      const gain = gainOf(phraseDb - 5 * progress + (stressed ? 0 : random.between(-8, -3)));
      if (random.chance(0.25)) {
        track.place(hiss(sampleRate, 0.08, random), time, 0.14 * gain, speaker.pan);
        time += 0.06;
      }
      track.place(syllable(sampleRate, length, pitchHz, speaker, random), time, gain, speaker.pan);
      time += length + (random.chance(0.25) ? 0.05 : -0.025);
    }
    time += random.between(0.25, 0.75);
  }
  return reverberate(track, 0.3, 0.12);
}
