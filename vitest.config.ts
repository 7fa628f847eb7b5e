import { availableParallelism } from 'node:os';
import { delimiter } from 'node:path';
import { defineConfig } from 'vitest/config';
import { unpackedPrograms } from './scripts/build/tools.ts';
import { leftOut } from './scripts/left-out.ts';

process.env.PATH += `${delimiter}${unpackedPrograms()}`;

const exclude = ['tests/windows/**', ...leftOut().flatMap(({ files }) => files)];

export const common = {
  testTimeout: 120_000,
  hookTimeout: 300_000,
  setupFiles: ['tests/support/breathe.ts'],
};

/** These drive real windows and hosts, so they run one at a time, after the rest. */
const DESKTOP = ['tests/{plugin,app}/**/*.test.{ts,tsx}'];

export default defineConfig({
  test: {
    // Vitest would leave one core unused, which of two is half.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          ...common,
          name: 'parallel',
          include: ['tests/**/*.test.{ts,tsx}'],
          exclude: [...exclude, ...DESKTOP],
        },
      },
      {
        test: {
          ...common,
          name: 'desktop',
          include: DESKTOP,
          exclude,
          sequence: { groupOrder: 1 },
          poolOptions: { forks: { singleFork: true } },
        },
      },
    ],
  },
});
