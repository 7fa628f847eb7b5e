import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { machine } from 'node:os';
import { describe, expect, test } from 'vitest';
import { APP_FLAGS, DIST_FILES } from './released.ts';
import { inDist } from './support.ts';

describe.runIf(process.platform === 'linux')('dist/', () => {
  test('has every released file', () => {
    const files = DIST_FILES.map((file) => file.replace('x86_64', machine()));
    expect(files.filter((file) => !existsSync(inDist(file)))).toEqual([]);
  });

  test('has an app with the released flags', () => {
    const help = execFileSync(inDist('bin/needlework-app'), ['--help'], { encoding: 'utf8' });
    expect(help.match(/(?<=^ {2})--[\w-]+/gm)).toEqual(expect.arrayContaining(APP_FLAGS));
  });
});
