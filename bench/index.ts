// Runs the benchmarks named as arguments, or all of them. docs/performance.md has the method.
import { cpus } from 'node:os';
import { benchCommand } from './command.ts';
import { benchEditor } from './editor/index.ts';
import { benchElementary } from './elementary.ts';
import { benchEngine } from './engine.ts';
import { benchPlugin } from './plugin.ts';
import { benchTimeline } from './timeline.ts';

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  engine: benchEngine,
  elementary: benchElementary,
  timeline: benchTimeline,
  plugin: benchPlugin,
  command: benchCommand,
  editor: benchEditor,
};

const known = Object.keys(BENCHMARKS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of names) await BENCHMARKS[name]?.();
