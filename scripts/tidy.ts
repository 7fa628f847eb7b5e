// Runs clang-tidy over finished builds. A program of its own, so that it can work while the tests wait.
import { constants, setPriority } from 'node:os';
import { clangTidy } from './lint.ts';

setPriority(constants.priority.PRIORITY_LOW);
try {
  clangTidy();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
