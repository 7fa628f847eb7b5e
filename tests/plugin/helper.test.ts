// The Linux view is a program of its own. Whatever happens to it, the host runs and measuring goes on.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { MAX_MESSAGE_BYTES } from '../../dsp/model/protocol.ts';
import { until } from './support/desktop.ts';
import { Editor, hostWithScript } from './support/editor.ts';
import { expectLoudness, forThisTest, stereoTone, useDesktop } from './support/fixtures.ts';
import { BUNDLE, Host } from './support/host.ts';
import { processesWithHome } from './support/processes.ts';
import { decode } from './support/state.ts';
import { cardsIn } from './support/strip.ts';

const desktop = useDesktop();
const viewProcesses = (host) =>
  processesWithHome(host.home).filter(({ name }) => /^(needlework-view|WebKit)/.test(name));

function copyBundle() {
  const bundle = join(forThisTest(new Host()).home, 'Needlework.vst3');
  cpSync(BUNDLE, bundle, { recursive: true });
  const helper = readdirSync(bundle, { recursive: true }).find((path) => path.endsWith('needlework-view'));
  return { bundle, helper };
}

async function playingEditor() {
  const host = forThisTest(hostWithScript(desktop()));
  const plugin = await host.create();
  await plugin.play(stereoTone(1, -23));
  return { host, plugin, editor: await Editor.open(plugin, desktop()) };
}

test.each([
  ['needlework-view', 'SIGKILL'],
  ['WebKitWebProces', 'SIGKILL'],
  ['needlework-view', 'SIGSTOP'],
  ['WebKitWebProces', 'SIGSTOP'],
])('the editor comes back after %s gets %s, with nothing missed', async (name, signal) => {
  const { host, plugin, editor } = await playingEditor();
  const { run, figures } = await editor.look();
  const former = viewProcesses(host);
  process.kill(former.find((each) => each.name === name).pid, signal);
  await plugin.resize(900, 500);
  await plugin.stop();
  // Enough news to fill the socket of a view that has stopped reading.
  for (let burst = 0; burst < 6; burst++) await plugin.process(stereoTone(5, -23));

  const back = await editor.until(
    'new page with all of the audio',
    (page) =>
      page.run !== run &&
      page.figures?.seconds >= figures.seconds + 30 &&
      page.shown.integrated === '−23.0' &&
      page.notices.length > 0,
  );
  expect(back.figures.droppedFrames).toBe(0);
  expect(back.notices).toEqual([expect.stringContaining('restarted')]);
  await until('the former view to end', () =>
    viewProcesses(host).every(({ pid }) => former.every((old) => old.pid !== pid)),
  );
});

test.each([
  ['is missing', (helper) => rmSync(helper), /needlework-view is missing/],
  ['may not run', (helper) => chmodSync(helper, 0o644), /could not be started: Permission denied/],
  [
    'lacks WebKit',
    (helper) =>
      writeFileSync(helper, '#!/bin/sh\necho "libwebkit2gtk-4.1.so.0: cannot open" >&2\nexit 127\n'),
    /needs WebKitGTK 4.1/,
  ],
])('a helper that %s is named, the strip stands in, and a click tries again', async (_, spoil, message) => {
  const { bundle, helper } = copyBundle();
  spoil(join(bundle, helper));

  const host = forThisTest(hostWithScript(desktop(), undefined, { bundle }));
  const plugin = await host.create();
  await plugin.open();
  await until('the cause', () => message.test(host.output));
  await plugin.process(stereoTone(1, -23));
  expectLoudness((await plugin.readings()).integrated, -23);
  const area = await desktop().areaOf((await plugin.window()).id);
  await until('the strip', () => cardsIn(desktop().screen.picture(area)).length === 2);

  rmSync(join(bundle, helper), { force: true });
  cpSync(join(BUNDLE, helper), join(bundle, helper));
  await desktop().xdotool('mousemove', '--window', (await plugin.window()).id, 200, 200, 'click', 1);
  await until('the view', () => viewProcesses(host).length > 0);
});

