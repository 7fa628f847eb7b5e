import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { TSC } from './build/bundle.ts';
import { compileJobs } from './build/cmake.ts';
import { buildFolder, filesBelow } from './build/folders.ts';
import { announce, capture, run } from './build/run.ts';

const BIOME = join('node_modules', '@biomejs', 'biome', 'bin', 'biome');

const cppFiles = (): string[] =>
  ['app', 'bench', 'dsp', 'plugin', 'tests']
    .flatMap((folder) => filesBelow(resolve(folder)))
    .filter((file) => /\.(h|cpp|mm)$/.test(file));

/** The sources that a compiled file stands for: itself, or those that a unified source includes. */
function sourcesIn(file: string): string[] {
  if (!basename(file).startsWith('UnifiedSource')) return [resolve(file)];
  const includes = readFileSync(file, 'utf8').matchAll(/#include "(.*)"/g);
  return [...includes].map(([, path = '']) => resolve(dirname(file), path));
}

/** Reads the compile commands and generated headers of finished builds. */
export function clangTidy(): void {
  const unchecked = new Set(cppFiles().filter((file) => !file.endsWith('.h')));
  const commands: { file: string }[] = ['engine', 'plugin'].flatMap((build) =>
    JSON.parse(readFileSync(join(buildFolder(build), 'compile_commands.json'), 'utf8')),
  );
  // A file that several targets compile is checked once.
  const ours = commands.filter(({ file }) => sourcesIn(file).filter((each) => unchecked.delete(each)).length);
  for (const file of unchecked)
    announce(`${relative('.', file)} is not compiled on this system, so clang-tidy leaves it out`);

  const folder = buildFolder('tidy');
  mkdirSync(folder, { recursive: true });
  // The commands are GCC's, with flags that Clang does not know.
  writeFileSync(
    join(folder, 'compile_commands.json'),
    JSON.stringify(ours).replaceAll(' -fsched-pressure', ''),
  );
  const quiet = ['unknown-warning-option', 'ignored-optimization-argument'].map(
    (name) => `-extra-arg=-Wno-${name}`,
  );
  capture('run-clang-tidy', ['-p', folder, '-quiet', '-j', String(compileJobs()), ...quiet]);
}

/** Each check throws if it finds something. */
export const SOURCE_CHECKS = {
  tsc: () => run(process.execPath, [TSC]),
  Biome: () => run(process.execPath, [BIOME, 'check', '--error-on-warnings']),
  'clang-format': () => run('clang-format', ['--dry-run', '--Werror', ...cppFiles()]),
};
