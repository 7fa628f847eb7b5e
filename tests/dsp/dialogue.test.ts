import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LAYOUTS } from '../../dsp/model/channels.ts';
import { DIALOGUE_CHANNEL_CHOICES } from '../../dsp/model/dialogue.ts';
import { expectNear, measure, openSession, play, scratchFolder } from '../support/engine.ts';
import { join, noise, random, restlessNoise, silence, tone } from '../support/signals.ts';
import {
  atLoudness,
  firstSeconds,
  hasRecordings,
  programme,
  RATE,
  RECORDINGS,
  recording,
  spoken,
  trimmed,
} from '../support/speech.ts';

const ON = { dialogue: 1 };
const listening = (rate = RATE, layout = LAYOUTS.stereo) => openSession(rate, layout, ON);

const voice = (lufs, name = 'en') => atLoudness(lufs, trimmed(spoken(RATE, name)));
const effects = (lufs, seconds, seed = 1) => atLoudness(lufs, restlessNoise(RATE, seconds, seed));

/** Speech from 3 s on and up to the very end, with louder effects before and between. */
const BULLETIN = programme(
  { other: effects(-16, 3) },
  { speech: voice(-27) },
  { other: effects(-16, 6, 2) },
  { speech: voice(-24, 'en+f3'), other: effects(-42, 15, 3) },
);

function expectTruth({ samples, loudness, share }, toleranceLu) {
  const { dialogue, integrated } = measure(RATE, samples, ON);
  expectNear(dialogue.loudness, loudness, toleranceLu, 'dialogue loudness');
  expectNear(dialogue.share, share, 0.05, 'share');
  expectNear(dialogue.integratedMinusDialogue, integrated - dialogue.loudness, 1e-5);
}

describe('the gate', () => {
  test('finds synthesised speech among louder effects', () => expectTruth(BULLETIN, 0.25));

  test('finds speech at −50 LUFS', () => {
    expectTruth(programme({ other: silence(RATE, 4) }, { speech: voice(-50) }), 0.25);
  });

  test('leaves out a loud tone that cuts in on quiet speech', () => {
    expectTruth(programme({ speech: voice(-40) }, { other: atLoudness(-25, tone(RATE, 3, -20, 300)) }), 0.25);
  });

  test('keeps a short reply that is 15 LU louder', () => {
    const reply = firstSeconds(1, voice(-25, 'en+f3'));
    expectTruth(programme({ speech: voice(-40) }, { speech: reply }, { other: silence(RATE, 3) }), 0.25);
  });

  test('keeps a pause of a second in the passage, and leaves out one of two', () => {
    const phrase = trimmed(firstSeconds(3, voice(-24)));
    const shareWith = (pause) => measure(RATE, join(phrase, silence(RATE, pause), phrase), ON).dialogue.share;
    expect(shareWith(1)).toBeGreaterThan(0.97);
    expectNear(shareWith(2), (2 * phrase.length) / (2 * phrase.length + 2 * RATE), 0.05);
  });

  test('finds none in tone, noise and silence', () => {
    const samples = join(tone(RATE, 5, -18), effects(-20, 10), silence(RATE, 5));
    expect(measure(RATE, samples, ON).dialogue).toEqual({
      loudness: null,
      share: 0,
      range: null,
      integratedMinusDialogue: null,
      seconds: 20,
    });
  });

  test('the range is that of the passages joined', () => {
    const [quiet, loud] = [voice(-32), voice(-20)];
    const { samples } = programme({ speech: quiet }, { other: effects(-10, 8) }, { speech: loud });
    expectNear(measure(RATE, samples, ON).dialogue.range, measure(RATE, join(quiet, loud)).range, 0.5);
  });

  test("a file's last two seconds count", () => {
    expectTruth(programme({ other: silence(RATE, 5) }, { speech: firstSeconds(1.5, voice(-24)) }), 0.5);
  });
});

