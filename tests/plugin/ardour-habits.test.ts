import { expect, test } from 'vitest';
import { useArdour } from './support/ardour.ts';
import { expectLoudness } from './support/fixtures.ts';

const { position, reading } = useArdour('habits.lua');

test('Ardour resets the measurement through the Reset parameter', () => {
  expect(reading('loud', 'Integrated')).toBeGreaterThan(-15);
  expectLoudness(reading('reset', 'Integrated'), -23);
});

test('Ardour loads a preset: it shows the settings, and the measurement and its pause are as they were', () => {
  expect([position('reset', 'Trim'), position('preset', 'Trim')]).toEqual([0.5, 0.75]);
  expect(position('preset', 'Pause')).toBe(1);
  expectLoudness(reading('preset', 'Integrated'), -23);
});

test('switching the plugin off and on in Ardour is not a start', () => {
  expectLoudness(reading('switched', 'Integrated'), -23);
});

test('a session that was saved with Reset on opens with its measurement', () => {
  expect(position('reopened', 'Reset')).toBe(1);
  expectLoudness(reading('reopened', 'Integrated'), -23);
});
