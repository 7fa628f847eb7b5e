import { bundleCommand } from './bundle.ts';
import { buildEngine } from './engine.ts';
import { buildFolder, distFolder } from './folders.ts';
import { buildPlugin } from './plugin.ts';
import { announce } from './run.ts';

export function buildCommand(variables: Record<string, string> = {}): void {
  announce('Building the engine and the command');
  bundleCommand(distFolder(), buildEngine(buildFolder('engine'), variables));
}

/** Fills dist/. The variables turn on more of the CMake project, such as its tests. */
export function buildAll(variables: Record<string, string> = {}): void {
  buildCommand(variables);
  const testsPlugin = process.platform === 'linux' && Object.keys(variables).length > 0;
  buildPlugin(testsPlugin ? { NEEDLEWORK_TEST_HOST: 'ON' } : {});
}
