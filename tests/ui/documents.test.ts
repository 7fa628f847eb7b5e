import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAX_DOCUMENTS_BYTES } from '../../dsp/model/protocol.ts';
import { QUALITIES } from '../../dsp/model/qualities.ts';
import {
  MAX_ROUNDS,
  parseRounds,
  pickedRound,
  ratedRound,
  roundsCsv,
  roundsText,
} from '../../ui/blind/results.ts';
import { chanceOfSplit, describeChance, tallies } from '../../ui/blind/tally.ts';
import { parseLayout } from '../../ui/logic/layout.ts';

const sample = (name) => readFileSync(new URL(`../samples/${name}`, import.meta.url), 'utf8');
const all = (rating) => Object.fromEntries(QUALITIES.map(({ key }) => [key, rating]));

describe('blind results', () => {
  const rounds = parseRounds(sample('blind-1.json'));

  test('the saved sample of version 1 opens, and is tallied by pair', () => {
    const [latest, earlier] = tallies(rounds);
    expect(latest.contenders.map(({ label, wins }) => [label, wins])).toEqual([
      ['400 FIR', 1],
      ['100/400 IIR', 0],
    ]);
    expect(earlier).toEqual({
      contenders: [
        { label: '250 IIR', wins: 3, meanRatings: [60, 60, 60, 60, 60, 70, 80, 70] },
        { label: '400 FIR', wins: 0, meanRatings: [70, 60, 50, 40, 50, 40, 30, 50] },
      ],
      ties: 1,
      chance: 2 / 8,
    });
  });

  test('the CSV has a row for each side of each round', () => {
    const lines = roundsCsv(rounds).trimEnd().split('\n');
    expect(lines).toHaveLength(11);
    expect(lines[0]).toBe(
      'round,clock,shownAs,ballistics,preferred,dynamics,highs,lows,feedback,tool,readability,easyOnTheEye,easeOfTask',
    );
    expect(lines[5]).toBe('3,2026-12-20T00:02:00.000Z,X,400 FIR,,,,,,,,,');
    expect(lines[8]).toBe('4,2026-12-20T00:04:00.000Z,Y,250 IIR,1,60,60,60,60,60,70,80,70');
  });

  test('a label from a tampered project cannot become a formula', () => {
    expect(roundsCsv([pickedRound({ x: '=1+1', y: 'b' }, 'x', 0)])).toContain(",'=1+1,");
  });

  test.each([
    ['cut short', sample('blind-1.json').slice(0, 200)],
    ['of a later version', sample('blind-1.json').replace('"version":1', '"version":2')],
    ['with a rating out of range', sample('blind-1.json').replace('80,70', '180,70')],
  ])('results %s are refused whole', (_, text) => expect(parseRounds(text)).toBeNull());

  test('a rated round counts for the higher mean', () => {
    const preferred = (x, y) => ratedRound({ x: 'a', y: 'b' }, { x: all(x), y: all(y) }, 0).preferred;
    expect([preferred(60, 50), preferred(40, 50), preferred(50, 50)]).toEqual(['x', 'y', null]);
  });

  test('the most rounds that are kept, at their longest, fit in a project', () => {
    const label = '3000 FIR/2999.9 IIR';
    const round = ratedRound({ x: label, y: label }, { x: all(100), y: all(100) }, 2e9);
    expect(roundsText(Array(MAX_ROUNDS).fill(round)).length).toBeLessThan(MAX_DOCUMENTS_BYTES * 0.75);
  });
});

describe('chance', () => {
  // Twice the tail of Pascal's triangle, over 2 to the number of rounds.
  test.each([
    [0, 0, 1],
    [1, 0, 1],
    [5, 5, 1],
    [6, 0, 2 / 64],
    [8, 2, (2 * (1 + 10 + 45)) / 1024],
    [1, 9, (2 * (1 + 10)) / 1024],
    [15, 5, (2 * (1 + 20 + 190 + 1140 + 4845 + 15504)) / 2 ** 20],
  ])('%d to %d', (wins, losses, chance) => expect(chanceOfSplit(wins, losses)).toBeCloseTo(chance, 12));

  test('a preference is claimed only under 5 %', () => {
    const sweep = (count) =>
      describeChance(tallies(Array(count).fill(pickedRound({ x: 'a', y: 'b' }, 'y', 0)))[0]);
    expect(sweep(5)).toMatch(/6\.3 % .* no evidence/);
    expect(sweep(6)).toMatch(/3\.1 % .* You prefer b\./);
  });
});

describe('layout', () => {
  const shown = { Needles: true, History: true, Bars: true, Peaks: false, Figures: true };
  const initial = { version: 2, view: 'meter', shown, historySeconds: 60, framesPerSecond: null };

  test('the saved sample of version 1 opens, with the peaks off', () => {
    expect(parseLayout(sample('layout-1.json'))).toEqual({
      ...initial,
      shown: { ...shown, Needles: false },
      historySeconds: null,
    });
    expect(parseLayout('{"version":1,"view":"vu"}').view).toBe('vu');
  });

  test('the saved sample of version 2 opens', () => {
    expect(parseLayout(sample('layout-2.json'))).toEqual({
      ...initial,
      shown: { ...shown, Needles: false, Peaks: true },
      historySeconds: 300,
      framesPerSecond: 30,
    });
  });

  test.each([
    null,
    '{',
    '[]',
    '{"version":3,"view":"vu"}',
    '{"version":1,"hidden":7,"historySeconds":-1}',
    '{"version":2,"shown":{"Peaks":"yes"},"framesPerSecond":0}',
  ])('%s gives the default', (text) => expect(parseLayout(text)).toEqual(initial));
});
