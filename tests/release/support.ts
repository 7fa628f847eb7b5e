import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { COMMAND, tones, workspace } from '../cli/fixtures.ts';

/** Follows the command, so that `NEEDLEWORK_COMMAND` tries these tests on the released build itself. */
export const inDist = (path) => join(dirname(COMMAND), '..', path);

/** New names may follow the released ones, and nothing else may change. */
export const expectBeginning = (names, released, where = 'names') =>
  expect(names.slice(0, released.length), where).toEqual(released);

export const expectColumns = (csv, released) =>
  expectBeginning(
    csv
      .split('\n')
      .find((line) => !line.startsWith('#'))
      .split(','),
    released.split(','),
  );

export function expectShape(value, shape, where = 'result') {
  if (typeof shape === 'string') {
    expect(value, where).toBeTypeOf(shape);
  } else if (Array.isArray(shape)) {
    expect(value, where).toBeInstanceOf(Array);
    expectShape(value.at(-1), shape[0], `${where}[]`);
  } else {
    expect(Object.keys(value), where).toEqual(expect.arrayContaining(Object.keys(shape)));
    for (const key of Object.keys(shape)) expectShape(value[key], shape[key], `${where}.${key}`);
  }
}

/** With two files: one that meets R 128, and one that gives every key a value under Spotify's preset. */
export function releaseWorkspace() {
  const space = workspace();
  space.encode('good.wav', ...tones([-23, -23], 4));
  // Nine channels have no usual layout, which gives a note.
  space.encode('loud.wav', ...tones(Array(9).fill(-0.1), 4));
  return space;
}
