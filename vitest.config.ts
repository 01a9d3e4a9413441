import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,codegen,fixtures,bench}/**/*.test.ts'],
    exclude: ['**/node_modules/**', 'fixtures/slow/**'],
    // Many cases are odd on purpose. The tests of warnings listen for them.
    onConsoleLog: (text) => !text.startsWith('rowjit warning'),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
