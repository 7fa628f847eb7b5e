import { findSources } from '../scripts/build/folders.ts';
import { appFile, buildPlugin, installPlugin } from '../scripts/build/plugin.ts';
import { provideTools } from '../scripts/build/requirements.ts';
import { announce } from '../scripts/build/run.ts';

export function install(): void {
  if (!findSources())
    throw new Error(
      'nothing to build: this copy came in a binary package, which holds the plugin ready-made',
    );
  provideTools('decode', 'engine', 'plugin');
  buildPlugin();
  installPlugin();
  announce(`Rescan plugins in your DAW to find Needlework. The standalone app is ${appFile()}`);
}