describe('real recordings', () => {
  const reader = (name, lufs) => atLoudness(lufs, trimmed(recording(`librispeech-${name}-0000.ogg`, RATE)));
  const music = (name, lufs, seconds = 20) => atLoudness(lufs, firstSeconds(seconds, recording(name, RATE)));
  const [JAZZ, STRINGS] = ['macleod-vibe-ace.ogg', 'brahms-hungarian-dance-5.ogg'];
  const TRUMPET = 'sorohan-solo-trumpet.ogg';

  test.for([
    { name: 'alone', speech: -24, bed: -100, between: -100, toleranceLu: 0.25 },
    { name: 'over a bed 8 LU down', speech: -24, bed: -32, between: -24, toleranceLu: 0.25 },
    { name: 'with music 10 LU louder between', speech: -27, bed: -45, between: -17, toleranceLu: 0.25 },
    { name: 'at −40 LUFS, with 15 LU more between', speech: -40, bed: -60, between: -25, toleranceLu: 0.5 },
  ])('two readers, $name', ({ speech, bed, between, toleranceLu }, { skip }) => {
    skip(!hasRecordings, `${RECORDINGS} is absent`);
    const mix = programme(
      { other: music(JAZZ, between, 8) },
      { speech: reader('198-209', speech), other: music(STRINGS, bed) },
      { other: music(STRINGS, between, 12) },
      { speech: reader('3436-172162', speech + 2), other: music(JAZZ, bed) },
    );
    expectTruth(mix, toleranceLu);
  });

  test.for([
    [TRUMPET, 0],
    [TRUMPET, 1],
    [TRUMPET, 2],
    [STRINGS, 2],
  ])('%s from %i s is left out when it cuts in 15 LU over quiet speech', ([name, start], { skip }) => {
    skip(!hasRecordings, `${RECORDINGS} is absent`);
    const other = atLoudness(-25, firstSeconds(3, recording(name, RATE).subarray(start * RATE)));
    expectTruth(programme({ speech: voice(-40) }, { other }), 0.25);
  });

  test.for([
    ['198-209', JAZZ, 2],
    ['198-209', JAZZ, 6],
    ['198-209', STRINGS, 6],
    ['3436-172162', STRINGS, 10],
  ])('reader %s is not lifted by %s from %i s, 15 LU louder', ([id, name, start], { skip }) => {
    skip(!hasRecordings, `${RECORDINGS} is absent`);
    const other = atLoudness(-25, firstSeconds(3, recording(name, RATE).subarray(start * RATE)));
    expectTruth(programme({ speech: reader(id, -40) }, { other }), 0.5);
  });

  test.for([JAZZ, STRINGS, TRUMPET])('%s has under 2 %% of speech', (name, { skip }) => {
    skip(!hasRecordings, `${RECORDINGS} is absent`);
    expect(measure(RATE, recording(name, RATE), ON).dialogue.share).toBeLessThan(0.02);
  });
});

describe('formats', () => {
  const speech = firstSeconds(5, voice(-24));
  const other = noise(RATE, 5, -14);

  test.each([8000, 11_025, 22_050, 44_100, 96_000, 384_000])('at %i Hz the speech is where it is', (rate) => {
    const words = trimmed(spoken(rate)).subarray(0, 4 * rate);
    const { speech } = play(listening(rate), join(noise(rate, 2, -20), words, silence(rate, 2))).history();
    expectNear(speech.indexOf(1), 20, 2);
    expectNear(speech.lastIndexOf(1), 59, 2);
    expect(speech.slice(22, 58)).not.toContain(0);
  });

  test('loud sound above 8 kHz does not fold down over the speech', () => {
    const whistles = [9100, 13_700, 15_000, 17_500].map((hz) => tone(RATE, 5, -20, hz));
    const samples = speech.map((sample, index) =>
      whistles.reduce((sum, each) => sum + each[index], sample / 8),
    );
    expect(measure(RATE, samples, ON).dialogue.share).toBeGreaterThan(0.95);
  });

  test.each([
    ['mono', 'Automatic', 0, true],
    ['stereo', 'Channel 2', 1, true],
    ['stereo', 'Channel 1', 1, false],
    ['mono', 'Channel 9', 0, true],
    ['5.1', 'Automatic', 2, true],
    ['7.1.4', 'Automatic', 2, true],
    ['7.1.4', 'Channel 12', 11, true],
  ])(
    '%s, hearing %s, with speech on channel index %i and loud noise on the rest',
    (layout, choice, at, found) => {
      const session = listening(RATE, LAYOUTS[layout]);
      session.set({ dialogueChannels: DIALOGUE_CHANNEL_CHOICES.indexOf(choice) });
      session.process(LAYOUTS[layout].map((_, channel) => (channel === at ? speech : other)));
      const { dialogue, ungated } = session.finalFigures();
      expectNear(dialogue.share, found ? 1 : 0, 0.05);
      if (found) expectNear(dialogue.loudness, ungated, 0.3, 'the loudness of the whole mix');
    },
  );

  test.each([
    ['Automatic', [2]],
    ['Left and right', [0, 1]],
    ['Front three', [0, 1, 2]],
    ['All', [0, 1, 2, 4, 5]],
  ])('in 5.1, %s hears the channel indices %j', (choice, heard) => {
    const shares = LAYOUTS['5.1'].map((_, at) => {
      const session = listening(RATE, LAYOUTS['5.1']);
      session.set({ dialogueChannels: DIALOGUE_CHANNEL_CHOICES.indexOf(choice) });
      session.process(
        LAYOUTS['5.1'].map((_, channel) => firstSeconds(2, channel === at ? speech : silence(RATE, 2))),
      );
      return session.figures().dialogue.share;
    });
    expect(shares.flatMap((share, at) => (share > 0 ? at : []))).toEqual(heard);
  });
});

