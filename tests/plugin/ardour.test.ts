import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LAYOUTS, ROLE_WEIGHTS } from '../../dsp/model/channels.ts';
import { filesIn, useArdour } from './support/ardour.ts';
import { expectLoudness, forThisTest } from './support/fixtures.ts';
import { Host } from './support/host.ts';

const { home, position, reading } = useArdour('session.lua');

test.each(['Momentary', 'Short-term', 'Integrated'])(
  'Ardour reads %s of a known tone from the VST3',
  (name) => {
    expectLoudness(reading('playing', name), -23);
  },
);

test.each(['Mono', '5.0', '5.1', '7.1', '7.1.4'])('Ardour weighs each channel of Needlework %s', (name) => {
  const weights = LAYOUTS[name.toLowerCase()].reduce((sum, role) => sum + ROLE_WEIGHTS[role], 0);
  expectLoudness(reading(name, 'Momentary'), -23 + 10 * Math.log10(weights / 2));
});

test('Ardour has the measurement back after the session is opened again', () => {
  expect(position('reopened', 'Pause')).toBe(1);
  expectLoudness(reading('reopened', 'Integrated'), -23);
});

test('the LV2 measured the tone too, and Ardour saved that', async () => {
  const state = filesIn(join(home, 'session')).find((file) => file.endsWith('state.ttl'));
  // JUCE's own kind of Base64: the size, a dot, then six bits a character, lowest first.
  const [, size, text] = /"(\d+)\.([\w.+]+)"/.exec(readFileSync(state, 'utf8'));
  const alphabet = '.ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+';
  const sextet = (index) => Math.max(0, alphabet.indexOf(text[index]));
  const bytes = Uint8Array.from({ length: Number(size) }, (_, index) => {
    const first = Math.floor((8 * index) / 6);
    return (sextet(first) | (sextet(first + 1) << 6)) >> ((8 * index) % 6);
  });
  const plugin = await forThisTest(new Host()).create();
  await plugin.load(bytes);
  expectLoudness((await plugin.readings()).integrated, -23);
});
