// A model of someone at the fader, on the real engine. It shows what a meter's ballistics do to a rule, not to a person.
import { setImmediate } from 'node:timers/promises';
import { defaultElement } from '../../demo/programmes.ts';
import { gainOf } from '../../demo/track.ts';
import { parseBallistics } from '../../dsp/model/ballistics.ts';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { customSlot } from '../../dsp/model/settings.ts';
import { Session } from '../../dsp/node/session.ts';
import { DEFAULT_ELEMENT_IDS, DEFAULT_ELEMENTS, defaultElementPath } from '../../study/default-elements.ts';
import { FADER_HZ, REFERENCE_LUFS } from '../../study/parameters.ts';
import { planTrials } from '../../study/plan.ts';
import { Random } from '../../study/random.ts';

const SLOT_A = 6;
/** The operator looks and acts this often. */
const GLANCE_TICKS = 10;
/** A reading further under 0 LU than this is taken for a pause, and left alone. */
const PAUSE_LU = -12;

function integratedLu(session) {
  const { integrated } = session.figures();
  return integrated - REFERENCE_LUFS;
}

function normalised(id) {
  const track = defaultElement(id);
  const session = new Session(track.sampleRate, LAYOUTS.stereo);
  session.process([track.left, track.right]);
  const levelLu = integratedLu(session);
  session.close();
  const element = {
    name: DEFAULT_ELEMENTS[id],
    path: defaultElementPath(id),
    seconds: track.seconds,
    loudnessLufs: REFERENCE_LUFS + levelLu,
  };
  const gain = gainOf(-levelLu);
  return { element, track: track.shape(() => gain) };
}

/** Moves the fader at a speed in proportion to the reading's distance from 0 LU, as it was a reaction time ago. */
function playTrial(tracks, { candidate, steps }, { reactionGlances, dbPerSecondPerLu }) {
  const { sampleRate } = tracks[0];
  const frames = (sampleRate / FADER_HZ) * GLANCE_TICKS;
  const meter = new Session(sampleRate, LAYOUTS.stereo, customSlot('a', parseBallistics(candidate)));
  const seen = Array(reactionGlances).fill(null);
  const faderDb = [];
  let db = 0;
  const elementOutputLu = steps.map(({ element, offsetDb }) => {
    const { left, right } = tracks[element];
    const output = new Session(sampleRate, LAYOUTS.stereo);
    for (let start = 0; start < left.length; start += frames) {
      const gain = gainOf(offsetDb + db);
      const block = [left.slice(start, start + frames), right.slice(start, start + frames)];
      for (const channel of block) for (let frame = 0; frame < frames; frame++) channel[frame] *= gain;
      meter.process(block);
      output.process(block);
      faderDb.push(...Array(GLANCE_TICKS).fill(Number(db.toFixed(2))));
      seen.push(meter.frame().ballistics[SLOT_A]);
      const readingLu = (seen.shift() ?? -Infinity) - REFERENCE_LUFS;
      if (readingLu > PAUSE_LU)
        db = Math.min(12, db - (readingLu * dbPerSecondPerLu * GLANCE_TICKS) / FADER_HZ);
    }
    const levelLu = integratedLu(output);
    output.close();
    return levelLu;
  });
  const programmeOutputLu = integratedLu(meter);
  meter.close();
  return { faderDb, elementOutputLu, programmeOutputLu, limitedSeconds: 0, audible: false };
}

/** A whole study on the default elements. Operators differ in their plan, reaction time and briskness. */
export async function simulateStudy(candidates, operators) {
  const material = DEFAULT_ELEMENT_IDS.map(normalised);
  const tracks = material.map(({ track }) => track);
  const time = new Date(0).toISOString();
  const participants = Array.from({ length: operators }, (_, index) => ({
    seed: index + 1,
    code: `simulated ${index + 1}`,
    experience: index % 2 ? 'professional' : 'student',
    startedAt: time,
  }));
  const trials = [];
  for (const { seed } of participants) {
    const random = new Random(1000 + seed);
    const habits = { reactionGlances: random.integer(3, 7), dbPerSecondPerLu: random.between(0.2, 0.5) };
    for (const [index, plan] of planTrials(seed, candidates).entries()) {
      trials.push({
        seed,
        number: index + 1,
        endedAt: time,
        ...plan,
        recording: playTrial(tracks, plan, habits),
        ratings: null,
      });
      // The test runner gives up on a worker that does not answer for long.
      await setImmediate();
    }
  }
  const design = {
    name: 'Simulation',
    createdAt: time,
    scale: '+18',
    candidates,
    elements: material.map(({ element }) => element),
  };
  return { design, participants, trials, damaged: [] };
}
