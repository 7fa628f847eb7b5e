import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_DOCUMENTS_BYTES } from '../../dsp/model/protocol.ts';
import { DEFAULT_SETTINGS } from '../../dsp/model/settings.ts';
import { restlessNoise } from '../support/signals.ts';
import { until } from './support/desktop.ts';
import { expectLoudness, forThisTest, stereoTone } from './support/fixtures.ts';
import { Host } from './support/host.ts';
import { bodyOf, decode, encode, encodeVersion1, ownBytes, seal } from './support/state.ts';

const newHost = () => forThisTest(new Host());
const stateOf = async (plugin) => decode(await plugin.save());

/** Has measured a tone at −20 dBFS through this trim. */
async function measured(host, trimDb) {
  const plugin = await host.create();
  await plugin.type('Trim', `${trimDb}`);
  await plugin.process(stereoTone(2, -20));
  return plugin;
}

test('a reloaded project goes on exactly as an unbroken run', async () => {
  const audio = [restlessNoise(48000, 24, 1), restlessNoise(48000, 24, 2)];
  const part = (from, to) => audio.map((channel) => channel.subarray(from, to));
  const cut = 500_123;
  const unbroken = await newHost().create();
  await unbroken.type('Trim', '-3.5');
  await unbroken.process(part(0, cut));

  const reloaded = await newHost().create();
  await reloaded.load(await unbroken.save());
  expect((await reloaded.parameter('Trim')).text).toBe('-3.5');

  for (const plugin of [unbroken, reloaded]) await plugin.process(part(cut), { blocks: [4096] });
  expect((await unbroken.readings()).integrated).toBeGreaterThan(-40);
  expect(await reloaded.readings()).toEqual(await unbroken.readings());
});

test('a state loaded before the host sets another format is kept', async () => {
  const host = newHost();
  const plugin = await host.create();
  await plugin.load(await (await measured(host, 2)).save());
  await plugin.prepare({ sampleRate: 96000, layout: '5.1' });
  await plugin.process(new Array(6).fill(new Float32Array(0)));
  expectLoudness((await plugin.readings()).integrated, -18);
});

test('every part of a state comes back, and its log starts again', async () => {
  const host = newHost();
  const plugin = await measured(host, 0);
  const state = {
    ...(await stateOf(plugin)),
    settings: { ...DEFAULT_SETTINGS, aAttackMs: 250 / 3, scale: 1 },
    bypassed: true,
    width: 1234,
    height: 567,
    documents: { notes: 'Caf\u00e9 \u{1f399}', big: 'x'.repeat(MAX_DOCUMENTS_BYTES - 100) },
    logFolder: host.home,
  };
  await plugin.load(encode(state));
  await plugin.process(stereoTone(1, -20));
  expect({ ...(await stateOf(plugin)), measurement: state.measurement }).toEqual(state);
  await until('a log', () => readdirSync(host.home).some((name) => /needlework/i.test(name)));
});

test('a state saved by version 0.1 loads', async () => {
  const plugin = await newHost().create();
  await plugin.load(readFileSync(join(import.meta.dirname, '../samples/plugin-state-1.bin')));
  expectLoudness((await plugin.readings()).integrated, -18);
  expect(await stateOf(plugin)).toMatchObject({
    settings: { trimDb: 2 },
    width: 800,
    documents: { note: 'kept' },
  });
});

test('a setting that a state lacks goes to its default', async () => {
  const plugin = await measured(newHost(), 5);
  await plugin.load(encode({ ...(await stateOf(plugin)), settings: { scale: 1 } }));
  expect((await stateOf(plugin)).settings).toEqual({ ...DEFAULT_SETTINGS, scale: 1 });
});