describe('the readings go where integrated goes', () => {
  const { samples } = BULLETIN;
  const resultOf = (session) => ({
    dialogue: session.finalFigures().dialogue,
    speech: session.history().speech,
  });
  const whole = () => resultOf(play(listening(), samples));

  test('any block size gives the same bits', () => {
    const [session, next] = [listening(), random(2)];
    for (let start = 0, end = 0; start < samples.length; start = end) {
      end += 1 + Math.floor(3000 * next() ** 4);
      play(session, samples.subarray(start, end));
    }
    expect(resultOf(session)).toEqual(whole());
  });

  test('a saved measurement goes on to the same bits, from any point of a step', () => {
    let session = listening();
    for (let start = 0; start < samples.length; start += 37_001) {
      const state = play(session, samples.subarray(start, start + 37_001)).save();
      session = listening();
      session.restore(state);
    }
    expect(resultOf(session)).toEqual(whole());
  });

  test('a reset clears them, and its undo loses nothing', () => {
    const session = play(listening(), firstSeconds(8, samples));
    session.reset();
    expect(session.figures().dialogue).toMatchObject({ loudness: null, share: 0, seconds: 0 });
    play(session, samples.subarray(8 * RATE)).undoReset();
    expect(resultOf(session)).toEqual(whole());
  });

  test('the on-air log brings them back', () => {
    const [folder, logged, resumed] = [scratchFolder(), listening(), listening()];
    logged.setLogFolder(folder);
    play(logged, samples).housekeep();
    resumed.resumeFromLog(`${folder}/${readdirSync(folder).find((name) => name.endsWith('.csv'))}`);
    const [expected, actual] = [resultOf(logged), resultOf(resumed)];
    expect(actual.speech).toEqual(expected.speech);
    for (const [key, value] of Object.entries(expected.dialogue))
      expectNear(actual.dialogue[key], value, 0.02, key);
  });

  test('while off there are no readings, and switching off loses none', () => {
    const [session, speech] = [openSession(), firstSeconds(4, voice(-24))];
    expect(play(session, speech).figures().dialogue).toBeNull();
    session.set(ON);
    const { integratedMinusDialogue: _, ...heard } = play(session, speech).finalFigures().dialogue;
    expect(heard.seconds).toBe(4);
    session.set({ dialogue: 0 });
    play(session, speech).set(ON);
    expect(session.finalFigures().dialogue).toMatchObject(heard);
    const isHeard = session.history().speech.map((share) => share !== null);
    expect([isHeard.indexOf(true), isHeard.lastIndexOf(true)]).toEqual([40, 79]);
  });

  test('the largest samples, and invalid ones, do the detector no lasting harm', () => {
    const session = play(
      listening(),
      Float32Array.from([1e12, Number.NaN, -1e12, Infinity, ...silence(RATE, 0.02)]),
    );
    listening().restore(session.save());
    play(session, silence(RATE, 3)).reset();
    expect(play(session, voice(-24)).figures().dialogue.share).toBeGreaterThan(0.95);
  });
});
