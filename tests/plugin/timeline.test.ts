import { expect, test } from 'vitest';
import { join, tone, tones } from '../support/signals.ts';
import { Editor, hostWithScript } from './support/editor.ts';
import { forThisTest, useDesktop } from './support/fixtures.ts';
import { Host } from './support/host.ts';

const desktop = useDesktop();
const RATE = 48_000;
const HOUR = 3600;

async function playAt(plugin, seconds, samples, options) {
  await plugin.transport(true, Math.round(seconds * RATE));
  const { allocations } = await plugin.process([samples, samples], options);
  expect(allocations).toBe(0);
}

/** A host prepares before it plays, and these tests play far faster than one does. */
async function withOverwrite(host) {
  const plugin = await host.create();
  await plugin.type('Overwrite on replay', 'On');
  await plugin.prepare();
  return plugin;
}

/** The figures come from another thread, and reach the host with a later block. */
const expectReadings = (plugin, integrated, truePeak) =>
  expect
    .poll(
      async () => {
        await plugin.transport(false);
        await plugin.process([new Float32Array(512), new Float32Array(512)]);
        return plugin.readings();
      },
      { timeout: 20_000 },
    )
    .toMatchObject({ integrated: expect.closeTo(integrated, 1), truePeak: expect.closeTo(truePeak, 1) });

test('with no editor, the host reads the latest pass, also in a reopened project', async () => {
  const host = forThisTest(new Host());
  const plugin = await withOverwrite(host);
  await playAt(plugin, HOUR, tones(RATE, [10, -23], [10, -13], [10, -23]));
  // The loud 10 s make up 100 of the 297 blocks.
  await expectReadings(plugin, -23 + 10 * Math.log10((197 + 10 * 100) / 297), -13);

  const reopened = await host.create();
  await reopened.load(await plugin.save(), 'Project');
  await reopened.prepare();
  await playAt(reopened, HOUR + 9.5, tone(RATE, 11, -23));
  await expectReadings(reopened, -23, -23);
});

test('an offline bounce overwrites', async () => {
  const plugin = await withOverwrite(forThisTest(new Host()));
  await playAt(plugin, 0, tone(RATE, 10, -9));
  await plugin.prepare({ offline: true });
  const bounce = tone(RATE, 10, -23);
  await plugin.transport(true, 0);
  await plugin.process([bounce, bounce]);
  await expectReadings(plugin, -23, -23);
});

test('a loop that the host wraps inside a block stays within its ends', async () => {
  const plugin = await withOverwrite(forThisTest(new Host()));
  await playAt(plugin, 0, tone(RATE, 6, -23));
  // Its loud start is in a slot that is never played whole, so it can be stored only in a wrong place.
  const lap = tones(RATE, [0.05, -3], [1.945, -23]);
  await plugin.transport(true, 2 * RATE);
  await plugin.ask('loop', 2 * RATE, 2 * RATE + lap.length);
  const laps = join(lap, lap, lap, lap);
  await plugin.process([laps, laps], { blocks: [4096] });
  await playAt(plugin, 8, tone(RATE, 0.5, -20));
  await expectReadings(plugin, -23 + 10 * Math.log10((57 + 2 * 10 ** 0.3) / 59), -20);
});

test('the editor gives places in the host’s timecode', async () => {
  const plugin = await withOverwrite(forThisTest(hostWithScript(desktop())));
  await plugin.transport(true, 0);
  // 29.97 drop-frame from 01:00:00;00, which is 107 892 frames of 80 subframes.
  await plugin.ask('timecode', 30, 3, 107_892 * 80);
  const samples = tones(RATE, [20, -23], [0.01, -3], [1, -23]);
  await plugin.process([samples, samples]);
  const editor = await Editor.open(plugin, desktop());
  // 20 s are 599.4 frames.
  await editor.until('place of the peak', ({ controls }) => controls['Show True peak at 01:00:19;29']);
});
