// Runs the benchmarks named as arguments, or all of them. docs/performance.md has the method.
import { cpus } from 'node:os';
import { benchCommand } from './command.ts';
import { benchEditor } from './editor/index.ts';
import { benchElementary } from './elementary.ts';
import { benchEngine } from './engine.ts';
import { benchMonitor, benchWeek } from './monitor.ts';
import { benchPlugin } from './plugin.ts';
import { benchTimeline } from './timeline.ts';

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  engine: benchEngine,
  elementary: benchElementary,
  timeline: benchTimeline,
  plugin: benchPlugin,
  command: benchCommand,
  monitor: benchMonitor,
  week: benchWeek,
  editor: benchEditor,
};

const known = Object.keys(BENCHMARKS);
// The week takes longer than all the rest, so it runs only by name.
const names = process.argv.length > 2 ? process.argv.slice(2) : known.filter((name) => name !== 'week');
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of names) await BENCHMARKS[name]?.();
