import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { filesBelow } from '../../scripts/build/folders.ts';

const namesIn = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name);

const [table] = readFileSync('docs/architecture.md', 'utf8').match(/^\| Folder \|[\s\S]*?\n\n/m);
const documented = Object.fromEntries(
  table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.split('|'))
    .map(([, folder, , imports]) => [namesIn(folder)[0], namesIn(imports).sort()]),
);

const folderOf = (path) => /^(dsp\/\w+|[^/]+)/.exec(relative('.', path).replaceAll(sep, '/'))[0];

function importsOf(folder) {
  const targets = filesBelow(folder)
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:from |import |import\()'(\.\.\/.+?)'/g)].map(([, path]) =>
        folderOf(join(dirname(file), path)),
      ),
    );
  return [...new Set(targets)].filter((target) => target !== folder && target !== 'package.json').sort();
}

test('the architecture page lists what each folder imports', () => {
  expect(Object.fromEntries(Object.keys(documented).map((folder) => [folder, importsOf(folder)]))).toEqual(
    documented,
  );
});

test('no folder depends on itself by way of others', () => {
  const visit = (folder, path) => {
    expect(path, `${path.join(' → ')} → ${folder}`).not.toContain(folder);
    for (const next of documented[folder]) visit(next, [...path, folder]);
  };
  for (const folder of Object.keys(documented)) visit(folder, []);
});
