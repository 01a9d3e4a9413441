/** How precompiled code gets its tables. It checks on each call what the run-time compiler checks before it picks code. */
import type { Assumptions, Table } from '../src/plan/table.js';
import * as js from './builders.js';
import type { Context } from './context.js';
import { PARAMETERS, TABLES } from './query.js';

/** Code that replaces a call must find the tables and the columns that the call would. */
export type NameMatching = 'asBuilt' | 'asAtRunTime';

function holderOf({ parameter, path }: Table, context: Context): js.Node {
  if (parameter === undefined) return TABLES;
  return context.call('tableParameter', PARAMETERS, js.literal(parameter), js.literal(path[0]));
}

function readRows(table: Table, context: Context, matching: NameMatching): js.Node {
  const { tables } = context.query;
  const { present, qualifiers } = tables.get(table) as Assumptions;
  const address = [holderOf(table, context), js.texts(table.path)];
  const drained = tables.size > 1 ? [context.constant('drained', 'drained', () => js.construct(js.name('Map')))] : [];
  if (matching === 'asAtRunTime') {
    const written = js.array([...present].map((name) => js.literal(qualifiers.get(name) ?? null)));
    return context.call('readTableInAnyCase', ...address, js.texts(present), written, ...drained);
  }
  if (present.size === 0) return context.call('readTable', ...address, ...drained);
  return context.call('readTableWith', ...address, js.texts(present), ...drained);
}

export function readTable(table: Table, context: Context, matching: NameMatching): js.Node {
  const { exactly, isEmpty } = context.query.tables.get(table) as Assumptions;
  const known = exactly ? [js.texts(exactly)] : [];
  if (table.storage) return context.call('readSnapshot', TABLES, js.texts(table.path), ...known);
  const rows = readRows(table, context, matching);
  const name = js.literal(table.path.join('.'));
  if (isEmpty) return context.call('checkEmpty', name, rows);
  return exactly ? context.call('checkStar', name, rows, ...known) : rows;
}

export function readHeader(table: Table, context: Context): js.Node {
  return context.call('headerOf', holderOf(table, context), js.texts(table.path));
}
