import { expect, test } from 'vitest';
import { useArdour } from './support/ardour.ts';

const { position } = useArdour('habits.lua');

test('Ardour loads a preset, and shows its settings', () => {
  expect(position('quiet', 'Trim')).toBe(0.5);
  expect(position('preset', 'Trim')).toBe(0.75);
});
