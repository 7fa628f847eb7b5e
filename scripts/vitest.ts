import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildFolder } from './build/folders.ts';
import { announce } from './build/run.ts';

const VITEST = join('node_modules', 'vitest', 'vitest.mjs');

interface Tally {
  passed: number;
  skipped: number;
  failures: string[];
}

interface VitestReport {
  testResults: { name: string; status: string; assertionResults: { status: string; fullName: string }[] }[];
}

/** Runs every step, whatever the earlier ones found, and returns the names of those that failed. */
export function failuresOf(steps: Record<string, () => void>): string[] {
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
  for (const file of report.testResults)
    if (file.status === 'failed' && file.assertionResults.every((test) => test.status !== 'failed'))
      failures.push(`${relative('.', file.name)}, outside its tests`);
  if (status !== 0 && failures.length === 0) failures.push('Vitest, outside any test');
  return { passed, skipped, failures };
}

/** Runs the tests if the build succeeds. */
export function buildAndTest(build: () => void, args: readonly string[]): Tally {
  const failures = failuresOf({ Build: build });
  return failures.length === 0 ? runVitest(args) : { passed: 0, skipped: 0, failures };
}

/** The closing lines, and the exit status. */
export function conclude({ passed, skipped, failures }: Tally): void {
  for (const failure of failures) console.log(`FAILED: ${failure}`);
  console.log(`${passed} passed, ${failures.length} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
  if (failures.length > 0) process.exitCode = 1;
}
