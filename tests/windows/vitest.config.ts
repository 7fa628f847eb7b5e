import { defineConfig } from 'vitest/config';
import { common } from '../../vitest.config.ts';

/** The files share one Wine prefix, which has one display at a time. */
export default defineConfig({
  test: { ...common, include: ['tests/windows/*.test.ts'], fileParallelism: false },
});
