import type { Random } from '../study/random.ts';
import { compress, reverberate } from './effects.ts';
import { band } from './instruments.ts';
import { gainOf, Track } from './track.ts';

/** MIDI notes: the bass, then the voicing above it. */
type Chord = readonly [number, ...number[]];

const F_MAJOR_7: Chord = [41, 57, 60, 64, 67];
const G_6: Chord = [43, 59, 62, 64, 67];
const A_MINOR_7: Chord = [45, 57, 60, 64, 67];
const C_MAJOR_9: Chord = [36, 55, 60, 62, 64];
const D_MINOR_9: Chord = [38, 57, 60, 64, 65];
/** Pentatonic, so that any walk over it fits every chord above. */
const TUNE_NOTES = [67, 69, 72, 74, 76, 79, 81];

export interface Style {
  beatsPerMinute: number;
  chords: readonly Chord[];
  /** Each bar's level in dB, in a cycle. */
  barLevelsDb: readonly number[];
  /** Sustained chords. */
  stringsGain: number;
  /** Each of a bar's eighth notes: `x` sounds, `.` rests. */
  patterns: Partial<Record<'piano' | 'bass' | 'kick' | 'snare' | 'hat' | 'tune', string>>;
  /** How late each second eighth comes, in eighths. */
  swing: number;
  reverbSeconds: number;
  compressionRatio: number;
}

const BALLAD: Style = {
  beatsPerMinute: 92,
  chords: [C_MAJOR_9, A_MINOR_7, F_MAJOR_7, G_6],
  barLevelsDb: [0],
  stringsGain: 0.16,
  patterns: {
    piano: 'x..x..x.',
    bass: 'x..xx...',
    kick: 'x...x...',
    snare: '..x...x.',
    hat: 'xxxxxxxx',
    tune: 'x.xx.xx.',
  },
  swing: 0,
  reverbSeconds: 1.4,
  compressionRatio: 1.6,
};

export const STYLES = {
  ballad: BALLAD,
  dance: {
    ...BALLAD,
    beatsPerMinute: 122,
    chords: [A_MINOR_7, F_MAJOR_7, C_MAJOR_9, G_6],
    stringsGain: 0.3,
    patterns: { ...BALLAD.patterns, bass: '.x.x.x.x', kick: 'x.x.x.x.', tune: 'xxxxxxxx' },
    compressionRatio: 8,
  },
  trio: {
    beatsPerMinute: 116,
    chords: [D_MINOR_9, G_6, C_MAJOR_9, A_MINOR_7],
    barLevelsDb: [0, -1, -3, -5, -5, -2, 1, 2],
    stringsGain: 0,
    patterns: { piano: 'x..x....', bass: 'x.x.x.x.', hat: 'x.xxx.xx', tune: '.xxx.xxx' },
    swing: 0.3,
    reverbSeconds: 0.9,
    compressionRatio: 1,
  },
  orchestra: {
    beatsPerMinute: 100,
    chords: [A_MINOR_7, F_MAJOR_7, C_MAJOR_9, G_6, F_MAJOR_7, D_MINOR_9],
    barLevelsDb: [-2, 0, -12, -16, -15, -10, -5, 0, 2, -9, -14, -6, -1],
    stringsGain: 0.5,
    patterns: { bass: 'x.......', tune: 'x...x.x.' },
    swing: 0,
    reverbSeconds: 2.2,
    compressionRatio: 1,
  },
  nocturne: {
    beatsPerMinute: 72,
    chords: [F_MAJOR_7, C_MAJOR_9, D_MINOR_9, A_MINOR_7],
    barLevelsDb: [0, -2, -3, -1],
    stringsGain: 0.07,
    patterns: { piano: 'x.......', tune: '.xx.xxx.' },
    swing: 0,
    reverbSeconds: 2.4,
    compressionRatio: 1,
  },
} as const satisfies Record<string, Style>;

const cycle = <T>(items: readonly T[], index: number): T => items[index % items.length] as T;

export function music(style: Style, sampleRate: number, seconds: number, random: Random): Track {
  const track = new Track(sampleRate, seconds);
  const { piano, mallets, bass, strings, kick, snare, hat } = band(sampleRate, random);
  const eighthSeconds = 30 / style.beatsPerMinute;
  let tuneStep = 2;

  for (let eighth = 0; eighth * eighthSeconds < seconds; eighth++) {
    const bar = Math.floor(eighth / 8);
    const [root, ...voicing] = cycle(style.chords, bar);
    const start = (eighth + (eighth % 2) * style.swing) * eighthSeconds;
    const due = (part: keyof Style['patterns']) => style.patterns[part]?.[eighth % 8] === 'x';
    const strike = (samples: Float32Array, gain: number, pan = 0, lateSeconds = 0) => {
      const accentDb = cycle(style.barLevelsDb, bar) + random.between(-1.5, 1.5);
      track.place(samples, start + lateSeconds, gain * gainOf(accentDb), pan);
    };

    for (const [voice, note] of voicing.entries()) {
      if (eighth % 8 === 0 && style.stringsGain > 0)
        strike(strings(note, 8 * eighthSeconds), style.stringsGain, 0.7 - 0.45 * voice);
      if (due('piano')) strike(piano(note, 3 * eighthSeconds), 0.24, -0.5 + 0.15 * voice, 0.009 * voice);
    }
    if (due('bass')) strike(bass(root + (eighth % 8 === 4 ? 7 : 0), 1.7 * eighthSeconds), 0.45);
    if (due('kick')) strike(kick, 0.8);
    if (due('snare')) strike(snare, 0.7, -0.1);
    if (due('hat')) strike(hat, eighth % 2 ? 0.2 : 0.3, 0.4);
    if (due('tune') && random.chance(0.8)) {
      tuneStep = Math.abs(tuneStep + random.pick([-2, -1, -1, 1, 1, 2]));
      if (tuneStep >= TUNE_NOTES.length) tuneStep -= 3;
      strike(mallets(cycle(TUNE_NOTES, tuneStep), 1.2), 0.36, 0.3);
    }
  }
  reverberate(track, style.reverbSeconds, 0.45);
  return style.compressionRatio > 1 ? compress(track, -6, style.compressionRatio) : track;
}
