import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { buildAll } from './build/all.ts';
import { buildFolder } from './build/folders.ts';
import { provideTools } from './build/requirements.ts';
import { announce } from './build/run.ts';
import { leftOut } from './left-out.ts';
import { SOURCE_CHECKS } from './lint.ts';
import { buildAndTest, conclude, failuresOf } from './vitest.ts';

/** Gives the failures when it has ended. Its output waits in a file, so as not to mix with Vitest's. */
async function tidyInBackground(): Promise<string[]> {
  const log = buildFolder('tidy.log');
  const output = openSync(log, 'w');
  const tidy = spawn(process.execPath, ['--import', 'tsx', 'scripts/tidy.ts'], {
    stdio: ['ignore', output, output],
  });
  closeSync(output);
  const [status] = await once(tidy, 'exit');
  announce('clang-tidy');
  process.stderr.write(readFileSync(log));
  return status === 0 ? [] : ['clang-tidy'];
}

/** With arguments, which go to Vitest, the linters are left out. */
export async function test(args: readonly string[]): Promise<void> {
  const whole = args.length === 0;
  provideTools('decode', 'engine', 'plugin', 'lint', 'bench', 'test', 'package');

  const failures = whole ? failuresOf(SOURCE_CHECKS) : [];
  let tidyFailures: Promise<string[]> | undefined;
  const tally = buildAndTest(() => {
    buildAll({ tests: true, benchmarks: true });
    if (whole && process.platform === 'linux') tidyFailures = tidyInBackground();
  }, args);
  failures.push(...tally.failures, ...((await tidyFailures) ?? []));

  for (const { what, why } of leftOut()) console.log(`Left out: ${what}, since ${why}`);
  conclude({ ...tally, failures });
}
