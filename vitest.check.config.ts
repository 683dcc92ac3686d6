import { defineConfig } from 'vitest/config';

/** The slow checks against things outside the project: the corpus, the judge, LinuxCNC and npm itself. */
export default defineConfig({
  test: {
    include: ['test/**/*.check.ts'],
    setupFiles: ['test/setup.ts'],
    maxWorkers: '100%',
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
