import { defineConfig } from 'vitest/config';

// The checks that need Chromium or install the package. `.ci/run` runs them; `npm test` does not.
export default defineConfig({
  test: {
    include: ['fixtures/slow/*.test.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
