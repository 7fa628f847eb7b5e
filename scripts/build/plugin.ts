import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { compile, compileJobs, configure } from './cmake.ts';
import { buildFolder, distFolder } from './folders.ts';
import { replaceWithCopy } from './replace.ts';
import { announce, programFile } from './run.ts';

/** With GCC on a 2.6 GHz Xeon. macOS builds for two processors. */
const FIRST_BUILD_CORE_MINUTES = process.platform === 'darwin' ? 12 : 6;

export const appFile = (): string => join(distFolder(), 'bin', programFile('needlework-app'));

function pluginVariables(): Record<string, string> {
  const juce = process.env.NEEDLEWORK_JUCE_SOURCE;
  return {
    NEEDLEWORK_PLUGIN: 'ON',
    NEEDLEWORK_TEST_HOST: 'OFF',
    NEEDLEWORK_DIST: distFolder(),
    ...(juce && { NEEDLEWORK_JUCE_SOURCE: resolve(juce) }),
    ...(process.platform === 'darwin' && { CMAKE_OSX_ARCHITECTURES: 'arm64;x86_64' }),
  };
}

/** Leaves the plugin's bundles, the app and its demo programme in dist/. */
export function buildPlugin(variables: Record<string, string> = {}): void {
  const minutes = Math.ceil(FIRST_BUILD_CORE_MINUTES / compileJobs());
  const estimate = existsSync(appFile()) ? '' : `. This first time takes about ${minutes} min on idle cores`;
  announce(`Building the plugin and the app${estimate}`);
  configure(buildFolder('plugin'), { ...pluginVariables(), ...variables });
  compile(buildFolder('plugin'));
}

/** Each bundle of this system, and the folder where hosts look for one user's plugins of its format. */
export function pluginFolders(): Record<string, string> {
  if (process.platform === 'darwin') {
    const plugIns = join(homedir(), 'Library', 'Audio', 'Plug-Ins');
    return { 'Needlework.vst3': join(plugIns, 'VST3'), 'Needlework.component': join(plugIns, 'Components') };
  }
  if (process.platform === 'win32') {
    const local = process.env.LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local');
    return { 'Needlework.vst3': join(local, 'Programs', 'Common', 'VST3') };
  }
  return { 'Needlework.vst3': join(homedir(), '.vst3'), 'Needlework.lv2': join(homedir(), '.lv2') };
}

export function installPlugin(): void {
  for (const [bundle, folder] of Object.entries(pluginFolders())) {
    replaceWithCopy(join(distFolder(), bundle), join(folder, bundle));
    announce(`Installed ${join(folder, bundle)}`);
  }
}
