/** Names, scopes and SQL's rules: syntax tree → plan. */

import { isEmpty } from '../catalog/assumptions.js';
import type { Catalog } from '../catalog/index.js';
import type { Statement } from '../parse/syntax.js';
import type { Output, Query } from '../plan/plan.js';
import { uniqueNames } from '../runtime/results.js';
import type { Settings } from '../settings.js';
import { Binder } from './binder.js';
import { outside } from './coercion.js';
import { EMPTY_SCOPE } from './environment.js';
import { closeFields, type Field, isNamed, isStar, toRelation } from './fields.js';
import { bindQuery } from './query.js';

/** Whether the `*`s of the result can wait until the query runs. */
function staysOpen(fields: readonly Field[], catalog: Catalog, settings: Settings): boolean {
  const stars = fields.filter(isStar);
  if (stars.some((star) => star.except.length > 0 || isEmpty(star.table))) return false;
  if (catalog.isAheadOfTime) return true;
  // A lone `*` copies each result row, so the column names of rows that are filtered out are never read.
  const [star] = stars;
  const isCopy = fields.length === 1 && star && !star.isOptional && settings.rowMode === 'object';
  return isCopy && star.table.isRagged;
}

export function bind(
  statement: Statement,
  catalog: Catalog,
  settings: Settings,
  prefersAliases: boolean = false,
): Query {
  const { query } = statement;
  const binder = new Binder(statement, catalog, settings, prefersAliases);
  if (query.describes && catalog.isAheadOfTime)
    binder.fail(query, 'UNSUPPORTED', 'DESCRIBE and SHOW TABLES cannot be precompiled', 'run them with `query`');
  const bound = bindQuery(query, {
    binder,
    commonTables: [],
    scope: EMPTY_SCOPE,
    used: new Set(),
    clause: 'the query',
  });
  if (binder.unknownColumns.isContradicted && !prefersAliases) return bind(statement, catalog, settings, true);
  const fields = staysOpen(bound.fields, catalog, settings)
    ? bound.fields
    : closeFields(bound.fields, query, binder).filter(isNamed);
  const named = fields.filter(isNamed).map(({ name, expression }) => ({ name, expression: outside(expression) }));
  const { plan, columns } = toRelation(bound.plan, named);
  const written = named.map(({ name }) => name);
  const names = named.length < fields.length ? written : uniqueNames(written);
  let next = 0;
  const output = fields.map((field): Output => {
    if (isStar(field)) return { name: '*', column: field.read(), star: field.table, isOptional: field.isOptional };
    return { name: names[next], column: columns[next++] };
  });
  return {
    root: plan,
    output,
    shared: binder.shared,
    tables: binder.tables,
    absentTables: binder.absentTables,
    parameters: [...binder.parameters],
    properties: [...binder.properties.values()],
    ignoresCase: binder.dialect.ignoresCase,
    showsScales: binder.showsScales,
  };
}
