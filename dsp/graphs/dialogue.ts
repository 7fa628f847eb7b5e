/** From the rows' evidence of speech to passages, and from those to the dialogue figures. */
import { type ElemNode, el } from '@elemaudio/core';
import { PASSAGE, UNSETTLED_ROWS, VOICE } from '../model/dialogue.ts';
import { ROW_HZ, SHORT_TERM_MS } from '../model/rates.ts';
import { LOWEST_READING_DB } from '../model/reading-spec.ts';
import { slidingMean } from './custom.ts';
import { loudnessRange } from './gating.ts';
import { defineGraph } from './ports.ts';
import { dbToPower, lastSteps, powerToDb, readingIf, total } from './signals.ts';

/** The rows that may still change, and the one that has just settled. */
const LATEST_ROWS = UNSETTLED_ROWS + 1;
/** What the gate must remember to judge the oldest of them. */
const GATE_ROWS = LATEST_ROWS + PASSAGE.pauseRows + PASSAGE.nearRows;

/** 6 dB, as a ratio of powers. */
const MUCH_LOUDER = 4;
/** The first syllable is often the loudest, by up to 12 dB. */
const LOUDEST_ONSET = 16;

/** The ages of the rows that show how loud the speech has been. A leap in level must outlast the gap. */
const EARLIER_ROWS = { newest: 3, oldest: 20 };
/** Speech has lasted once so many of the rows since the oldest of those are sure. */
const LASTING_ROWS = 4;

const isHeard = (voice: ElemNode): ElemNode => el.geq(voice, 0);
const isReading = (db: ElemNode): ElemNode => el.geq(db, LOWEST_READING_DB);

function scan(
  items: readonly ElemNode[],
  first: ElemNode,
  next: (last: ElemNode, item: ElemNode) => ElemNode,
) {
  const results: ElemNode[] = [];
  for (const item of items) results.push(next(results.at(-1) ?? first, item));
  return results;
}

/** For each row, how far it is to the nearest one at or before it in the list that is 1. */
const distances = (rows: readonly ElemNode[]): ElemNode[] =>
  scan(rows, GATE_ROWS, (last, row) => el.mul(el.sub(1, row), el.add(last, 1)));

const isSure = (voice: ElemNode): ElemNode => el.geq(voice, VOICE.sure);

/** Each row's power where the row is 1, and else 0. */
const powersOf = (rows: readonly ElemNode[], powers: readonly ElemNode[]): ElemNode[] =>
  rows.map((row, age) => el.mul(row, powers[age] as ElemNode));

/** Whether a power is under so many times the loudest of some others. False if they are all 0. */
const isUnder = (times: number, others: readonly ElemNode[], power: ElemNode): ElemNode =>
  el.le(power, el.mul(times, el.max(0, ...others)));

const earlier = (x: ElemNode): ElemNode[] => lastSteps(EARLIER_ROWS.oldest + 1, x).slice(EARLIER_ROWS.newest);

/**
 * Just after speech the network takes the start of many a loud sound for more of it. Such a row tops the speech
 * before it, and is much louder than its mean. A raised voice goes on, and is then no leap.
 */
function isLeap(voice: ElemNode, power: ElemNode): ElemNode {
  const sure = earlier(voice).map(isSure);
  const surePowers = powersOf(sure, earlier(power));
  const mean = el.div(el.add(...surePowers), el.max(1, el.add(...sure)));
  return el.mul(el.max(...sure), el.geq(power, el.max(el.mul(MUCH_LOUDER, mean), ...surePowers)));
}

/** Now and then the network is sure of a note or two of music. Speech stands out from what came before, or lasts. */
function isStray(voice: ElemNode, power: ElemNode): ElemNode {
  const sureRows = el.add(...lastSteps(EARLIER_ROWS.oldest + 1, voice).map(isSure));
  const before = earlier(power);
  const standsOut = el.geq(power, el.mul(MUCH_LOUDER / before.length, el.add(...before)));
  return el.mul(el.le(sureRows, LASTING_ROWS), el.sub(1, standsOut));
}

/** A leap or a stray is at most possible. */
const doubted = (voice: ElemNode, power: ElemNode): ElemNode =>
  el.min(voice, el.select(el.max(isLeap(voice, power), isStray(voice, power)), VOICE.possible, VOICE.sure));

