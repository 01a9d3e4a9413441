import type { Dialect } from '../../bind/dialects/standard.js';
import type { Alias, Expression, Name, Statement } from '../../parse/syntax.js';
import type { Query } from '../../plan/plan.js';
import type { Table } from '../../plan/table.js';
import { isKnown } from '../declarations/tables.js';

/** The first name of each reference in a subquery that can see the tables around it. */
function namesInSubqueries(node: unknown, isInside: boolean): string[] {
  if (typeof node !== 'object' || node === null) return [];
  if ('kind' in node && node.kind === 'reference') {
    return isInside ? [(node as Expression & { kind: 'reference' }).path[0].text] : [];
  }
  // The queries of WITH, which cannot see outer tables, are in nodes without a `kind`.
  const seesOuterTables = 'lateral' in node ? node.lateral === true : 'kind' in node;
  return Object.entries(node).flatMap(([key, child]) =>
    namesInSubqueries(child, isInside || (key === 'query' && seesOuterTables)),
  );
}

/** The node and everything in it. */
function nodesIn(node: unknown): object[] {
  return typeof node === 'object' && node !== null ? [node, ...Object.values(node).flatMap(nodesIn)] : [];
}

/** Whether any select list of the statement has a `*`. */
export function hasStar(root: unknown): boolean {
  return nodesIn(root).some((node) => 'kind' in node && node.kind === 'star');
}

/** The name that each source of the statement goes by, in lower case. */
function sourceNames(root: unknown): string[] {
  return nodesIn(root).flatMap((node) => {
    const { kind, alias, path, key } = node as { kind?: string; alias?: Alias; path?: readonly Name[]; key?: unknown };
    const isSource = kind === 'table' || kind === 'parameterTable' || kind === 'derived';
    return isSource ? [`${alias?.name.text ?? path?.at(-1)?.text ?? key}`.toLowerCase()] : [];
  });
}

/** `dual` is MySQL's table of one row, unless the call has a table of that name. */
export function mayReadDual({ tables, absentTables }: Query): boolean {
  const isDual = (table: Table): boolean => !isKnown(table) && table.path.join('.').toLowerCase() === 'dual';
  return absentTables.length > 0 || [...tables.keys()].some(isDual);
}

/** A name that cannot be resolved at build time, because its meaning depends on which columns the rows have. */
export function undecidedName(statement: Statement, { tables }: Query, dialect: Dialect): string | undefined {
  const mayBeOuter = new Set(namesInSubqueries(statement.query, false));
  const mayBeText = (name: string): boolean =>
    dialect.doubleQuotes === 'nameOrText' && statement.sql.includes(`"${name.replaceAll('"', '""')}"`);
  const isUndecided = (name: string): boolean => mayBeOuter.has(name) || mayBeText(name) || name in Object.prototype;
  const sources = new Set(sourceNames(statement.query));
  return [...tables].flatMap(([table, { present, absent, tested }]) => {
    if (isKnown(table)) return [];
    // Where a column's case differs, the rows are copied, and a whole row would not be the caller's own object.
    const wholeRows = present.size ? [...tested].filter((name) => sources.has(name.toLowerCase())) : [];
    return [...absent, ...wholeRows, ...[...present, ...tested].filter(isUndecided)];
  })[0];
}
