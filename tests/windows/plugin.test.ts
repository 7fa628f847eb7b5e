import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadAddon } from '../../dsp/node/addon.ts';
import { until } from '../plugin/support/desktop.ts';
import { expectLoudness, forThisTest, stereo, stereoTone } from '../plugin/support/fixtures.ts';
import { bytesOf, Host } from '../plugin/support/host.ts';
import { decode, encode } from '../plugin/support/state.ts';
import { cardsIn, deflectionReader, litShare } from '../plugin/support/strip.ts';
import { expectNear, openSession, scratchFolder } from '../support/engine.ts';
import { gain, join as joined, randomBits, tone, tones } from '../support/signals.ts';
import { atLoudness, spoken, trimmed } from '../support/speech.ts';
import { useWine } from './wine.ts';

const RATE = 48_000;
const windows = useWine();
const linux = { host: () => forThisTest(new Host()) };
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 100 });

/** Some figures come from another thread, and reach the host with a later block. */
const afterABlock = (plugin, name) => async () => {
  await plugin.transport(false);
  await plugin.process(stereo(new Float32Array(512)));
  return -70 + 90 * (await plugin.parameter(name)).position;
};

describe.each(loadAddon().instructionSets())('on %s', (name) => {
  const create = (setup) => windows.host({ NEEDLEWORK_SIMD: name }).create(setup);

  test('Tech 3341 reads right: the gates of case 4, and the true peak of case 16', async () => {
    const plugin = await create();
    await plugin.process(stereo(tones(RATE, [10, -72], [10, -36], [60, -23], [10, -36], [10, -72])));
    expectLoudness((await plugin.readings()).integrated, -23);
    const faded = (index) => Math.min(1, index / 480, (RATE - index) / 480);
    const between = (_, index) => 0.5 * faded(index) * Math.sin((Math.PI * (index + 0.5)) / 2);
    await plugin.process(stereo(Float32Array.from({ length: RATE }, between)));
    expectNear((await plugin.readings()).truePeak, -6, 0.2);
  });

  test('dialogue is read apart from a louder tone', async () => {
    const plugin = await create();
    await plugin.automate('Dialogue', 1);
    const [speech, pause] = [atLoudness(-27, trimmed(spoken(RATE))), new Float32Array(3 * RATE)];
    await plugin.process(stereo(joined(pause, speech, pause, tone(RATE, 10, -15), pause)));
    expectNear(await afterABlock(plugin, 'Dialogue loudness')(), -27, 0.25);
  });
});

test.each([32, 64])('%i-bit audio passes bit for bit', async (bits) => {
  const plugin = await windows.host().create({ layout: '5.1', bits, announcedFrames: 256 });
  const audio = randomBits(bits, 6, 30_000);
  for (const inPlace of [true, false]) {
    const { output } = await plugin.process(audio, { blocks: [256, 0, 1, 37, 9000], inPlace });
    expect(output.equals(bytesOf(audio))).toBe(true);
  }
});

test('a mended passage overwrites its place', async () => {
  const plugin = await windows.host().create();
  await plugin.automate('Overwrite on replay', 1);
  await plugin.transport(true, 3600 * RATE);
  await plugin.process(stereo(tones(RATE, [10, -23], [10, -13], [10, -23])));
  await eventually(afterABlock(plugin, 'True peak')).toBeCloseTo(-13, 1);
  await plugin.transport(true, 3609.5 * RATE);
  await plugin.process(stereoTone(11, -23));
  for (const name of ['Integrated', 'True peak'])
    await eventually(afterABlock(plugin, name)).toBeCloseTo(-23, 1);
});

test('two instances log side by side in a folder with a name that is not ASCII', async () => {
  const logFolder = join(scratchFolder(), 'Sändning 放送');
  mkdirSync(logFolder);
  const host = windows.host();
  const plugins = [await host.create(), await host.create()];
  for (const plugin of plugins)
    await plugin.load(encode({ ...decode(await plugin.save()), logFolder }), 'Project');
  for (const [index, plugin] of plugins.entries()) await plugin.process(stereoTone(5, -20 - 10 * index));

  const resumed = () =>
    readdirSync(logFolder)
      .filter((name) => name.endsWith('.csv') && readFileSync(join(logFolder, name), 'utf8').includes('\n5,'))
      .map((name) => {
        const session = openSession();
        session.resumeFromLog(join(logFolder, name));
        return session.figures().integrated;
      })
      .sort((a, b) => a - b);
  await eventually(resumed).toEqual([expect.closeTo(-30, 1), expect.closeTo(-20, 1)]);
});

test.each([
  ['Linux to Windows', linux, windows],
  ['Windows to Linux', windows, linux],
])('a project goes from %s, and measures on', async (_, from, to) => {
  const [first, second] = [await from.host().create(), await to.host().create()];
  await first.type('Trim', '3');
  await first.type('Delivery preset', 'OP-59');
  await first.process(stereoTone(10, -23));
  await second.load(await first.save(), 'Project');
  await second.process(stereoTone(10, -29));
  expect((await second.parameter('Delivery preset')).text).toBe('OP-59');
  expectLoudness((await second.readings()).integrated, 10 * Math.log10((10 ** -2 + 10 ** -2.6) / 2));
});

test('its parameters are those of the Linux build', async () => {
  const [own, other] = [await windows.host().create(), await linux.host().create()];
  const rounded = ({ initial, position, ...rest }) => ({ ...rest, initial: initial.toFixed(6) });
  expect((await own.parameters()).map(rounded)).toEqual((await other.parameters()).map(rounded));
});

test('the plugin unloads while the host runs on', async () => {
  const host = windows.host();
  await (await host.create()).process(stereoTone(1, -23));
  expect(await host.ask('unload')).toBeNull();
});

test('the strip is its editor, and shows known tones on its needles and bars', async () => {
  const plugin = await windows.host().create();
  await plugin.open();
  await plugin.resize(640, 400);
  const look = () => windows.desktop().screen.picture({ x: 0, y: 0, width: 640, height: 400 });
  await until('the strip', () => cardsIn(look()).filter(({ width }) => width > 200).length === 2);
  const needles = deflectionReader(look());
  const audio = [tone(RATE, 4, -18), tone(RATE, 4, -28)];
  await plugin.process(audio);
  await plugin.play(audio);
  await eventually(() => needles(look())).toEqual([expect.closeTo(1, 2), expect.closeTo(gain(-10), 2)]);
  // The +9 scale runs from −41 to −14 LUFS.
  for (const foot of ['accent-deep', 'pale-deep'])
    expectNear(
      -41 + 27 * litShare(look(), foot, false),
      10 * Math.log10((10 ** -1.8 + 10 ** -2.8) / 2),
      0.15,
    );
  await plugin.stop();
  await plugin.close();
});
