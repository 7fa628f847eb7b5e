import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { until } from './support/desktop.ts';
import { Editor, hostWithScript, PROBE } from './support/editor.ts';
import { expectLoudness, forThisTest, stereoTone, useDesktop } from './support/fixtures.ts';
import { BUNDLE, Host } from './support/host.ts';
import { portsWithHome, processesWithHome } from './support/processes.ts';
import { bodyOf, decode, encode, ownBytes, seal } from './support/state.ts';

const desktop = useDesktop();
const newPlugin = (setup) => forThisTest(hostWithScript(desktop())).create(setup);
const open = (plugin) => Editor.open(plugin, desktop());
const stateOf = async (plugin) => decode(await plugin.save());

test("the editor shows a tone's loudness, and a click on Reset reaches the engine", async () => {
  const plugin = await newPlugin();
  await plugin.play(stereoTone(1, -23));
  const editor = await open(plugin);
  await editor.until('reading of the tone', ({ shown }) => shown.integrated === '−23.0');
  await plugin.stop();

  await editor.click('Reset');
  await editor.until('reset', ({ figures, shown }) => figures.seconds === 0 && !/\d/.test(shown.integrated));
  await plugin.process(stereoTone(0, 0));
  expect((await plugin.parameter('Integrated')).text).toBe('-inf');

  await editor.click('Undo reset');
  await editor.until('reading again', ({ shown }) => shown.integrated === '−23.0');
});

test('the plugin and its editor open no port', async () => {
  const host = forThisTest(hostWithScript(desktop()));
  await open(await host.create());
  expect(processesWithHome(host.home).length).toBeGreaterThan(1);
  expect(portsWithHome(host.home)).toEqual([]);
});

test('the built-in page works from a bundle moved to a path with spaces and accents', async () => {
  const { home } = forThisTest(new Host());
  const bundle = join(home, 'Plug-ins de la régie', 'Mètre à aiguille.vst3');
  cpSync(BUNDLE, bundle, { recursive: true });
  const plugin = await forThisTest(new Host({ bundle, env: { DISPLAY: desktop().display } })).create();
  await plugin.process(stereoTone(1, -23));
  await plugin.open();
  const { id, width, height } = await plugin.window();
  await until('a click on Reset to act', async () => {
    await desktop().xdotool('mousemove', '--window', id, width - 35, height - 22, 'click', 1);
    await plugin.process(stereoTone(0, 0));
    return (await plugin.parameter('Integrated')).text === '-inf';
  });
});

test('automation moves a control, and a drag is one gesture', async () => {
  const plugin = await newPlugin();
  await plugin.play(stereoTone(1, -23));
  const editor = await open(plugin);
  await plugin.automate('Trim', 0.25);
  await editor.until('automated trim', ({ controls }) => controls.Trim.value === '-10');
  expect(await plugin.takeEdits()).toEqual([]);

  await editor.pointAt('Trim');
  await desktop().xdotool('mousedown', 1);
  // Three notches of 0.5 dB at a time.
  for (const trim of ['-8.5', '-7', '-5.5', '-4']) {
    await desktop().xdotool('mousemove_relative', '--', 0, -12);
    await editor.until(`trim of ${trim}`, ({ controls }) => controls.Trim.value === trim);
  }
  await editor.release('mouseup', 1);
  expect((await plugin.takeEdits()).join()).toMatch(/^begin Trim(,set Trim){3,},end Trim$/);
  // The host echoes each step with the audio, so an earlier one may pass by first.
  await until('the dragged trim', async () => (await stateOf(plugin)).settings.trimDb === -4);

  await editor.click('Pause');
  await editor.until('pause', ({ figures }) => !figures.running);
  expect(await plugin.takeEdits()).toEqual(['begin Pause', 'set Pause', 'end Pause']);
});

test('closing the editor during a drag ends the gesture', async () => {
  const plugin = await newPlugin();
  const editor = await open(plugin);
  await editor.pointAt('Trim');
  await desktop().xdotool('mousedown', 1, 'mousemove_relative', '--', 0, -20);
  await editor.until('drag', ({ controls }) => controls.Trim.value !== '0');
  await plugin.close();
  await desktop().xdotool('mouseup', 1);
  expect((await plugin.takeEdits()).at(-1)).toBe('end Trim');
});

