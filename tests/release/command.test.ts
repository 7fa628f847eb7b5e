import { describe, expect, test } from 'vitest';
import { tones } from '../cli/fixtures.ts';
import * as released from './released.ts';
import { expectBeginning, expectColumns, expectShape, releaseWorkspace } from './support.ts';

const { run, measure, read, write, encode } = releaseWorkspace();

test.each(Object.entries(released.FLAGS))('needlework %s has its released flags', (command, flags) => {
  const { status, stdout } = run([command, '--help']);
  expect(status).toBe(0);
  expect(stdout).toContain(`Usage: needlework ${command}`);
  const listed = [...stdout.matchAll(/^ {2}(--[\w-]+)( <)?/gm)].map(
    ([, flag, value]) => flag + (value ? ' <>' : ''),
  );
  expect(listed).toEqual(expect.arrayContaining(flags));
});

test.each([
  [0, '--version'],
  [0, '-V'],
  [0, '-h'],
  [0, 'help measure'],
  [0, 'measure --check good.wav'],
  [0, 'measure loud.wav'],
  [1, 'measure --check loud.wav'],
  [2, 'measure --check loud.wav absent.wav'],
  [2, 'measure --no-such-flag good.wav'],
  [2, 'fader absent.csv --elements 0'],
  [2, 'no-such-command'],
])('the exit status is %i for needlework %s', (status, words) => {
  expect(run(words.split(' ')).status).toBe(status);
});

describe('measure', () => {
  test('keeps its JSON keys and the columns of its log and trace', () => {
    const { result } = measure(['loud.wav', '--preset', 'spotify', '--log', 'log.csv']);
    expectShape(result, released.ofFile(released.MEASUREMENT));
    expectColumns(read('log.csv'), released.COLUMNS.log);
    expectColumns(run(['measure', 'good.wav', '--trace', '-']).stdout, released.COLUMNS.trace);
  });

  test('keeps those that its flags add', () => {
    const flags = ['--alarms', '--quasi-peak', '--ladder', '--ballistics', '300 FIR'];
    const { result } = measure(['loud.wav', '--preset', 'spotify', ...flags]);
    expectShape(result, released.ofFile(released.FULL_MEASUREMENT));
    expectColumns(run(['measure', 'good.wav', '--trace', '-', ...flags]).stdout, released.COLUMNS.fullTrace);
  });

  test('keeps the names of the alarms and verdicts', () => {
    encode('alarming.wav', ...tones([-0.1, -0.1], 4), '-af', 'apad=pad_dur=3');
    const { results } = measure(['alarming.wav', 'good.wav', '--alarms', '--preset=r128-s1', '--silence=1']);
    expect(results[0].alarms.map(({ kind }) => kind).sort()).toEqual(released.ALARM_KINDS.toSorted());
    expect(results.map(({ verdict }) => verdict)).toEqual(['fail', 'pass']);
  });

  test('offers the released presets', () => {
    const { stderr } = run(['measure', '--preset', '?', 'good.wav']);
    expect(stderr.split(/[\s,.]+/)).toEqual(expect.arrayContaining(released.PRESETS));
  });
});

test('fader reads its columns, and keeps its JSON keys and its table', () => {
  write('fader.csv', `${released.COLUMNS.fader}\n0,0\n2,-3\n4,0\n`);
  const words = ['fader', 'fader.csv', '--elements', '0,2', '--audio', 'good.wav'];
  expectShape(JSON.parse(run([...words, '--json']).stdout), released.FADER_RESULT);
  const [headings] = run(words).stdout.split('\n');
  expectBeginning(headings.split(/ {2,}/), released.COLUMNS.faderTable.split(','));
});
