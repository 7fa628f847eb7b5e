import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Desktop } from '../../tests/plugin/support/desktop.ts';
import { hostWithScript } from '../../tests/plugin/support/editor.ts';
import { DIST, type Plugin } from '../../tests/plugin/support/host.ts';
import { decode, encode, type State } from '../../tests/plugin/support/state.ts';
import { type Cost, countFrames, measureCost, megabytesIn, timeFirstPicture } from './cost.ts';
import { measureX42 } from './x42.ts';

const VIEWS = ['meter', 'compare', 'vu', 'on-air'];
const FULL_SCREEN = [1920, 1080] as const;
const DEMO = join(DIST, 'share/needlework/demo.wav');
const SILENCE = [new Float32Array(48000), new Float32Array(48000)];
/** How far down the strip a row of pixels crosses its needles. */
const NEEDLES_DOWN = 0.36;
const SETTLE_MS = 2000;
/** Until the slowest meter has come to rest. */
const FALL_MS = 15_000;

/** Counts the display frames in which the page drew, without asking for any itself or waking a page at rest. */
const FRAME_COUNTER = `{
  let frames = 0, last, told = -Infinity;
  const tell = () => {
    told = performance.now();
    needleworkPost(asciiJson({ type: 'store', name: 'frames', text: JSON.stringify({ frames, ms: told }) }));
  };
  const request = requestAnimationFrame;
  window.requestAnimationFrame = (draw) => request((now) => {
    if (now !== last) frames++;
    if (now - told > 1000) tell();
    last = now;
    draw(now);
  });
}`;

function demoProgramme(): Float32Array[] {
  const options = ['-v', 'error', '-i', DEMO, '-f', 'f32le', '-'];
  const samples = new Float32Array(
    new Uint8Array(execFileSync('ffmpeg', options, { maxBuffer: 1e9 })).buffer,
  );
  return [0, 1].map((channel) => samples.filter((_, index) => index % 2 === channel));
}

/** NEEDLEWORK_BENCH_ROWS is a regular expression that picks rows by name. */
const isWanted = (name: string) => new RegExp(process.env.NEEDLEWORK_BENCH_ROWS ?? '').test(name);

interface Row extends Cost {
  megabytes?: number;
  framesPerSecond?: number;
  firstPictureMs?: number;
}

function print(name: string, row: Row, peer: Cost): void {
  const cell = (value: number | undefined, decimals: number, unit: string) =>
    (value === undefined ? '' : `${value.toFixed(decimals)} ${unit}`).padStart(unit.length + 8);
  console.log(
    `  ${name.padEnd(30)}${cell(row.percent, 1, '%')}${cell(row.serverPercent, 1, '% in X')}` +
      `${cell(row.percent / peer.percent, 2, '× x42')}${cell(row.megabytes, 1, 'MB')}` +
      `${cell(row.framesPerSecond, 0, 'frames/s')}${cell(row.firstPictureMs, 0, 'ms')}`.trimEnd(),
  );
}

const change = async (plugin: Plugin, changes: Partial<State>) =>
  plugin.load(encode({ ...decode(await plugin.save()), ...changes }));

/** Opens the window, and gives what that cost once it has settled. */
async function openWindow(desktop: Desktop, plugin: Plugin): Promise<Partial<Row>> {
  const closedMegabytes = megabytesIn(plugin.host.home);
  const firstPictureMs = await timeFirstPicture(desktop, async () => {
    await plugin.open();
    return (await plugin.window()).id;
  });
  await sleep(2 * SETTLE_MS);
  return { firstPictureMs, megabytes: megabytesIn(plugin.host.home) - closedMegabytes };
}

async function pageFrames(plugin: Plugin): Promise<{ frames: number; ms: number }> {
  return JSON.parse(decode(await plugin.save()).documents.frames ?? '{"frames":0,"ms":0}');
}

async function benchFullEditor(desktop: Desktop, plugin: Plugin, demo: Float32Array[], peer: Cost) {
  let opening = await openWindow(desktop, plugin);
  const report = async (name: string, layout: object, audio = demo, settleMs = SETTLE_MS) => {
    if (!isWanted(name)) return;
    await change(plugin, { documents: { layout: JSON.stringify({ version: 2, ...layout }) } });
    await plugin.play(audio);
    await sleep(settleMs);
    const from = await pageFrames(plugin);
    const cost = await measureCost(desktop, plugin.host.home);
    const to = await pageFrames(plugin);
    const framesPerSecond = (1000 * (to.frames - from.frames)) / (to.ms - from.ms) || 0;
    print(name, { ...cost, framesPerSecond, ...opening }, peer);
    opening = {};
  };
  for (const view of VIEWS) await report(`editor, ${view}`, { view });
  await report('editor, meter, 30 frames', { framesPerSecond: 30 });
  await plugin.show(false);
  await report('editor, hidden', {});
  await plugin.show(true);
  await report('editor, silence', {}, SILENCE, FALL_MS);
  await plugin.resize(...FULL_SCREEN);
  for (const view of VIEWS) await report(`editor, ${view}, full screen`, { view });
}

async function benchStrip(desktop: Desktop, plugin: Plugin, demo: Float32Array[], peer: Cost) {
  if (isWanted('closed')) print('closed', await measureCost(desktop, plugin.host.home), peer);
  let opening = await openWindow(desktop, plugin);
  const report = async (name: string, audio = demo, settleMs = SETTLE_MS) => {
    if (!isWanted(name)) return;
    await plugin.play(audio);
    await sleep(settleMs);
    const cost = await measureCost(desktop, plugin.host.home);
    const framesPerSecond = await countFrames(desktop, (await plugin.window()).id, NEEDLES_DOWN);
    print(name, { ...cost, framesPerSecond, ...opening }, peer);
    opening = {};
  };
  await report('strip');
  await report('strip, silence', SILENCE, FALL_MS);
  await plugin.resize(...FULL_SCREEN);
  await report('strip, full screen');
}

/** The built plugin's windows in the tests' host, beside x42's EBU meter, all on the demo programme. */
export async function benchEditor(): Promise<void> {
  console.log(`
Under Xvfb: CPU as a share of one core, memory, and the time to the first picture
  CPU is all processes and the X server; "closed" is the share of the host and the engine.
  Memory is what opening the window adds, and for x42 its whole program.
  The editor's frames are those that bars, needles or traces asked for; On air has none of these.`);
  const demo = demoProgramme();
  const desktop = await Desktop.start();
  try {
    const peer = await measureX42(desktop, DEMO);
    print('x42-meter 0', peer, peer);
    // A host for each form, so that each is the first window that its host opens.
    for (const folded of [true, false]) {
      const host = hostWithScript(desktop, FRAME_COUNTER);
      try {
        const plugin = await host.create();
        await change(plugin, { strip: { folded, width: 320, height: 200 } });
        await plugin.play(demo);
        await (folded ? benchStrip : benchFullEditor)(desktop, plugin, demo, peer);
      } finally {
        await host.quit();
      }
    }
  } finally {
    desktop.stop();
  }
}
