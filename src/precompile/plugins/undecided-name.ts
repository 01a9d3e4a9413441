import type { Dialect } from '../../bind/dialects.js';
import type { Expression, Statement } from '../../parse/syntax.js';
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

/** Whether any select list of the statement has a `*`. */
export function hasStar(node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  return ('kind' in node && node.kind === 'star') || Object.values(node).some(hasStar);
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
  return [...tables].flatMap(([table, { present, absent, tested }]) =>
    isKnown(table) ? [] : [...absent, ...[...present, ...tested].filter(isUndecided)],
  )[0];
}