/** Opens an editor whose view is a shell script, which answers no ping. */
async function scriptedView(script) {
  const { bundle, helper } = copyBundle();
  writeFileSync(join(bundle, helper), `#!/bin/sh\nexec <&3 >&3\necho 'message {"type":"ready"}'\n${script}`);
  const env = { DISPLAY: desktop().display, PATH: process.env.PATH };
  const plugin = await forThisTest(new Host({ bundle, env })).create();
  await plugin.open();
  return plugin;
}

test('a view is not taken for hung while a long message is still coming from it', async () => {
  // The message goes on until ten pings have come, two more than a view may miss.
  const plugin = await scriptedView(`
    printf 'message {"type":"store","name":"slow","text":"'
    pings=0
    while read -r line; do
      case $line in *'"ping"'*) printf x; pings=$((pings + 1)) ;; *) continue ;; esac
      if [ $pings = 10 ]; then echo '"}'; fi
    done`);
  await until('the message', async () => decode(await plugin.save()).documents.slow === 'x'.repeat(10));
});

test('a message over the limit is refused aloud', async () => {
  const { host } = await scriptedView(`
    printf 'message {"type":"export","fileName":"a","text":"'
    head -c ${MAX_MESSAGE_BYTES} /dev/zero | tr '\\0' x
    echo '"}'
    cat >> "$HOME/heard"`);
  const heard = join(host.home, 'heard');
  await until(
    'the warning',
    () => existsSync(heard) && /"warning".*limit is 32 MB/.test(readFileSync(heard, 'utf8')),
  );
});

test('100 rapid opens and closes leave no process or descriptor behind', async () => {
  const { host, plugin } = await playingEditor();
  const own = (folder) => readdirSync(`/proc/${host.process.pid}/${folder}`);
  const children = () =>
    own('task')
      .map((task) => readFileSync(`/proc/${host.process.pid}/task/${task}/children`, 'utf8'))
      .join('');
  await plugin.close();
  const descriptors = own('fd').length;

  for (let round = 0; round < 100; round++) {
    await plugin.open();
    // Closes before the view starts, and at many stages of its start.
    await sleep((round % 10) ** 2 * 4);
    await plugin.close();
  }
  await until('the views to end', () => viewProcesses(host).length === 0);
  expect(children()).toBe('');
  expect(own('fd').length).toBe(descriptors);
  await (await Editor.open(plugin, desktop())).until('reading', ({ shown }) => shown.integrated === '−23.0');
});

test('the view ends when the host is killed', async () => {
  const { host } = await playingEditor();
  expect(viewProcesses(host)).not.toEqual([]);
  host.process.kill('SIGKILL');
  await until('the view to end', () => viewProcesses(host).length === 0);
});

test('a hidden window gets no readings, and is up to date when shown again', async () => {
  const { plugin, editor } = await playingEditor();
  await plugin.show(false);
  await editor.until('hidden page', ({ hidden }) => hidden);
  // Settings still reach it, behind any readings that were on their way.
  await plugin.type('Trim', '1');
  const { readings, figures } = await editor.until('trim', ({ controls }) => controls.Trim.value === '1');
  expect((await editor.look()).readings).toBe(readings);

  await plugin.show(true);
  await editor.until('news', (page) => !page.hidden && page.figures.seconds > figures.seconds + 0.2);
});

test.each([1.5, 2])('at a scale of %f the page keeps its size and gains pixels', async (scale) => {
  const plugin = await forThisTest(hostWithScript(desktop())).create();
  const editor = await Editor.open(plugin, desktop(), scale);
  expect(await plugin.window()).toMatchObject({ width: 960 * scale, height: 560 * scale });
  const { density } = await editor.until('size', ({ width, height }) => width === 960 && height === 560);
  expect(density).toBeGreaterThanOrEqual(scale);
  await editor.click('Pause');
  await editor.until('pause', ({ figures }) => !figures.running);
});
