import { printable } from '../errors/printable.js';
import { asIdentifier } from '../errors/suggest.js';
import { isObject } from '../runtime/input/columns.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import { childNames } from '../runtime/input/table-path.js';
import { type TableData, tableData } from '../runtime/input/tables.js';
import { describe, fail } from '../runtime/query-error.js';
import { isMap } from '../runtime/realms.js';
import { arrowRows, isArrowTable } from './arrow.js';

function cureFor(table: unknown, name: string): [cause: string, hint: string] | undefined {
  if (isMap(table)) return ['a Map', 'pass its rows, as in map.values()'];
  if (typeof table === 'string') return ['text', 'parse it first, with JSON.parse or a CSV reader'];
  if (typeof table === 'function') return ['a function', 'call it, and pass the rows it gives'];
  if (!isObject(table)) return [describe(table), 'pass an array of objects'];
  if (typeof table.then === 'function') return ['a promise', 'await it first: queries are synchronous'];
  if (Symbol.iterator in table || ('columns' in table && 'rows' in table)) return undefined;
  if (Symbol.asyncIterator in table)
    return ['an async iterable', 'collect it in an array first: queries are synchronous'];
  const holdsRows = (value: unknown): boolean => (Array.isArray(value) ? isObject(value[0]) : !!storeOf(value));
  const inner = childNames(table).find((child) => holdsRows(table[child]));
  if (inner !== undefined && !('columns' in table))
    return ['an object', `did you mean FROM ${printable(`${name}.${asIdentifier(inner)}`)}?`];
  return [
    'an object',
    'wrap a single row in an array; pass rows by key as Object.values(table), and arrays as { columns, rows }',
  ];
}

/** `tableData`, with advice for the usual mistakes. Precompiled code does without it, to stay small. */
export function checkedTableData(table: unknown, name: string): TableData {
  if (isArrowTable(table)) return arrowRows(table);
  const cure = cureFor(table, name);
  if (cure) fail('INVALID_INPUT', `Table ${describe(name)} is ${cure[0]}, not a list of rows`, cure[1]);
  return tableData(table, name);
}
