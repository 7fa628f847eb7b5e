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
const LEAD_IN_RATIO = 4;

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

/** Which of the rows, newest first, would be in a passage if the programme ended here. */
function inPassage(voices: readonly ElemNode[], powers: readonly ElemNode[]): ElemNode[] {
  const sure = voices.map((voice) => el.geq(voice, VOICE.sure));
  /** Speech fades in, so a row that is much louder than the speech after it is the end of something else. */
  const leadsInto = (rows: readonly ElemNode[], age: number): ElemNode => {
    const first = Math.max(0, age - PASSAGE.nearRows);
    const after = rows.slice(first, age).map((row, index) => el.mul(row, powers[first + index] as ElemNode));
    return el.le(powers[age] as ElemNode, el.mul(LEAD_IN_RATIO, el.max(0, ...after)));
  };
  const speech = voices.map((voice, age) =>
    el.mul(
      el.geq(voice, VOICE.possible),
      el.max(leadsInto(sure, age), ...sure.slice(age, age + PASSAGE.nearRows + 1)),
    ),
  );
  const sinceSpeech = distances([...speech].reverse()).reverse();
  return distances(speech).map((untilSpeech, age) =>
    el.max(
      el.mul(el.leq(untilSpeech, 1), leadsInto(speech, age)),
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
  const powers = lastSteps(GATE_ROWS, dbToPower(inputs.one('loudness')));
  // A row that the detector did not hear counts for nothing, even between two that it did.
  const heard = lastSteps(LATEST_ROWS, isHeard(voice));
  const found = inPassage(lastSteps(GATE_ROWS, el.max(voice, 0)), powers)
    .slice(0, LATEST_ROWS)
    .map((row, age) => el.mul(row, heard[age] as ElemNode));
  const speech = found.map((row, age) => el.ge(el.add(row, marks[age] as ElemNode), 0));
  const speechPowers = speech.map((row, age) => el.mul(row, powers[age] as ElemNode));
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
