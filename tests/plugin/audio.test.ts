import { describe, expect, test } from 'vitest';
import { LAYOUTS, ROLE_WEIGHTS } from '../../dsp/model/channels.ts';
import { join, random, randomBits, restlessNoise, silence, tone, tones } from '../support/signals.ts';
import { expectLoudness, forThisTest, stereo, stereoTone } from './support/fixtures.ts';
import { bytesOf, Host } from './support/host.ts';

const RATE = 48000;
const newHost = () => forThisTest(new Host());

describe.each([32, 64])('%i-bit audio', (bits) => {
  test.each(Object.keys(LAYOUTS))('passes bit for bit in %s, with no allocation', async (layout) => {
    const plugin = await newHost().create({ layout, bits, announcedFrames: 256 });
    await plugin.type('Trim', '12');
    const audio = randomBits(bits, LAYOUTS[layout].length, 30_000);
    // Empty blocks, and blocks far longer than announced.
    const blocks = [256, 0, 1, 37, 9000];

    for (const bypass of [0, 1])
      for (const inPlace of [true, false]) {
        await plugin.automate('Bypass', bypass);
        const { output, allocations } = await plugin.process(audio, { blocks, inPlace });
        expect(output.equals(bytesOf(audio))).toBe(true);
        expect(allocations).toBe(0);
      }
  });

  test('is measured, with the editor closed and the transport stopped', async () => {
    const plugin = await newHost().create({ bits });
    const audio = stereoTone(4, -23);
    await plugin.process(bits === 32 ? audio : audio.map((channel) => Float64Array.from(channel)));
    for (const reading of Object.values(await plugin.readings())) expectLoudness(reading, -23);
  });
});

test('automating every setting allocates nothing', async () => {
  const plugin = await newHost().create();
  const settings = (await plugin.parameters()).filter(({ readOnly }) => !readOnly);
  const next = random(5);
  for (let round = 0; round < 10; round++) {
    for (const { id } of settings) await plugin.ask('automate', id, next());
    await plugin.transport(round % 2 === 0);
    expect((await plugin.process(stereoTone(0.2, -20))).allocations).toBe(0);
  }
});

test.each(Object.entries(LAYOUTS))('each channel of %s has the weight of its role', async (layout, roles) => {
  const host = newHost();
  for (const [sounding, role] of roles.entries()) {
    const plugin = await host.create({ layout });
    await plugin.process(
      roles.map((_, channel) => (channel === sounding ? tone(RATE, 1, -20) : silence(RATE, 1))),
    );
    // BS.1770: a full-scale 1 kHz sine in one channel reads −3.01 LUFS. The parameter stops at −70.
    const lufs = Math.max(-70, -23.01 + 10 * Math.log10(ROLE_WEIGHTS[role]));
    expectLoudness((await plugin.readings()).integrated, lufs);
  }
});

test('a layout with no loudness weights is refused', async () => {
  const plugin = await newHost().create();
  expect(await plugin.prepare({ layout: 'ambisonic' })).toBe(false);
});

test('audio at an unsupported rate passes, and gives no reading', async () => {
  const plugin = await newHost().create({ sampleRate: 768_000 });
  const audio = stereoTone(1, -20, 768_000);
  expect((await plugin.process(audio)).output.equals(bytesOf(audio))).toBe(true);
  expect((await plugin.parameter('Integrated')).text).toBe('-inf');
});

test('measuring goes on in bypass, and over blocks longer than announced', async () => {
  const plugin = await newHost().create({ announcedFrames: 64 });
  await plugin.automate('Bypass', 1);
  await plugin.process(stereoTone(4, -18), { blocks: [0, 50_000] });
  expectLoudness((await plugin.readings()).integrated, -18);
});

test('NaN and infinity are measured as silence', async () => {
  const plugin = await newHost().create();
  const faults = Float32Array.of(Number.NaN, Infinity, -Infinity, ...new Array(45).fill(0));
  await plugin.process(stereo(join(tone(RATE, 2, -23), faults, tone(RATE, 2, -23))));
  const { integrated, shortTerm } = await plugin.readings();
  expectLoudness(integrated, -23);
  expectLoudness(shortTerm, -23);
});

test('an offline bounce reads the same as real time', async () => {
  const host = newHost();
  const audio = [restlessNoise(RATE, 30, 1), restlessNoise(RATE, 30, 2)];
  const [live, bounce] = [await host.create(), await host.create({ offline: true, announcedFrames: 8192 })];
  await live.process(audio, { blocks: [480] });
  await bounce.process(audio, { blocks: [4800] });
  expect((await live.readings()).integrated).toBeGreaterThan(-40);
  expect(await bounce.readings()).toEqual(await live.readings());
});

test('a change of rate and block size, and a deactivation, keep the measurement', async () => {
  const plugin = await newHost().create();
  // Tech 3341 case 5, a part in each format.
  await plugin.process(stereoTone(20, -26));
  await plugin.prepare({ sampleRate: 96000, announcedFrames: 64 });
  await plugin.process(stereoTone(20.1, -20, 96000), { blocks: [64] });
  await plugin.prepare({ sampleRate: 44100 });
  await plugin.process(stereoTone(10, -26, 44100));
  await plugin.prepare({ sampleRate: 44100 });
  await plugin.process(stereoTone(10, -26, 44100));
  expectLoudness((await plugin.readings()).integrated, -23);
});

test('following the transport measures only while it rolls, and can reset as it starts', async () => {
  const plugin = await newHost().create();
  const roll = async (rolling, dbfs) => {
    await plugin.transport(rolling);
    await plugin.process(stereo(tones(RATE, [1, -200], [20, dbfs], [1, -200])));
    return (await plugin.readings()).integrated;
  };
  await plugin.type('Follow transport', 'On');
  expectLoudness(await roll(true, -30), -30);
  expectLoudness(await roll(false, -10), -30);
  await plugin.type('Reset on start', 'On');
  expectLoudness(await roll(true, -36), -36);
});

test('64 instances stay independent', async () => {
  const host = newHost();
  const plugins = [];
  for (let index = 0; index < 64; index++) plugins.push(await host.create());
  for (const [index, plugin] of plugins.entries()) await plugin.type('Trim', `${index % 4}`);
  for (let turn = 0; turn < 2; turn++)
    for (const [index, plugin] of plugins.entries())
      await plugin.process(stereoTone(0.5, -60 + index * 0.75));
  for (const [index, plugin] of plugins.entries())
    expectLoudness((await plugin.readings()).integrated, -60 + index * 0.75 + (index % 4));
});