/** Which of the rows, newest first, would be in a passage if the programme ended here. */
function inPassage(voices: readonly ElemNode[], powers: readonly ElemNode[]): ElemNode[] {
  /** A row that is far louder than the speech after it is something else. */
  const leadsInto = (others: readonly ElemNode[], age: number): ElemNode =>
    isUnder(
      LOUDEST_ONSET,
      others.slice(Math.max(0, age - PASSAGE.nearRows), age + 1),
      powers[age] as ElemNode,
    );
  /** The network is slow to let go, but speech fades out: a row that is louder than it is something else. */
  const fadesFrom = (others: readonly ElemNode[], age: number): ElemNode =>
    isUnder(1, others.slice(age + 1, age + PASSAGE.nearRows + 1), powers[age] as ElemNode);
  const surePowers = powersOf(voices.map(isSure), powers);
  const speech = voices.map((voice, age) =>
    el.mul(el.geq(voice, VOICE.possible), el.max(leadsInto(surePowers, age), fadesFrom(surePowers, age))),
  );
  const speechPowers = powersOf(speech, powers);
  const sinceSpeech = distances([...speech].reverse()).reverse();
  return distances(speech).map((untilSpeech, age) =>
    el.max(
      el.mul(el.leq(untilSpeech, 1), leadsInto(speechPowers, age)),
      el.leq(el.add(untilSpeech, sinceSpeech[age] as ElemNode), PASSAGE.pauseRows + 1),
    ),
  );
}

/** The gate runs only while it holds a row that the detector heard. */
export const dialogueDueGraph = defineGraph('DialogueDue', 'scalar', (inputs) => {
  const heardRows = total('heard', isHeard(inputs.one('voice')));
  const rowsSince = total('since', 1, heardRows);
  return { outputs: { isDue: el.mul(el.ge(heardRows, 0), el.leq(rowsSince, GATE_ROWS + 1)) } };
});

/** `mark` is 1 where the user says speech, −1 where the user says none, and else 0. */
export const dialogueGateGraph = defineGraph('DialogueGate', 'scalar', (inputs) => {
  const voice = inputs.one('voice');
  const marks = lastSteps(LATEST_ROWS, el.mul(isHeard(voice), inputs.one('mark')));
  const power = dbToPower(inputs.one('loudness'));
  const powers = lastSteps(GATE_ROWS, power);
  // A row that the detector did not hear counts for nothing, even between two that it did.
  const heard = lastSteps(LATEST_ROWS, isHeard(voice));
  const found = inPassage(lastSteps(GATE_ROWS, doubted(el.max(voice, 0), power)), powers)
    .slice(0, LATEST_ROWS)
    .map((row, age) => el.mul(row, heard[age] as ElemNode));
  const speech = found.map((row, age) => el.ge(el.add(row, marks[age] as ElemNode), 0));
  const speechPowers = powersOf(speech, powers);
  return {
    outputs: {
      /** How many rows up to this one the detector has in a passage, as far back as that can be news. */
      run: el.add(...scan(found, 1, (last, row) => el.mul(last, row))),
      settledRow: speech[UNSETTLED_ROWS] as ElemNode,
      settledPower: speechPowers[UNSETTLED_ROWS] as ElemNode,
      unsettledRows: el.add(...speech.slice(0, UNSETTLED_ROWS)),
      unsettledPower: el.add(...speechPowers.slice(0, UNSETTLED_ROWS)),
    },
  };
});

/** The last rows count as they stand, so the figures are always those of a programme that ends here. */
export const dialogueTotalsGraph = defineGraph('DialogueTotals', 'scalar', (inputs) => {
  const voice = inputs.one('voice');
  const integrated = inputs.one('integrated');
  const heardRows = total('heard', isHeard(voice));
  const speechRows = el.add(total('rows', inputs.one('settledRow')), inputs.one('unsettledRows'));
  const power = el.add(total('power', inputs.one('settledPower')), inputs.one('unsettledPower'));
  const loudness = powerToDb(el.div(power, speechRows));
  return {
    readings: {
      loudness,
      share: el.div(speechRows, heardRows),
      seconds: el.div(heardRows, ROW_HZ),
      integratedMinusDialogue: readingIf(
        el.mul(isReading(integrated), isReading(loudness)),
        el.sub(integrated, loudness),
      ),
      loudnessInLog: readingIf(isHeard(voice), loudness),
      run: readingIf(isHeard(voice), inputs.one('run')),
    },
  };
});

/** Steps for each settled row of speech, and so joins the passages. */
export const dialogueRangeGraph = defineGraph('DialogueRange', 'scalar', (inputs) => {
  const length = (SHORT_TERM_MS * ROW_HZ) / 1000;
  const shortTerm = slidingMean({ key: 'shortTerm', capacity: length }, length, inputs.one('power'));
  return { readings: { range: loudnessRange(el.geq(total('rows', 1), length), powerToDb(shortTerm)) } };
});
