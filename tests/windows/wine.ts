// Runs what scripts/test-windows.ts has built, in a Wine prefix of its own.
import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll } from 'vitest';
import { forThisTest, useDesktop } from '../plugin/support/fixtures.ts';
import { Host } from '../plugin/support/host.ts';

const BUILD = resolve('build/windows');
const HOME = join(BUILD, 'home');
const LAUNCHER = join(BUILD, 'host.sh');
const STOP = 'wineserver -k; wineserver -w';

export function useWine() {
  const desktop = useDesktop();
  const environment = (more = {}) => ({
    PATH: process.env.PATH,
    DISPLAY: desktop().display,
    LANG: 'C.UTF-8',
    WINEPREFIX: join(HOME, 'prefix'),
    WINEDEBUG: '-all',
    // Wine would offer to download these two.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    ...more,
  });
  const run = (program, words, more = {}) =>
    promisify(execFile)(program, words, { env: environment({ HOME, ...more }) });
  /** With its output on no pipe, which the programs that it leaves running would hold open. */
  const start = (command) => run('sh', ['-c', `(${command}) >/dev/null 2>&1`]);

  beforeAll(async () => {
    mkdirSync(environment().WINEPREFIX, { recursive: true });
    // The host answers on descriptor 3, which Windows does not inherit.
    const host = '"$(dirname "$0")/host/needlework-test-host.exe"';
    writeFileSync(LAUNCHER, `#!/bin/sh\nHOME="$WINE_HOME" exec wine ${host} "$1" >&3\n`, { mode: 0o755 });
    // Making a prefix ends by stopping its services, so they are started anew.
    await start(`wine wineboot; ${STOP}; wineserver -p && wine wineboot`);
  });
  afterAll(() => start(STOP));

  return {
    desktop,
    /** One of tests/native. */
    check: async (words, env = {}) =>
      JSON.parse((await run('wine', [join(BUILD, 'needlework-engine-checks.exe'), ...words], env)).stdout),
    /** The Windows VST3 in the test host, until the test ends. */
    host: (env = {}) =>
      forThisTest(
        new Host({
          program: LAUNCHER,
          bundle: join(BUILD, 'dist/Needlework.vst3'),
          env: environment({ WINE_HOME: HOME, ...env }),
        }),
      ),
  };
}
