import { expect, test } from 'vitest';
import { gain, silence, tone } from '../support/signals.ts';
import { until } from './support/desktop.ts';
import { Editor, hostWithScript } from './support/editor.ts';
import { forThisTest, stereo, stereoTone, useDesktop } from './support/fixtures.ts';
import { processesWithHome } from './support/processes.ts';
import { decode, encode } from './support/state.ts';
import { buttonsIn, cardsIn, countOf, deflectionReader, litShare } from './support/strip.ts';

const desktop = useDesktop();
const stateOf = async (plugin) => decode(await plugin.save());
const lookAt = async (plugin) => desktop().screen.picture(await desktop().areaOf((await plugin.window()).id));
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 60 });
const within = (value, tolerance) => ({
  asymmetricMatch: (actual) => Math.abs(actual - value) <= tolerance,
  toString: () => `${value} ±${tolerance}`,
});

async function openStrip({ width = 640, height = 400, scale = 1, layout = 'stereo', settings = {} } = {}) {
  const plugin = await forThisTest(hostWithScript(desktop())).create({ layout });
  await plugin.load(encode({ ...(await stateOf(plugin)), settings, strip: { folded: true, width, height } }));
  await plugin.open(scale);
  await until('the strip', async () => cardsIn(await lookAt(plugin)).length > 0);
  return plugin;
}

/** Long enough before real time that short-term has settled too. */
async function play(plugin, channels) {
  await plugin.stop();
  await plugin.process(channels);
  await plugin.play(channels);
}

const clickAt = async (plugin, [x, y]) =>
  desktop().xdotool('mousemove', '--window', (await plugin.window()).id, x, y, 'click', 1);

/** While the needles rest. */
async function needleReader(plugin) {
  const read = deflectionReader(await lookAt(plugin));
  return async () => read(await lookAt(plugin));
}

/** On the +9 scale around −23 LUFS unless another foot and span are given. */
const barReader =
  (plugin, upright, footLufs = -41, spanLu = 27) =>
  async () => {
    const picture = await lookAt(plugin);
    return ['accent-deep', 'pale-deep'].map((foot) => footLufs + spanLu * litShare(picture, foot, upright));
  };

// A pixel of the smallest card is a degree, or 0.016 of 0 VU, and one of its bars is 0.2 LU.
test.each([
  { name: 'the smallest', width: 160, height: 100, volts: 0.016, lu: 0.25 },
  { name: 'a wide', width: 900, height: 160, volts: 0.008, lu: 0.15 },
  { name: 'a tall', width: 240, height: 800, upright: true, volts: 0.008, lu: 0.15 },
  { name: 'a dense', width: 400, height: 250, scale: 2, volts: 0.005, lu: 0.1 },
])(
  '$name strip shows known tones on its needles and bars',
  async ({ upright = false, volts, lu, ...window }) => {
    const plugin = await openStrip(window);
    const needles = await needleReader(plugin);
    for (const levelsVu of [
      [0, -10],
      [-20, 2],
    ]) {
      const levelsDbfs = levelsVu.map((vu) => vu - 18);
      await play(
        plugin,
        levelsDbfs.map((dbfs) => tone(48000, 4, dbfs)),
      );
      await eventually(needles).toEqual(levelsVu.map((vu) => within(gain(vu), volts)));
      const lufs = 10 * Math.log10((gain(levelsDbfs[0]) ** 2 + gain(levelsDbfs[1]) ** 2) / 2);
      await eventually(barReader(plugin, upright)).toEqual([within(lufs, lu), within(lufs, lu)]);
    }
  },
);

test('each channel of 5.1 has its needle, on the reference that is set', async () => {
  const plugin = await openStrip({
    layout: '5.1',
    width: 900,
    height: 600,
    settings: { vuReferenceDbfs: -20 },
  });
  const needles = await needleReader(plugin);
  const levelsVu = [0, -3, 3, -20, -7, -5];
  await play(
    plugin,
    levelsVu.map((vu) => tone(48000, 2, vu - 20)),
  );
  await eventually(needles).toEqual(levelsVu.map((vu) => within(gain(vu), 0.008)));
});

test('momentary follows Tech 3341 case 9 while short-term stands, on the +18 scale of another target', async () => {
  const plugin = await openStrip({ settings: { scale: 1 } });
  await plugin.type('Delivery preset', 'Custom');
  await plugin.type('Custom target', '-16');
  await play(plugin, stereo(Float32Array.from([...tone(48000, 1.34, -20), ...tone(48000, 1.66, -30)])));
  const bars = barReader(plugin, false, -16 - 36, 54);
  for (const momentary of [-20, -30])
    await eventually(bars).toEqual([within(momentary, 0.15), within(-23, 0.15)]);
});

test('the needles fall in silence, and the lamps go out when a sound breaks off', async () => {
  const plugin = await openStrip();
  const needles = await needleReader(plugin);
  await play(plugin, stereoTone(1, -18));
  await eventually(needles).toEqual([within(1, 0.005), within(1, 0.005)]);
  await plugin.stop();
  await eventually(
    async () => Math.max(...(await lookAt(plugin)).pixels.subarray(640 * 150, 640 * 151)) >> 16,
  ).toBeLessThan(130);
  await plugin.play(stereo(silence(48000, 1)));
  await eventually(needles).toEqual([within(0, 0.005), within(0, 0.005)]);
});

