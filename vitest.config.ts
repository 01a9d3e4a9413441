import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,codegen,fixtures,bench}/**/*.test.ts'],
    exclude: ['**/node_modules/**', 'fixtures/slow/**'],
    // A `Date` at local midnight is a day, so results depend on the zone.
    env: { TZ: 'UTC' },
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
