import { defineConfig } from 'vitest/config';

// The tests of the installed package, with the real tools, and those that fill a heap or go through every case once more.
// `.ci/run` runs them; `npm test` does not.
export default defineConfig({
  test: {
    include: ['fixtures/slow/*.test.ts', '{src,fixtures}/**/*.slow.test.ts'],
    globalSetup: 'fixtures/slow/setup.ts',
    maxWorkers: '100%',
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // No tool may report its use or look for updates.
    env: {
      TZ: 'UTC',
      DO_NOT_TRACK: '1',
      DENO_NO_UPDATE_CHECK: '1',
      WRANGLER_SEND_METRICS: 'false',
      npm_config_update_notifier: 'false',
    },
  },
});
