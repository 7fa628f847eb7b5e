import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS, SETTINGS } from '../../dsp/model/settings.ts';
import { expectNear } from '../support/engine.ts';
import { random } from '../support/signals.ts';
import { atLoudness, RATE, spoken, trimmed } from '../support/speech.ts';
import { forThisTest } from './support/fixtures.ts';
import { Host } from './support/host.ts';
import { decode } from './support/state.ts';

const newPlugin = () => forThisTest(new Host()).create();
const settingsOf = async (plugin) => decode(await plugin.save()).settings;

test('a new instance has the default settings', async () => {
  expect(await settingsOf(await newPlugin())).toEqual(DEFAULT_SETTINGS);
});

test('a value typed in the host reaches the engine exactly, with no audio flowing', async () => {
  const plugin = await newPlugin();
  const next = random(3);
  for (const [id, { name, unit, min, max, choices }] of Object.entries(SETTINGS)) {
    const tenths = () => Math.round(10 * (min + next() * (max - min))) / 10 + 0;
    const cases = choices.length
      ? choices.map((text, index) => [text, index])
      : [min, max, tenths(), tenths(), tenths()].map((value) => [value.toFixed(1), value]);
    for (const [text, value] of cases) {
      await plugin.type(name, `${text} ${unit}`);
      expect((await settingsOf(plugin))[id], name).toBe(value);
      expect((await plugin.parameter(name)).text).toBe(text);
    }
  }
});

test('typed text may have a decimal comma; nonsense changes nothing, and too much is clamped', async () => {
  const plugin = await newPlugin();
  for (const [text, lufs] of [
    ['-16,5', -16.5],
    ['loud', -16.5],
    ['12', -5],
  ]) {
    await plugin.type('Custom target', text);
    expect((await settingsOf(plugin)).customTargetLufs).toBe(lufs);
  }
});

test('a reading cannot be set', async () => {
  const plugin = await newPlugin();
  await plugin.automate('Integrated', 0.9);
  await plugin.process([new Float32Array(512), new Float32Array(512)]);
  await plugin.load(await plugin.save());
  expect((await plugin.parameter('Integrated')).text).toBe('-inf');
});

test('Dialogue loudness has a reading while Dialogue is on', async () => {
  const plugin = await newPlugin();
  const speech = atLoudness(-27, trimmed(spoken(RATE)));
  const reading = async () => {
    await plugin.process([speech, speech]);
    return (await plugin.parameter('Dialogue loudness')).text;
  };
  expect(await reading()).toBe('-inf');
  await plugin.type('Dialogue', 'On');
  expectNear(Number(await reading()), -27, 0.25);
  await plugin.type('Dialogue', 'Off');
  expect(await reading()).toBe('-inf');
});
