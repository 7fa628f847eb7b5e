import { el } from '@elemaudio/core';
import { expect, test } from 'vitest';
import { compileRacks } from '../../dsp/compiler/compile-racks.ts';
import { defineGraph } from '../../dsp/graphs/ports.ts';

const graph = defineGraph('Difference', 'scalar', (inputs) => ({
  outputs: { out: el.sub(inputs.one('a'), inputs.one('b')) },
}));
const bus = { name: 'Bus', ports: { x: 0, y: 0, wide: 3, each: 'channel' } };
const WIRED = { a: 'bus.x', b: 'bus.y' };

const compiled = (inputs, outlets = []) =>
  compileRacks(
    [
      {
        name: 'Example',
        stepsPerSecond: 10,
        takes: { bus },
        units: { first: { graph, inputs }, second: { graph, inputs: { a: 'first.out', b: 'bus.x' } } },
      },
    ],
    outlets,
  );

test('inputs are wired by name, in whatever order they are written', () => {
  expect(compiled({ b: 'bus.y', a: 'bus.x' })).toBe(compiled(WIRED));
  expect(compiled(WIRED)).toMatch(/wire\(in\.a, bus\.x\);\s+wire\(in\.b, bus\.y\);/);
});

test.each([
  [{ a: 'bus.x' }, 'input "b" is not wired'],
  [{ ...WIRED, c: 'bus.x' }, 'its graph has no input "c"'],
  [{ ...WIRED, a: 'bus.z' }, 'there is no "bus.z" before it'],
  [{ ...WIRED, a: 'second.out' }, 'there is no "second.out" before it'],
  [{ ...WIRED, a: 'bus.wide' }, '"bus.wide" has the wrong width'],
  [{ ...WIRED, a: 'bus.each' }, '"bus.each" has the wrong width'],
])('a wire that does not fit is a build error: %j', (inputs, cause) => {
  expect(() => compiled(inputs)).toThrow(`unit "first": ${cause}`);
});

test.each([
  ['third.out', 0, 'no rack has "third.out"'],
  ['first.in', 0, 'there is no "first.in" of its width'],
  ['first.out', 'channel', 'there is no "first.out" of its width'],
])('so is a reading of %s with width %s', (port, width, cause) => {
  expect(() => compiled(WIRED, [{ struct: 'Frame', member: 'level', port, width }])).toThrow(cause);
});
