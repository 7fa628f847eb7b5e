// What each of package.json's scripts does, once bootstrap.js has installed the npm packages.
import { join } from 'node:path';
import { buildAll, buildCommand } from './build/all.ts';
import { usesApt } from './build/apt.ts';
import { bundleForNpm } from './build/bundle.ts';
import { buildFolder, distFolder } from './build/folders.ts';
import { appFile, installPlugin } from './build/plugin.ts';
import { provideTools } from './build/requirements.ts';
import { announce, run } from './build/run.ts';
import { makeDeb } from './package/deb.ts';
import { test } from './test.ts';
import { testWindows } from './test-windows.ts';

type Task = (args: string[]) => void | Promise<void>;

/** JUCE draws through X11 on Linux, also under Wayland. */
const hasDisplay = (): boolean =>
  process.platform === 'linux' ? Boolean(process.env.DISPLAY) : !process.env.SSH_CONNECTION;

function build(): void {
  provideTools('decode', 'engine', 'plugin');
  buildAll();
}

function start(): void {
  build();
  installPlugin();
  if (hasDisplay()) {
    announce('Opening the app on the demo programme');
    run(appFile(), ['--demo']);
  } else {
    announce('There is no display to open the app on, so here is the measurement of its demo programme');
    const demoFolder = join(distFolder(), 'share', 'needlework');
    const command = join(distFolder(), 'bin', 'needlework');
    run(process.execPath, [command, 'measure', 'demo.wav'], { cwd: demoFolder, stdio: 'inherit' });
  }
}

function command(): void {
  provideTools('decode', 'engine');
  buildCommand();
}

function benchmarks(): void {
  provideTools('decode', 'engine', 'plugin', 'bench', 'test');
  buildAll({ benchmarks: true });
}

function deb(): void {
  if (!usesApt())
    throw new Error('a .deb is made on Debian or Ubuntu; here, `npm run build` leaves the files in dist/');
  provideTools('decode', 'engine', 'plugin', 'package');
  buildAll();
  announce('Making the Debian package');
  console.log(makeDeb(distFolder(), buildFolder('deb'), distFolder()));
}

const TASKS: Record<string, Task> = {
  start,
  build,
  command,
  benchmarks,
  test,
  'test-windows': testWindows,
  deb,
  prepare: bundleForNpm,
};

export async function runTask(name: string, args: string[]): Promise<void> {
  const task = TASKS[name];
  if (!task) throw new Error(`there is no task named ${name}`);
  await task(args);
}
