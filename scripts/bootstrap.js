// Usage: bootstrap.js TASK [ARGUMENT...]
// Plain JavaScript, since a fresh clone has nothing that runs TypeScript until `npm ci` has been.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

function stop(message) {
  console.error(`needlework: ${message}`);
  process.exit(1);
}

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

function dependenciesAreCurrent() {
  const { packages } = readJson('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every(
    (name) =>
      readJson(`node_modules/${name}/package.json`).version === packages[`node_modules/${name}`].version,
  );
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 6))
  stop(`building needs Node.js 20.6 or later, and this is ${process.version}. See https://nodejs.org`);

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (!dependenciesAreCurrent()) {
  console.error('==> Installing the npm packages');
  // The flags undo what `npm install --global GIT_URL` and `npm pack --dry-run` pass down to their scripts.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-global --no-dry-run';
  if (spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] }).status !== 0) stop('`npm ci` failed');
}

(await import('tsx/esm/api')).register();
const { runTask } = await import('./tasks.ts');
try {
  await runTask(process.argv[2], process.argv.slice(3));
} catch (error) {
  stop(error.message);
}
