import type { DefaultElementId } from '../study/default-elements.ts';
import { Random } from '../study/random.ts';
import { compress } from './effects.ts';
import { music, STYLES, type Style } from './music.ts';
import { HIGH_VOICE, LOW_VOICE, type Speaker, speech } from './speech.ts';
import { Track } from './track.ts';

const SEED = 1770;

/** A short radio show near −23 LUFS: signature tune, talk, a quiet piece, talk over music, a last song. */
export function demoProgramme(): Track {
  const sampleRate = 48000;
  const random = new Random(SEED);
  const piece = (style: Style, seconds: number) => music(style, sampleRate, seconds, random);
  const talk = (speakers: Speaker[], seconds: number) =>
    compress(speech(speakers, sampleRate, seconds, random), 0, 1.5);
  return new Track(sampleRate, 90)
    .mix(piece(STYLES.ballad, 7).level(-24.4).fade(0.005, 2.5), 0)
    .mix(talk([LOW_VOICE, HIGH_VOICE], 27).level(-25.7), 5.5)
    .mix(piece(STYLES.nocturne, 15).level(-35).fade(0.005, 2), 32.5)
    .mix(piece(STYLES.trio, 16).level(-37).fade(1, 1), 46)
    .mix(talk([HIGH_VOICE], 14).level(-26), 47)
    .mix(piece(STYLES.trio, 14).level(-25).fade(0.005, 1.5), 61)
    .mix(piece(STYLES.dance, 16).level(-23.8).fade(0.005, 2.5), 74)
    .level(-25.76);
}

/** Half the usual rate keeps the files small, and little of these sounds lies above 12 kHz. */
const ELEMENT_RATE = 24000;
const ELEMENT_SECONDS = 30;

/** One of the study's default elements. The study itself brings it to 0 LU. */
export function defaultElement(id: DefaultElementId): Track {
  const random = new Random(SEED + 1);
  const piece = (style: Style) => music(style, ELEMENT_RATE, ELEMENT_SECONDS, random);
  const talk = (speaker: Speaker) => speech([speaker], ELEMENT_RATE, ELEMENT_SECONDS, random);
  const recipes: Record<DefaultElementId, () => Track> = {
    orchestra: () => piece(STYLES.orchestra),
    trio: () => piece(STYLES.trio),
    ballad: () => piece(STYLES.ballad),
    dance: () => piece(STYLES.dance),
    voice: () => talk(LOW_VOICE),
    'voice-compressed': () => compress(talk(LOW_VOICE), -8, 5),
    'voice-background': () => talk(HIGH_VOICE).level(0).mix(piece(STYLES.nocturne).level(-12)),
  };
  return recipes[id]().level(-26).fade(0.01, 0.1);
}
