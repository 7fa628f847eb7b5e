import { bundleCommand } from './bundle.ts';
import { buildEngine } from './engine.ts';
import { buildFolder, distFolder } from './folders.ts';
import { buildPlugin } from './plugin.ts';
import { announce } from './run.ts';

/** What is built beside the product. */
export interface Extras {
  tests?: boolean;
  benchmarks?: boolean;
}

const onOff = (wanted: boolean): string => (wanted ? 'ON' : 'OFF');

/** Every option is set each time, since CMake would keep that of an earlier run. */
export function extraVariables({ tests = false, benchmarks = false }: Extras) {
  // The test host needs X11, and the benchmarks libebur128.
  const isLinux = process.platform === 'linux';
  return {
    engine: { NEEDLEWORK_TESTS: onOff(tests), NEEDLEWORK_BENCH: onOff(benchmarks && isLinux) },
    plugin: { NEEDLEWORK_TEST_HOST: onOff((tests || benchmarks) && isLinux) },
  };
}

export function buildCommand(extras: Extras = {}): void {
  announce('Building the engine and the command');
  bundleCommand(distFolder(), buildEngine(buildFolder('engine'), extraVariables(extras).engine));
}

/** Fills dist/. */
export function buildAll(extras: Extras = {}): void {
  buildCommand(extras);
  buildPlugin(extraVariables(extras).plugin);
}
