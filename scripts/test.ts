import { buildAll } from './build/all.ts';
import { provideTools } from './build/requirements.ts';
import { leftOut } from './left-out.ts';
import { BUILD_CHECKS, SOURCE_CHECKS } from './lint.ts';
import { buildAndTest, conclude, failuresOf } from './vitest.ts';

/** With arguments, which go to Vitest, the linters are left out. */
export function test(args: readonly string[]): void {
  const whole = args.length === 0;
  provideTools('decode', 'engine', 'plugin', 'lint', 'bench', 'test', 'package');

  const failures = whole ? failuresOf(SOURCE_CHECKS) : [];
  const tally = buildAndTest(() => buildAll({ tests: true, benchmarks: true }), args);
  failures.push(...tally.failures);
  if (whole && tally.built && process.platform === 'linux') failures.push(...failuresOf(BUILD_CHECKS));

  for (const { what, why } of leftOut()) console.log(`Left out: ${what}, since ${why}`);
  conclude({ ...tally, failures });
}
