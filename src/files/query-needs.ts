/** What a query reads of its tables, as the binder finds it from their columns' names alone. */
import { runTimeCatalog } from '../catalog/index.js';
import { followPath } from '../catalog/table-path.js';
import { withinLimits } from '../errors/engine-limits.js';
import type { CallTables } from '../jit/call-tables.js';
import { pruneColumns } from '../optimize/rules/prune-columns.js';
import type { Statement } from '../parse/syntax.js';
import { type Column, type Expression, literal } from '../plan/expression.js';
import type { Plan, Query } from '../plan/plan.js';
import type { Table } from '../plan/table.js';
import { expressionsOf, inputsOf } from '../plan/traverse.js';
import type { Settings } from '../settings.js';
import { bindWithFallback } from '../translate.js';

export interface Needs {
  /** The bound query, without the columns that nothing uses. */
  readonly query: Query;
  /** The name under which a table's files were given. The query may spell it in another case. */
  readonly nameOf: (table: Table) => string;
  /** The columns that it reads, by that name of each table that it uses. */
  readonly columns: ReadonlyMap<string, ReadonlySet<string>>;
  /** In lower case, the names of all columns and nested properties that it reads. */
  readonly names: ReadonlySet<string>;
  /** Set where it reads only the first rows of one table, as `SELECT * FROM t LIMIT 5` does. */
  readonly firstRows?: number;
  /** All its expressions and their parts. */
  readonly expressions: ReadonlySet<Expression>;
  /** What each column that is no table's own was computed from. */
  readonly definitions: ReadonlyMap<Column, Expression>;
}

function firstRowsOf(plans: readonly Plan[]): number | undefined {
  const [limit, scan, ...others] = plans.filter(({ kind }) => kind !== 'project');
  if (limit?.kind !== 'limit' || scan?.kind !== 'scan' || others.length > 0) return undefined;
  const [count, offset] = [limit.count, limit.offset ?? literal(0)].map(
    (bound) => bound?.kind === 'literal' && bound.value,
  );
  return typeof count === 'number' && typeof offset === 'number' && count >= 0 && offset >= 0
    ? Math.ceil(count + offset)
    : undefined;
}

export function findNeeds(statement: Statement, given: CallTables, settings: Settings): Needs {
  const catalog = runTimeCatalog(given.tables, settings, (address) => given.load(address), 'allRows');
  return withinLimits(() => {
    const query = pruneColumns(bindWithFallback(statement, catalog, settings));
    const nameOf = ({ path }: Table): string => followPath(given.tables, [path[0]]).path[0];
    const columns = new Map([...query.tables.keys()].map((table) => [nameOf(table), new Set<string>()]));
    const names = new Set<string>();
    const expressions = new Set<Expression>();
    const definitions = new Map<Column, Expression>();
    const plans = new Set<Plan>([query.root, ...[...query.shared.values()].map(({ plan }) => plan)]);
    for (const plan of plans) {
      for (const input of inputsOf(plan)) plans.add(input);
      const pending = expressionsOf(plan);
      for (const expression of pending) {
        if (expressions.has(expression)) continue;
        expressions.add(expression);
        if (expression.kind === 'subquery') plans.add(expression.plan);
        if (expression.kind === 'let') definitions.set(expression.column, expression.operands[0]);
        if (expression.kind === 'property') names.add(expression.name.toLowerCase());
        for (const operand of expression.operands) pending.push(operand);
      }
      if (plan.kind === 'project')
        for (const { column, expression } of plan.definitions) definitions.set(column, expression);
      if (plan.kind !== 'scan') continue;
      // A column without a source of its own is the whole row.
      const read = plan.columns.flatMap(({ source }) => (source?.column ? [source.column] : plan.table.allColumns()));
      for (const { name } of read) {
        columns.get(nameOf(plan.table))?.add(name);
        names.add(name.toLowerCase());
      }
    }
    const hasSubquery = query.shared.size > 0 || [...expressions].some(({ kind }) => kind === 'subquery');
    const firstRows = hasSubquery ? undefined : firstRowsOf([...plans]);
    return { query, nameOf, columns, names, expressions, definitions, firstRows };
  });
}