test("the keyboard works the editor, and the space bar stays the host's", async () => {
  const plugin = await newPlugin();
  const editor = await open(plugin);
  await editor.click('Trim');
  await editor.until('focus', ({ focused }) => String(focused).startsWith('Trim'));
  await desktop().xdotool('mousemove', 1990, 1290, 'type', '--', '-7.3\r');
  await until('the typed trim', async () => (await stateOf(plugin)).settings.trimDb === -7.3);

  await editor.click('Pause');
  await editor.until('pause', ({ figures }) => !figures.running);
  await desktop().xdotool('key', 'space');
  await until("the host's space bar", async () => (await plugin.window()).spacePresses > 0);
  expect((await editor.look()).figures.running).toBe(false);
  expect((await plugin.window()).spacePresses).toBe(1);
});

test('the window resizes down to 480×300, and its size is saved', async () => {
  const plugin = await newPlugin();
  const editor = await open(plugin);
  const hasSize = (width, height) =>
    editor.until('size', (page) => page.width === width && page.height === height);
  await hasSize(960, 560);
  await plugin.resize(100, 100);
  await hasSize(480, 300);
  await plugin.resize(1300, 701);
  await hasSize(1300, 701);

  const other = await plugin.host.create();
  await other.load(await plugin.save());
  await plugin.close();
  await other.open();
  expect(await other.window()).toMatchObject({ width: 1300, height: 701 });
});

test('a state loaded while the editor is open shows in it', async () => {
  const plugin = await newPlugin({ layout: '5.1' });
  const state = await stateOf(plugin);
  const editor = await open(plugin);
  const documents = { note: 'Caf\u00e9 "\u{1f399}"\n\u0007\\a</script>' };
  await plugin.load(encode({ ...state, settings: { trimDb: 4 }, width: 1000, documents }));
  const page = await editor.until(
    'new state',
    ({ controls, width }) => controls.Trim.value === '4' && width === 1000,
  );
  expect(page.documents).toEqual(documents);
  expect(page.channels).toEqual(['L', 'R', 'C', 'LFE', 'Ls', 'Rs']);
});

test('the user hears of a cut state when the editor opens later', async () => {
  const plugin = await newPlugin();
  await plugin.load((await plugin.save()).subarray(0, 100));
  await (await open(plugin)).until('warning', ({ text }) => /not loaded, because it is cut short/.test(text));
});

test('the user hears that a sample rate is not measured', async () => {
  const editor = await open(await newPlugin({ sampleRate: 768_000 }));
  await editor.until('warning', ({ text }) => /not measuring.*384/.test(text));
});

test('a newer state is kept, with a warning, until Reset', async () => {
  // While it is kept, so are the probe's reports. This shows the host that the warning is on the page.
  const signal = `setInterval(() => {
    if (/newer version.*until you press Reset/.test(document.body.innerText))
      needleworkPost('{"type":"set","values":{"plannedMinutes":7}}');
  }, 100);`;
  const plugin = await forThisTest(hostWithScript(desktop(), PROBE + signal)).create();
  const newer = seal(bodyOf(await plugin.save()), 3);
  await plugin.load(newer);
  await plugin.process(stereoTone(1, -20));
  expectLoudness((await plugin.readings()).integrated, -20);

  for (let opening = 0; opening < 2; opening++) {
    await plugin.close();
    await plugin.type('Planned length', '0');
    await plugin.open();
    await until('the warning', async () => (await plugin.parameter('Planned length')).text === '7.0');
  }
  expect(ownBytes(await plugin.save()).equals(newer)).toBe(true);

  const { id, width, height } = await plugin.window();
  await desktop().xdotool('mousemove', '--window', id, width - 35, height - 22, 'click', 1);
  await until('a state of its own', async () => !ownBytes(await plugin.save()).equals(newer));
  expect((await stateOf(plugin)).settings.plannedMinutes).toBe(7);
});
