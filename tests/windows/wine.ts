// Runs what scripts/test-windows.ts has built, in a Wine prefix of its own.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll } from 'vitest';
import { forThisTest, useDesktop } from '../plugin/support/fixtures.ts';
import { Host } from '../plugin/support/host.ts';

const BUILD = resolve('build/windows');
const STOP = 'wineserver -k; wineserver -w';

export function useWine() {
  const desktop = useDesktop();
  // Outside the project, since a prefix links to the root folder and the linter would follow that.
  const home = mkdtempSync(join(tmpdir(), 'needlework-wine-'));
  const launcher = join(home, 'host.sh');
  const environment = (more = {}) => ({
    PATH: process.env.PATH,
    DISPLAY: desktop().display,
    LANG: 'C.UTF-8',
    WINEPREFIX: join(home, 'prefix'),
    WINEDEBUG: '-all',
    // Wine would offer to download these two.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    ...more,
  });
  const run = (program, words, more = {}) =>
    promisify(execFile)(program, words, { env: environment({ HOME: home, ...more }) });
  /** With its output on no pipe, which the programs that it leaves running would hold open. */
  const start = (command) => run('sh', ['-c', `(${command}) >/dev/null 2>&1`]);

  beforeAll(async () => {
    mkdirSync(environment().WINEPREFIX, { recursive: true });
    // The host answers on descriptor 3, which Windows does not inherit.
    const host = '"$WINE_BUILD/host/needlework-test-host.exe"';
    writeFileSync(launcher, `#!/bin/sh\nHOME="$WINE_HOME" exec wine ${host} "$1" >&3\n`, { mode: 0o755 });
    // Making a prefix ends by stopping its services, so they are started anew.
    await start(`wine wineboot; ${STOP}; wineserver -p && wine wineboot`);
  });
  afterAll(async () => {
    await start(STOP);
    rmSync(home, { recursive: true, force: true });
  });

  return {
    desktop,
    /** One of tests/native. */
    check: async (words, env = {}) =>
      JSON.parse((await run('wine', [join(BUILD, 'needlework-engine-checks.exe'), ...words], env)).stdout),
    /** The Windows VST3 in the test host, until the test ends. */
    host: (env = {}) =>
      forThisTest(
        new Host({
          program: launcher,
          bundle: join(BUILD, 'dist/Needlework.vst3'),
          env: environment({ WINE_HOME: home, WINE_BUILD: BUILD, ...env }),
        }),
      ),
  };
}
