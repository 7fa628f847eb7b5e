// Bundles the command and the library, for dist/ and for the npm package.
import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ADDON_FILE } from './engine.ts';
import { MONITOR_PAGE_FILE } from './monitor-page.ts';
import { buildMonitorPage } from './page.ts';
import { replaceWithCopy } from './replace.ts';
import { capture } from './run.ts';
import { NOTICE_FILE, PACKED_FILE, packTensors } from './silero.ts';

export const TSC = join('node_modules', 'typescript', 'bin', 'tsc');

/** Debian 12 has Node 18, and its package of the command runs there. */
export const OLDEST_NODE = '18.14';

function bundle(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  buildSync({
    entryPoints: { main: 'cli/main.ts', worker: 'cli/worker.ts', index: 'library/index.ts' },
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: `node${OLDEST_NODE}`,
    // Only a copy with no bundle builds a page as it runs.
    external: ['esbuild'],
    // Bundled CommonJS packages still require Node's own modules.
    banner: {
      js: "import nodeModule from 'node:module'; const require = nodeModule.createRequire(import.meta.url);",
    },
  });
  writeFileSync(join(folder, MONITOR_PAGE_FILE), buildMonitorPage());
  copyFileSync(NOTICE_FILE, join(folder, 'silero-vad-notice.txt'));
}

/** lib/, which the npm package's `bin` and `exports` lead to. */
export function bundleForNpm(): void {
  bundle('lib');
  writeFileSync(PACKED_FILE, packTensors());
  capture(process.execPath, [TSC, '--project', join('library', 'tsconfig.json')]);
}

/** bin/needlework and lib/needlework/ under a prefix, which can be moved as a whole. */
export function bundleCommand(prefix: string, addon: string): void {
  const lib = join(prefix, 'lib', 'needlework');
  bundle(lib);
  writeFileSync(join(lib, 'package.json'), '{ "type": "module" }\n');
  replaceWithCopy(addon, join(lib, ADDON_FILE));

  // A file with no extension is a module or not by the package.json above it; import() works in both.
  const command = join(prefix, 'bin', 'needlework');
  mkdirSync(join(prefix, 'bin'), { recursive: true });
  writeFileSync(command, "#!/usr/bin/env node\nimport('../lib/needlework/main.js');\n");
  chmodSync(command, 0o755);
  if (process.platform === 'win32') writeFileSync(`${command}.cmd`, '@node "%~dp0needlework" %*\r\n');
}
