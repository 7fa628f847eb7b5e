import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect } from 'vitest';
import { DIST, NO_DISPLAY } from './host.ts';

/** The lowest four of Ardour's CPU flags, from its pbd/fpu.h. */
const FLUSH_TO_ZERO_AND_SSE2 = 0xf;

const run = promisify(execFile);
const lua = (name: string): string => join(import.meta.dirname, '../ardour', name);

export const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));

/** Runs a script of tests/plugin/ardour in headless Ardour, before the tests of a file. */
export function useArdour(script: string) {
  const home = mkdtempSync(join(tmpdir(), 'needlework-ardour-'));
  let printed = '';

  beforeAll(async () => {
    // Distributions put the major version in each name.
    const ardour = readdirSync('/usr/lib').find((name) => /^ardour\d+$/.test(name));
    if (!ardour) throw new Error('Ardour is not installed');
    const libraries = join('/usr/lib', ardour);
    const env = {
      PATH: process.env.PATH,
      HOME: home,
      LD_LIBRARY_PATH: libraries,
      ...NO_DISPLAY,
      // Ardour 7.3's AVX-512 mixing writes past its buffers in an export (mended in its commit d023ea0d77).
      ARDOUR_FPU_FLAGS: String(FLUSH_TO_ZERO_AND_SSE2),
      COMMON_LUA: lua('common.lua'),
    };

    const vst3 = join(home, '.vst3/Needlework.vst3');
    cpSync(join(DIST, 'Needlework.vst3'), vst3, { recursive: true });
    cpSync(join(DIST, 'Needlework.lv2'), join(home, '.lv2/Needlework.lv2'), { recursive: true });
    cpSync(lua('tone.lua'), join(home, '.config', ardour, 'scripts/tone.lua'));
    // To Ardour, a scan from the same second as the binary is stale.
    for (const file of filesIn(vst3)) utimesSync(file, 1e9, 1e9);

    await run(join(libraries, 'ardour-vst3-scanner'), ['-f', vst3], { env });
    const { stdout, stderr } = await run(`${ardour}-lua`, [lua(script)], {
      env,
      timeout: 200_000,
      killSignal: 'SIGKILL',
    });
    expect(stderr).not.toContain('unknown property');
    printed = stdout;
  });

  afterAll(() => rmSync(home, { recursive: true, force: true }));

  /** From a line "STAGE NAME POSITION" that the script printed. */
  function position(stage: string, name: string): number {
    const line = new RegExp(`^${stage} ${name} (\\S*)$`, 'm').exec(printed);
    expect(line, printed).not.toBeNull();
    return Number(line?.[1]);
  }

  return { home, position, reading: (stage: string, name: string) => -70 + 90 * position(stage, name) };
}
