import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The cases take far longer than any other file, so they must not start last, as a short file would. */
class CasesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (moduleId.endsWith('fixtures/cases.test.ts') ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

export default defineConfig({
  test: {
    include: ['{src,codegen,fixtures,bench}/**/*.test.ts'],
    exclude: ['**/node_modules/**', 'fixtures/slow/**', '**/*.slow.test.ts'],
    // A `Date` at local midnight is a day, so results depend on the zone.
    env: { TZ: 'UTC' },
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    sequence: { sequencer: CasesFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
