/**
 * A name may have been resolved in the belief that a table lacks it, because no sampled row had it. Scans check
 * each row for it, which costs almost nothing: V8 knows from a row's hidden class that a property is missing.
 */
import type { Table } from '../src/plan/table.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import type { Context } from './context.js';

function absentFrom(table: Table, context: Context): string[] {
  return [...(context.query.tables.get(table)?.absent ?? [])];
}

function checkedFlag(table: Table, context: Context): js.Name {
  const { name } = context.tables.get(table) as js.Name;
  return context.constant(`checked ${name}`, `${name} checked`, () => js.FALSE, 'let');
}

export function checkAbsent(table: Table, row: js.Node, block: Block): void {
  const { context } = block;
  const absent = absentFrom(table, context);
  // `in` also finds what is inherited or not enumerable, which `forbidColumns` then lets pass.
  const has = (name: string): js.Node =>
    name in Object.prototype
      ? context.call('hasColumn', row, js.literal(name))
      : js.binary(js.literal(name), 'in', row);
  if (absent.length === 0) return;
  const forbid = context.call('forbidColumns', js.literal(table.path.join('.')), js.array([row]), js.texts(absent));
  block.when(js.any(absent.map(has)), (found) => found.run(forbid));
}

/** For the end of a scan that has read every row. */
export function noteChecked(table: Table, block: Block): void {
  if (absentFrom(table, block.context).length) block.run(js.assign(checkedFlag(table, block.context), js.TRUE));
}

/** The tables whose scans stopped early, or never ran. */
export function uncheckedTables(context: Context): [Table, js.Node][] {
  const tables = [...context.tables.keys()].filter((table) => absentFrom(table, context).length);
  return tables.map((table) => [table, js.not(checkedFlag(table, context))]);
}
