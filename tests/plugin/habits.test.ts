import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { silence } from '../support/signals.ts';
import { until } from './support/desktop.ts';
import { expectLoudness, forThisTest, stereo, stereoTone } from './support/fixtures.ts';
import { Host } from './support/host.ts';
import { bodyOf, decode, encode, ownBytes, seal } from './support/state.ts';

const RATE = 48000;
const newHost = () => forThisTest(new Host());
const textOf = async (plugin, name) => (await plugin.parameter(name)).text;

/** An empty block first, since a host hears of readings only from blocks. */
async function integratedOf(plugin) {
  await plugin.process(stereo(new Float32Array(0)));
  return (await plugin.readings()).integrated;
}

async function measuring(host, seconds, dbfs) {
  const plugin = await host.create();
  await plugin.process(stereoTone(seconds, dbfs));
  return plugin;
}

/** Saved after 4 s at −13 LUFS, with the scale changed. */
async function loudState(host, change = {}) {
  const plugin = await measuring(host, 4, -13);
  await plugin.type('Scale', '+18');
  return encode({ ...decode(await plugin.save()), ...change });
}

describe('a state that arrives', () => {
  test.each(['', 'Default'])('in mid-programme as "%s" changes the settings alone', async (stateType) => {
    const host = newHost();
    const plugin = await measuring(host, 20, -23);
    await plugin.load(await loudState(host), stateType);
    await plugin.process(stereoTone(1, -23));
    expectLoudness(await integratedOf(plugin), -23);
    expect(await textOf(plugin, 'Scale')).toBe('+18');
  });

  test.each(['On', 'Off'])('leaves Pause %s', async (pause) => {
    const host = newHost();
    const plugin = await measuring(host, 4, -23);
    await plugin.type('Pause', pause);
    await plugin.load(await loudState(host, { settings: { paused: pause === 'On' ? 0 : 1 } }));
    expect(await textOf(plugin, 'Pause')).toBe(pause);
  });

  test('leaves the log unbroken, in its folder', async () => {
    const host = newHost();
    const logFolder = join(host.home, 'logs');
    mkdirSync(logFolder);
    const plugin = await host.create();
    await plugin.load(encode({ ...decode(await plugin.save()), logFolder }));
    await plugin.process(stereoTone(4, -23));
    await plugin.load(await loudState(host, { logFolder: host.home }));
    await plugin.process(stereoTone(2, -23));
    expect(decode(await plugin.save()).logFolder).toBe(logFolder);
    const logs = () =>
      readdirSync(logFolder)
        .filter((name) => name.endsWith('.csv'))
        .map((name) => readFileSync(join(logFolder, name), 'utf8'));
    await plugin.ask('destroy');
    await until('the last row', () => logs().some((log) => /^6(\.0)?,/m.test(log)));
    expect(logs()).toHaveLength(1);
  });

  test.each(['', 'Project'])(
    'from the host\'s undo as "%s" keeps what was measured since',
    async (stateType) => {
      const plugin = await measuring(newHost(), 4, -20);
      const earlier = await plugin.save();
      await plugin.process(stereoTone(4, -26));
      const whole = await integratedOf(plugin);
      expect(whole).toBeLessThan(-21);
      await plugin.load(earlier, stateType);
      expectLoudness(await integratedOf(plugin), whole);
    },
  );

  test('after a project was opened keeps the measurement of that project', async () => {
    const host = newHost();
    const plugin = await host.create();
    await plugin.load(await (await measuring(host, 4, -23)).save());
    await plugin.process(stereo(silence(RATE, 0.1)));
    await plugin.load(await loudState(host));
    expectLoudness(await integratedOf(plugin), -23);
  });

  test.each([
    ['long silence', stereo(silence(RATE, 20)), ''],
    ['a moment of sound', stereoTone(1, -23), ''],
    ['a programme, if the host says that it opens one', stereoTone(5, -23), 'Project'],
  ])('opens as a project after %s', async (_, audio, stateType) => {
    const host = newHost();
    const plugin = await host.create();
    await plugin.process(audio);
    await plugin.load(await loudState(host), stateType);
    expectLoudness(await integratedOf(plugin), -13);
  });

  test('as a preset brings no measurement into a new instance', async () => {
    const host = newHost();
    const plugin = await host.create();
    await plugin.load(await loudState(host), 'Default');
    expect([await textOf(plugin, 'Integrated'), await textOf(plugin, 'Scale')]).toEqual(['-inf', '+18']);
  });

  test('from a newer version does not keep a programme from being saved', async () => {
    const host = newHost();
    const plugin = await measuring(host, 4, -23);
    await plugin.load(seal(bodyOf(await loudState(host)), 99));
    const reopened = await host.create();
    await reopened.load(await plugin.save());
    expectLoudness(await integratedOf(reopened), -23);
  });
});

