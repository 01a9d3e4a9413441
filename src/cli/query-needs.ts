/** What a query reads of its tables, as the binder finds it from their columns' names alone. */

import { parseIn } from '../bind/dialects/index.js';
import { runTimeCatalog } from '../catalog/index.js';
import { withinLimits } from '../errors/engine-limits.js';
import { CallTables } from '../jit/call-tables.js';
import { pruneColumns } from '../optimize/rules/prune-columns.js';
import type { CommonOptions } from '../options.js';
import { literal } from '../plan/expression.js';
import type { Plan } from '../plan/plan.js';
import type { Table } from '../plan/table.js';
import { allPlans } from '../plan/traverse.js';
import { followPath } from '../runtime/input/table-path.js';
import { readSettings } from '../settings.js';
import { bindWithFallback } from '../translate.js';

export interface FileQuery {
  readonly sql: string;
  readonly options: Pick<CommonOptions, 'dialect' | 'schema'>;
  readonly parameters?: object;
  /** Runs each step that can find a fault in the SQL, for a caller that adds to such errors. */
  readonly locating: <Result>(step: () => Result) => Result;
}

export interface Needs {
  /** The columns that it reads, by the name under which each table's files were given. */
  readonly columns: ReadonlyMap<string, ReadonlySet<string>>;
  /** Set where a column more could change what it reads, as in a NATURAL JOIN. */
  readonly reliesOnAllNames: boolean;
  /** Set where it reads only the first rows of one table, as `SELECT * FROM t LIMIT 5` does. */
  readonly firstRows?: number;
}

function firstRowsOf(plans: readonly Plan[]): number | undefined {
  const [scan, limit, ...others] = plans.filter(({ kind }) => kind !== 'project');
  if (limit?.kind !== 'limit' || scan?.kind !== 'scan' || others.length > 0) return undefined;
  const [count, offset] = [limit.count, limit.offset ?? literal(0)].map(
    (bound) => bound?.kind === 'literal' && bound.value,
  );
  return typeof count === 'number' && typeof offset === 'number' && count >= 0 && offset >= 0
    ? Math.ceil(count + offset)
    : undefined;
}

export function findNeeds({ sql, options: { dialect, schema }, parameters }: FileQuery, tables: object): Needs {
  const settings = readSettings({ dialect, schema, rowMode: 'array' }, []);
  const given = new CallTables(tables, parameters);
  const catalog = runTimeCatalog(tables, settings, (address) => given.load(address), 'allRows');
  return withinLimits(() => {
    const statement = parseIn(dialect, sql);
    const query = pruneColumns(bindWithFallback(statement, catalog, settings));
    const nameOf = ({ path }: Table): string => followPath(tables, [path[0]]).path[0];
    const columns = new Map([...query.tables.keys()].map((table) => [nameOf(table), new Set<string>()]));
    const plans = allPlans(query);
    for (const plan of plans) {
      if (plan.kind !== 'scan') continue;
      // A column without a source of its own is the whole row.
      const read = plan.columns.flatMap(({ source }) => (source?.column ? [source.column] : plan.table.allColumns()));
      for (const { name } of read) columns.get(nameOf(plan.table))?.add(name);
    }
    const reliesOnAllNames = query.tables.size > 1 && [...query.tables.values()].some(({ exactly }) => exactly);
    return { columns, reliesOnAllNames, firstRows: statement.query.describes ? undefined : firstRowsOf(plans) };
  });
}
