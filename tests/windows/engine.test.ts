import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { loadAddon } from '../../dsp/node/addon.ts';
import { scratchFolder } from '../support/engine.ts';
import { useWine } from './wine.ts';

const { check } = useWine();

test.each(loadAddon().instructionSets())('on %s the audio thread never allocates', async (name) => {
  const env = { NEEDLEWORK_SIMD: name };
  expect(await check(['instruction-set'], env)).toBe(name);
  const { inSetUp, onAudioThread } = await check(['allocation'], env);
  expect(inSetUp).toBeGreaterThan(0);
  expect(onAudioThread).toBe(0);
});

test('a reader and a writer thread work beside the audio, and reading changes nothing', async () => {
  const { alone, read } = await check(['threads', scratchFolder()]);
  expect(alone.seconds).toBe(15);
  expect({ ...read, vu: null }).toEqual({ ...alone, vu: null });
});

test('damaged states and logs never half-apply', async () => {
  const results = await check(['fuzz', scratchFolder(), resolve('tests/samples/on-air-log-v1.csv')]);
  for (const { refused, halfApplied } of Object.values(results)) {
    expect(refused).toBeGreaterThan(10);
    expect(halfApplied).toBe(0);
  }
});

test('a name that is taken is not created again, and a path that is not UTF-8 is refused in words', async () => {
  expect(await check(['paths', scratchFolder()])).toEqual({
    createdTwice: false,
    keptBytes: 5,
    resume: expect.stringMatching(/^The log cannot be read/),
    rebuilt: 0,
  });
});