test('a state with any one fault changes nothing', async () => {
  const host = newHost();
  const other = await stateOf(await measured(host, 5));
  const plugin = await measured(host, -5);
  const before = await plugin.save();
  const badChoices = [{ ladderSegments: 3 }, { ladder: 0.5 }];
  for (const fault of badChoices) {
    await plugin.load(encodeVersion1({ ...other, settings: { ...other.settings, ...fault } }));
    expect((await plugin.save()).equals(before), Object.keys(fault)[0]).toBe(true);
  }
  for (const fault of [
    { settings: { ...other.settings, vuReferenceDbfs: Number.NaN } },
    { width: 10 },
    { height: 100_000 },
    { documents: { big: 'x'.repeat(MAX_DOCUMENTS_BYTES) } },
  ]) {
    await plugin.load(encode({ ...other, ...fault }));
    expect((await plugin.save()).equals(before), Object.keys(fault)[0]).toBe(true);
  }
});

test.each([
  ['a newer format', (state) => seal(bodyOf(encode(state)), 3)],
  ['an unknown choice', (state) => encode({ ...state, settings: { ...state.settings, preset: 'future' } })],
  ['an unknown setting', (state) => encode({ ...state, settings: { ...state.settings, future: 1 } })],
  [
    'an unreadable measurement',
    (state) => encode({ ...state, measurement: state.measurement.subarray(0, 50) }),
  ],
])('a state with %s is not applied, and is saved again unchanged', async (_, spoil) => {
  const host = newHost();
  const state = spoil(await stateOf(await measured(host, 5)));
  const plugin = await measured(host, -5);
  await plugin.load(state);
  await plugin.process(stereoTone(1, -20));
  expectLoudness((await plugin.readings()).integrated, -25);
  expect(ownBytes(await plugin.save()).equals(state)).toBe(true);
});

test('fuzz: a cut, random or corrupted state changes nothing', async () => {
  const host = newHost();
  const good = ownBytes(await (await measured(host, 5)).save());
  const plugin = await measured(host, -5);
  const before = await plugin.save();
  const place = fc.nat(good.length - 1);
  const bad = fc.oneof(
    place.map((length) => good.subarray(0, length)),
    fc.nat(20).map((length) => good.subarray(0, length)),
    fc.uint8Array({ maxLength: 200 }),
    fc
      .tuple(place, fc.integer({ min: 1, max: 255 }))
      .map(([at, flip]) => good.map((byte, index) => (index === at ? byte ^ flip : byte))),
  );
  const property = fc.asyncProperty(bad, async (state) => {
    await plugin.load(state);
    return (await plugin.save()).equals(before);
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test('fuzz: a corrupted state with a valid checksum is applied whole or not at all', async () => {
  const host = newHost();
  const good = await (await measured(host, 5)).save();
  const plugin = await measured(host, -5);
  const before = await plugin.save();
  const { length } = bodyOf(good);
  const { measurement } = decode(good);
  const measurementAt = bodyOf(good).indexOf(measurement);
  const parsedHere = fc
    .nat(length - measurement.length - 1)
    .map((at) => (at < measurementAt ? at : at + measurement.length));
  const changes = fc.array(fc.tuple(parsedHere, fc.nat(255)), { minLength: 1, maxLength: 3 });
  const outcomes = new Set();

  const property = fc.asyncProperty(changes, fc.option(parsedHere, { freq: 2 }), async (edits, cut) => {
    const body = Buffer.from(bodyOf(good).subarray(0, cut ?? length));
    for (const [at, byte] of edits) body[at] = byte;
    const state = seal(body);
    await plugin.load(before);
    await plugin.load(state);
    const applied = (await plugin.readings()).integrated > -20;
    const saved = await plugin.save();
    if (applied) expect(decode(saved).settings).toEqual({ ...DEFAULT_SETTINGS, ...decode(state).settings });
    else expect((await plugin.parameter('Trim')).text).toBe('-5.0');
    outcomes.add(applied);
  });
  await fc.assert(property, { seed: 2, numRuns: 400 });
  expect(outcomes.size).toBe(2);
});
