import { generateModule } from '../../codegen/index.js';
import type { NameMatching } from '../../codegen/precompiled-tables.js';
import { parseIn } from '../bind/dialects/index.js';
import { buildTimeCatalog } from '../catalog/index.js';
import { withinLimits } from '../errors/engine-limits.js';
import { describe, fail } from '../runtime/query-error.js';
import { entriesOf, readSettings } from '../settings.js';
import { describePlans, type Translation, translate } from '../translate.js';
import { reportWarnings } from '../warnings/report.js';
import { declareModule } from './declarations/module.js';
import type { Precompiled, PrecompileOptions } from './options.js';
import { type ExportsReader, functionModule } from './own-functions.js';
import { checkQueryName } from './query-name.js';
import { readSnapshotNames, withSnapshots } from './snapshot-tables.js';

export const RUNTIME = 'rowjit/runtime';

export interface NamedQuery extends Translation {
  readonly name: string;
  readonly sql: string;
}

/** Two steps, so that a caller can say where each query's error lies. */
export interface ModuleCompiler {
  /** The option, for a caller that wraps it to add a warning's place. */
  readonly onWarning: PrecompileOptions['onWarning'];
  readonly translate: (name: string, sql: string, onWarning?: PrecompileOptions['onWarning']) => NamedQuery;
  readonly generate: (queries: readonly NamedQuery[], matching?: NameMatching) => Precompiled;
}

function checkSpecifier(option: string, value: unknown): void {
  if (value !== undefined && (typeof value !== 'string' || value === '')) {
    fail('INVALID_INPUT', `The option \`${option}\` must be a module specifier, not ${describe(value)}`);
  }
}

interface Caller {
  /** The names of the caller's own options, for the hint after a misspelling. */
  readonly otherNames?: readonly string[];
  /** Given by callers that have a file system, so that this file also works in a browser. */
  readonly readExports?: ExportsReader;
}

/** Checks the options and reads the samples once, for any number of modules. */
export function moduleCompiler(
  options: PrecompileOptions = {},
  { otherNames = [], readExports }: Caller = {},
): ModuleCompiler {
  const common = readSettings(options, ['samples', 'snapshots', 'functions', 'runtime', ...otherNames]);
  if (options.samples !== undefined) entriesOf(options.samples, 'samples');
  const { schema, samples, rowCounts, rowMode, functions, runtime = RUNTIME } = options;
  checkSpecifier('functions', functions);
  checkSpecifier('runtime', runtime);
  const settings =
    functions === undefined ? common : { ...common, functionNames: functionModule(readExports?.(functions)) };
  const catalog = withSnapshots(
    buildTimeCatalog({ schema, samples, rowCounts }),
    readSnapshotNames(options.snapshots, schema),
  );

  const codeOf = (queries: readonly NamedQuery[], matching?: NameMatching): string =>
    withinLimits(() =>
      generateModule(
        queries.map(({ name, optimized, sql }) => ({ name, query: optimized, sql })),
        settings,
        { runtime, functions },
        matching,
      ),
    );

  return {
    onWarning: settings.onWarning,
    translate(name: string, sql: string, onWarning = settings.onWarning): NamedQuery {
      checkQueryName(name);
      if (typeof sql !== 'string') fail('INVALID_INPUT', `The SQL must be a string, not ${describe(sql)}`);
      const query = { name, sql, ...translate(parseIn(settings.dialect, sql), catalog, settings) };
      settings.debug?.({ sql, plan: describePlans(query), code: codeOf([query]) });
      reportWarnings(sql, query.optimized, onWarning);
      return query;
    },
    generate: (queries: readonly NamedQuery[], matching?: NameMatching): Precompiled => ({
      code: codeOf(queries, matching),
      types: withinLimits(() => declareModule(queries, rowMode)),
    }),
  };
}
