import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildAll } from './build/all.ts';
import { buildFolder } from './build/folders.ts';
import { provideTools } from './build/requirements.ts';
import { announce } from './build/run.ts';
import { BUILD_CHECKS, SOURCE_CHECKS } from './lint.ts';

const VITEST = join('node_modules', 'vitest', 'vitest.mjs');

interface Tally {
  passed: number;
  skipped: number;
  failures: string[];
}

interface VitestReport {
  testResults: { assertionResults: { status: string; fullName: string }[] }[];
}

/** Runs every step, whatever the earlier ones found, and returns the names of those that failed. */
function failuresOf(steps: Record<string, () => void>): string[] {
  return Object.entries(steps).flatMap(([name, step]) => {
    announce(name);
    try {
      step();
      return [];
    } catch (error) {
      console.error((error as Error).message);
      return [name];
    }
  });
}

function runVitest(args: readonly string[]): Tally {
  announce('Vitest');
  const file = buildFolder('vitest.json');
  rmSync(file, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`];
  const { status } = spawnSync(process.execPath, [VITEST, 'run', ...reporters, ...args], {
    stdio: 'inherit',
  });
  const report: VitestReport = existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8'))
    : { testResults: [] };

  const tests = report.testResults.flatMap((result) => result.assertionResults);
  const passed = tests.filter((test) => test.status === 'passed').length;
  const failures = tests.filter((test) => test.status === 'failed').map((test) => test.fullName);
  const skipped = tests.length - passed - failures.length;
  // A file that does not load, a failed hook or an unhandled error fails no test of its own.
  if (status !== 0 && failures.length === 0) failures.push('Vitest, outside any test');
  return { passed, skipped, failures };
}

/** With arguments, which go to Vitest, the linters are left out. */
export function test(args: readonly string[]): void {
  const whole = args.length === 0;
  provideTools('decode', 'engine', 'plugin', 'lint', 'bench', 'test', 'package');

  const failures = whole ? failuresOf(SOURCE_CHECKS) : [];
  const buildFailures = failuresOf({
    Build: () => buildAll({ NEEDLEWORK_TESTS: 'ON', NEEDLEWORK_BENCH: 'ON' }),
  });
  const built = buildFailures.length === 0;
  const tally: Tally = built ? runVitest(args) : { passed: 0, skipped: 0, failures: buildFailures };
  failures.push(...tally.failures, ...(whole && built ? failuresOf(BUILD_CHECKS) : []));

  for (const failure of failures) console.log(`FAILED: ${failure}`);
  const skipped = tally.skipped > 0 ? `, ${tally.skipped} skipped` : '';
  console.log(`${tally.passed} passed, ${failures.length} failed${skipped}`);
  if (failures.length > 0) process.exitCode = 1;
}
