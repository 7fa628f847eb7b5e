import { mkdirSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { replaceWithCopy } from '../../scripts/build/replace.ts';
import { scratchFolder } from './support.ts';

const scratch = scratchFolder();
const built = join(scratch, 'built');
const plugins = join(scratch, 'plugins');
const installed = join(plugins, 'bundle');

beforeEach(() => {
  for (const folder of [built, installed]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(built, 'binary'), 'new', { mode: 0o755 });
  writeFileSync(join(installed, 'binary'), 'old');
  writeFileSync(join(installed, 'obsolete'), '');
});

test('an upgrade replaces the whole bundle, and a host that has the old one open keeps it', () => {
  const heldByHost = openSync(join(installed, 'binary'), 'r');
  replaceWithCopy(built, installed);
  expect(readFileSync(heldByHost, 'utf8')).toBe('old');
  expect(readFileSync(join(installed, 'binary'), 'utf8')).toBe('new');
  expect(statSync(join(installed, 'binary')).mode & 0o100).toBe(0o100);
  expect(readdirSync(plugins, { recursive: true })).toEqual(['bundle', 'bundle/binary']);
});

test('a copy that fails leaves the old bundle and nothing else', () => {
  expect(() => replaceWithCopy(join(scratch, 'absent'), installed)).toThrow('absent');
  expect(readFileSync(join(installed, 'binary'), 'utf8')).toBe('old');
  expect(readdirSync(plugins)).toEqual(['bundle']);
});