test('an over lights the lamp until Reset is clicked', async () => {
  const plugin = await openStrip({ width: 160, height: 100 });
  const lamp = async () => countOf(await lookAt(plugin), 'alarm') > 20;
  await play(plugin, stereoTone(1, -1.5));
  await eventually(barReader(plugin, false)).toEqual([within(-14, 0.25), within(-14, 0.25)]);
  expect(await lamp()).toBe(false);
  await plugin.stop();
  await plugin.process(stereoTone(0.2, -0.5));
  await plugin.process(stereo(silence(48000, 1)));
  await eventually(lamp).toBe(true);

  await clickAt(plugin, buttonsIn(await lookAt(plugin))[1]);
  await eventually(lamp).toBe(false);
});

test("Pause works by mouse and keyboard, and the space bar stays the host's", async () => {
  const plugin = await openStrip();
  const isPaused = async () => (await stateOf(plugin)).settings.paused === 1;
  const unlitButtons = async () => buttonsIn(await lookAt(plugin)).length;
  await clickAt(plugin, buttonsIn(await lookAt(plugin))[2]);
  await eventually(unlitButtons).toBeLessThan(3);
  expect(await isPaused()).toBe(true);
  expect(await plugin.takeEdits()).toEqual(['begin Pause', 'set Pause', 'end Pause']);

  await desktop().xdotool('key', 'space');
  await eventually(async () => (await plugin.window()).spacePresses).toBe(1);
  await desktop().xdotool('key', 'Tab', 'Return');
  await eventually(isPaused).toBe(false);
});

const headOf = async (plugin) =>
  (await lookAt(plugin)).pixels
    .subarray(0, 160 * 18)
    .filter((_, at) => at % 160 < 80)
    .join();

test.each([
  ['a trim', (plugin) => plugin.type('Trim', '0.05'), (plugin) => plugin.type('Trim', '0')],
  ['other ballistics', (plugin) => plugin.type('Slot', 'B'), (plugin) => plugin.type('Slot', 'A')],
  [
    "the track's name",
    (plugin) => plugin.ask('track', 'Presenter'),
    (plugin) => plugin.ask('track', 'Needlework'),
  ],
])('%s shows at the head of the strip', async (_, change, undo) => {
  const plugin = await openStrip({ width: 160, height: 100 });
  const head = () => headOf(plugin);
  const plain = await head();
  await change(plugin);
  await eventually(head).not.toBe(plain);
  await undo(plugin);
  await eventually(head).toBe(plain);
});

test('a copied track is marked as going on from a saved measurement until Reset', async () => {
  const plugin = await openStrip({ width: 160, height: 100 });
  const plain = await headOf(plugin);
  const original = await plugin.host.create();
  await original.process(stereoTone(1, -23));
  await plugin.load(encode({ ...(await stateOf(original)), strip: (await stateOf(plugin)).strip }));
  await eventually(() => headOf(plugin)).not.toBe(plain);
  await clickAt(plugin, buttonsIn(await lookAt(plugin))[1]);
  await eventually(() => headOf(plugin)).toBe(plain);
});

test('a gap in the timeline is marked until it has been played', async () => {
  const plugin = await openStrip({ width: 160, height: 100, settings: { overwrite: 1 } });
  const plain = await headOf(plugin);
  const playFrom = async (seconds) => {
    await plugin.transport(true, seconds * 48000);
    // Silence, since a sound that breaks off has a mark of its own.
    await plugin.process(stereo(silence(48000, 6)));
    await plugin.transport(false);
    await plugin.process(stereo(silence(48000, 0.1)));
  };
  await playFrom(0);
  await playFrom(10);
  await eventually(() => headOf(plugin)).not.toBe(plain);
  await playFrom(5);
  await eventually(() => headOf(plugin)).toBe(plain);
});

test('a click folds the editor and another unfolds it, and the project remembers the form and both sizes', async () => {
  const host = forThisTest(hostWithScript(desktop()));
  const plugin = await host.create();
  const editor = await Editor.open(plugin, desktop());
  await editor.pointAt('Fold into a strip');
  await desktop().xdotool('click', 1);
  await eventually(plugin.window).toMatchObject({ width: 320, height: 200 });
  await until('the web view to end', () => processesWithHome(host.home).length === 1);
  await plugin.resize(10, 10);
  expect(await plugin.window()).toMatchObject({ width: 160, height: 100 });
  await plugin.resize(500, 120);

  const reopened = await host.create();
  await reopened.load(await plugin.save());
  await plugin.close();
  await reopened.open();
  expect(await reopened.window()).toMatchObject({ width: 500, height: 120 });
  await eventually(async () => cardsIn(await lookAt(reopened))).toHaveLength(2);
  const { probe } = (await stateOf(reopened)).documents;

  await clickAt(reopened, [60, 70]);
  await eventually(reopened.window).toMatchObject({ width: 960, height: 560 });
  await until('a new page', async () => (await stateOf(reopened)).documents.probe !== probe);
  expect((await stateOf(reopened)).strip).toEqual({ folded: false, width: 500, height: 120 });
});