test('ten seconds of unsaved sound mark the project as changed; silence, a pause and saved sound do not', async () => {
  const host = newHost();
  const [silent, paused, saved] = [await host.create(), await host.create(), await measuring(host, 9, -23)];
  await silent.process(stereo(silence(RATE, 11)));
  await paused.type('Pause', 'On');
  await paused.process(stereoTone(11, -23));
  await saved.save();
  await saved.process(stereoTone(9, -23));
  // All are looked at in the same round, so by this one's mark the others would have had theirs.
  for (let round = 0; round < 2; round++) {
    const unsaved = await measuring(host, 10, -23);
    await until('a mark', async () => (await unsaved.dirtyMarks()) === 1);
  }
  for (const plugin of [silent, paused, saved]) expect(await plugin.dirtyMarks()).toBe(0);
});

describe('the Reset parameter', () => {
  async function after(plugin, positions, dbfs) {
    for (const position of positions) await plugin.automate('Reset', position);
    expect((await plugin.process(stereoTone(4, dbfs))).allocations).toBe(0);
    return integratedOf(plugin);
  }

  test('acts as it goes on, and only then', async () => {
    const plugin = await measuring(newHost(), 4, -10);
    expectLoudness(await after(plugin, [1], -20), -20);
    expect(await after(plugin, [1], -26)).toBeGreaterThan(-23);
    expect(await after(plugin, [0], -26)).toBeGreaterThan(-24);
    expectLoudness(await after(plugin, [1], -30), -30);
  });

  test('acts on a press within one block', async () => {
    expectLoudness(await after(await measuring(newHost(), 4, -10), [1, 0], -20), -20);
  });

  test("acts with no audio, marks the project and lets go of a newer state, as the editor's Reset does", async () => {
    const plugin = await measuring(newHost(), 1, -10);
    const newer = seal(bodyOf(await plugin.save()), 99);
    await plugin.load(newer);
    expect(ownBytes(await plugin.save()).equals(newer)).toBe(true);
    await plugin.type('Reset', 'On');
    await until('a mark', async () => (await plugin.dirtyMarks()) > 0);
    await plugin.load(await plugin.save());
    expect(ownBytes(await plugin.save()).equals(newer)).toBe(false);
    expect(await textOf(plugin, 'Integrated')).toBe('-inf');
  });

  test('is not fired by a project that was saved with it on, though the host sets it again', async () => {
    const host = newHost();
    const saved = await host.create();
    await after(saved, [1], -20);
    for (const setsFirst of [false, true]) {
      const reopened = await host.create();
      if (setsFirst) await reopened.type('Reset', 'On');
      await reopened.load(await saved.save());
      expect(await after(reopened, [1], -26)).toBeGreaterThan(-23);
    }
  });

  test.each([0, 1])('at %i is not fired by a preset with the other position', async (position) => {
    const host = newHost();
    const [plugin, other] = [await host.create(), await host.create()];
    await after(plugin, [position], -20);
    await after(other, [1 - position], -10);
    await plugin.load(await other.save());
    const integrated = await after(plugin, [1], -26);
    expect(integrated).toBeGreaterThan(-23);
    expect(integrated).toBeLessThan(-20);
  });
});

test('the joint where the plugin was switched off and on is not a true peak', async () => {
  const plugin = await newHost().create();
  const from = (start, end) => stereoTone(1, -23).map((channel) => channel.subarray(start, end));
  // It stops on a crest of the tone, and goes on from a trough.
  await plugin.process(from(0, 24_012));
  await plugin.prepare();
  await plugin.process(from(24_036));
  expectLoudness((await plugin.readings()).truePeak, -23);
});

describe('Reset on start', () => {
  /** Rolls for 4 s at −13 LUFS from 0, then for 4 s at −23 from where `between` says. */
  async function acrossBreak(between) {
    const plugin = await newHost().create();
    await plugin.type('Reset on start', 'On');
    await plugin.transport(true, 0);
    await plugin.process(stereoTone(4, -13));
    await plugin.transport(true, Math.round(RATE * (await between(plugin))));
    await plugin.process(stereoTone(4, -23));
    return integratedOf(plugin);
  }

  test.each([0, 600])('sees a start at %i s after setProcessing alone', async (seconds) => {
    expectLoudness(await acrossBreak((plugin) => plugin.restartProcessing().then(() => seconds)), -23);
  });

  test('sees a start in a host that only stops calling', async () => {
    expectLoudness(await acrossBreak(() => wait(1100, 0)), -23);
  });

  test('does not reset when the plugin is switched off and on while the transport rolls', async () => {
    const integrated = await acrossBreak(async (plugin) => {
      await wait(600);
      await plugin.prepare();
      await plugin.ask('rollOn');
      return 4;
    });
    expectLoudness(integrated, 10 * Math.log10((10 ** -1.3 + 10 ** -2.3) / 2));
  });
});

test('Qtractor, which would cut a choice to its first or last, is shown no steps but those of switches', async () => {
  const plugin = await forThisTest(new Host({ env: { HOST_NAME: 'qtractorVst3PluginHost' } })).create();
  expect(await plugin.parameter('Delivery preset')).toMatchObject({ steps: 0, text: 'R 128 live' });
  expect((await plugin.parameter('Pause')).steps).toBe(1);
});
