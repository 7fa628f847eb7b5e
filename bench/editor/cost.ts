// What a meter's window costs, taken from outside in the same way for every program.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Desktop } from '../../tests/plugin/support/desktop.ts';
import { processesWithHome, running } from '../../tests/plugin/support/processes.ts';
import type { Area } from '../../tests/plugin/support/screen.ts';

const MEASURE_MS = 8000;
const PATIENCE_MS = 30_000;
/** An empty or plain window has fewer; smoothed lettering alone has more. */
const PICTURE_COLOURS = 48;
/** Changes closer together than this are parts of one frame. */
const FRAME_MS = 7;

export interface Cost {
  /** Of one core: all the program's processes, and the X server. */
  percent: number;
  serverPercent: number;
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const megabytesOf = (pid: number) =>
  Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1]) / 1024;

/** Proportional set size, so that what the processes with this home folder share counts once. */
export const megabytesIn = (home: string): number =>
  sum(processesWithHome(home).map(({ pid }) => megabytesOf(pid)));

/** The cost of the processes with this home folder. */
export async function measureCost(desktop: Desktop, home: string): Promise<Cost> {
  const sample = () => ({
    own: sum(processesWithHome(home).map(({ cpuSeconds }) => cpuSeconds)),
    server: running(desktop.server.pid ?? 0).cpuSeconds,
    ms: performance.now(),
  });
  const from = sample();
  await sleep(MEASURE_MS);
  const to = sample();
  const percent = (part: 'own' | 'server') => (100_000 * (to[part] - from[part])) / (to.ms - from.ms);
  return {
    percent: percent('own') + percent('server'),
    serverPercent: percent('server'),
  };
}

const rowOf = (area: Area, share: number): Area => ({
  ...area,
  y: area.y + Math.floor(share * area.height),
  height: 1,
});

/** Milliseconds from calling `open`, which gives a window, until that window holds a picture. */
export async function timeFirstPicture(
  desktop: Desktop,
  open: () => Promise<string | number>,
): Promise<number> {
  const start = performance.now();
  const area = await desktop.areaOf(await open());
  while (performance.now() - start < PATIENCE_MS) {
    const rows = Array.from({ length: 16 }, (_, index) => desktop.screen.picture(rowOf(area, index / 16)));
    if (new Set(rows.flatMap(({ pixels }) => [...pixels])).size > PICTURE_COLOURS)
      return performance.now() - start;
    await sleep(4);
  }
  throw new Error('The window stayed empty');
}

/** How often in a second the row of pixels this far down a window changes. */
export async function countFrames(desktop: Desktop, window: number, share: number): Promise<number> {
  const row = rowOf(await desktop.areaOf(window), share);
  const start = performance.now();
  let [frames, changedAt, before] = [0, 0, Buffer.alloc(0)];
  for (let now = start; now - start < MEASURE_MS / 2; now = await sleep(1).then(() => performance.now())) {
    const pixels = Buffer.from(desktop.screen.picture(row).pixels.buffer as ArrayBuffer);
    if (!pixels.equals(before) && now - changedAt > FRAME_MS) [frames, changedAt] = [frames + 1, now];
    before = pixels;
  }
  return (1000 * frames) / (performance.now() - start);
}
