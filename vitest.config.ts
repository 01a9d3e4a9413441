import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,codegen,fixtures,bench}/**/*.test.ts'],
    exclude: ['**/node_modules/**', 'fixtures/slow/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
