import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The cases take far longer than any other file, so they must not start last, as a short file would. */
class CasesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (moduleId.endsWith('fixtures/cases.test.ts') ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}

/** These replace globals, or compare with regular expressions that V8 gets wrong once a process has compiled very many. */
const ISOLATED = [
  '**/{compile,snapshot,query-error,timeout,zones,dates,progress,recipes}.test.ts',
  '**/counting-regexp.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      // The other files share their modules, so the compiler is loaded and warmed up once in each worker.
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['{src,codegen,fixtures,bench}/**/*.test.ts'],
          exclude: ISOLATED,
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED.map((files) => `{src,fixtures}/${files}`) } },
    ],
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
