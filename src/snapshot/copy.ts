/** Copies each form of table into a store. */

import { checkRowType, getterNames, isObject, type Row } from '../runtime/input/columns.js';
import { describe, fail } from '../runtime/query-error.js';
import { isMap } from '../runtime/realms.js';
import { isArrowTable } from './arrow.js';
import { ArrowCopier } from './arrow-copier.js';
import type { Column } from './column.js';
import { ColumnBuilder } from './column-builder.js';
import type { Convert, Converters, Types } from './conversion.js';
import { Store } from './store.js';
import { TableBuilder } from './table-builder.js';
import { checkedTableData } from './table-data.js';

/** What messages call a table that is being copied. */
const NAME = 'snapshot';

/** By this row most columns have found their form, so that one generated loop serves the rest. */
const ROWS_BEFORE_LOOP = 4096;
const FEWEST_ROWS_FOR_LOOP = 20_000;

function failRow(row: unknown, index: number, expected: string): never {
  const hint = 'rows are objects, or arrays in { columns, rows }';
  return fail('INVALID_INPUT', `Row ${index + 1} of the snapshot is ${describe(row)}, not ${expected}`, hint);
}

/** Copies rows that are objects: their own enumerable properties, and then their class's getters. */
class RowCopier {
  readonly builder: TableBuilder;
  #prototype: unknown = Object.prototype;
  #getters: readonly string[] = [];

  constructor(expectedLength: number, converters: Converters) {
    this.builder = new TableBuilder(expectedLength, converters);
  }

  add(row: unknown): void {
    const { builder } = this;
    if (!isObject(row)) failRow(row, builder.length, 'a row');
    if (Object.getPrototypeOf(row) !== this.#prototype) this.#meetClassOf(row);
    for (const name in row) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: within for-in, V8 makes this form free, but not Object.hasOwn
      if (Object.prototype.hasOwnProperty.call(row, name)) builder.set(name, row[name]);
    }
    for (const name of this.#getters) if (!builder.has(name)) builder.set(name, row[name]);
    builder.endRow();
  }

  finish(): Store {
    return this.builder.finish();
  }

  #meetClassOf(row: Row): void {
    checkRowType(NAME, row);
    this.#prototype = Object.getPrototypeOf(row);
    this.#getters = getterNames(row);
  }
}

/** Copies items as they come. The first shows whether they are rows, or Arrow's record batches. */
export class Copier {
  #copier?: RowCopier | ArrowCopier;

  constructor(
    readonly converters: Converters,
    readonly types: Types,
  ) {}

  add(item: unknown): void {
    this.#copier ??= isArrowTable(item)
      ? new ArrowCopier(item, this.converters, this.types)
      : new RowCopier(0, this.converters);
    this.#copier.add(item);
  }

  finish(): Store {
    return this.#copier?.finish() ?? new Store(0, [], []);
  }
}

function copyRows(rows: Iterable<unknown>, converters: Converters, types: Types, mayCompile?: boolean): Store {
  if (!Array.isArray(rows) || isArrowTable(rows[0])) {
    const copier = new Copier(converters, types);
    for (const item of rows) copier.add(item);
    return copier.finish();
  }
  const copier = new RowCopier(rows.length, converters);
  const { builder } = copier;
  while (builder.length < rows.length) {
    copier.add(rows[builder.length]);
    if (mayCompile && builder.length === ROWS_BEFORE_LOOP && rows.length >= FEWEST_ROWS_FOR_LOOP)
      builder.addAlikeRows(rows);
  }
  return builder.finish();
}

function copyColumn(values: ArrayLike<unknown>, convert: Convert | undefined): Column {
  const builder = new ColumnBuilder(values.length);
  for (let at = 0; at < values.length; at++) builder.add(convert ? convert(values[at], at) : values[at]);
  return builder.finish();
}

function copyArrayRows(names: readonly string[], rows: readonly unknown[], converters: Converters): Store {
  const builders = names.map(() => new ColumnBuilder(rows.length));
  const converts = names.map((name) => converters.get(name));
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!Array.isArray(row)) failRow(row, index, 'an array');
    for (let at = 0; at < names.length; at++) {
      const convert = converts[at];
      builders[at].add(convert ? convert(row[at], index) : row[at]);
    }
  }
  const columns = builders.map((builder) => builder.finish());
  return new Store(rows.length, [...names], columns);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** True for `{ x: […], y: […] }`, unless it is the form `{ columns, rows }`. */
function isColumns(table: Row): table is Readonly<Record<string, ArrayLike<unknown>>> {
  const lists = Object.values(table);
  return lists.length > 0 && lists.every(isList) && !('columns' in table && 'rows' in table && isHeader(table.columns));
}

function isHeader(names: unknown): boolean {
  return Array.isArray(names) && names.every((name) => typeof name === 'string');
}

function copyColumns(table: Readonly<Record<string, ArrayLike<unknown>>>, converters: Converters): Store {
  const names = Object.keys(table);
  const { length } = table[names[0]];
  const odd = names.find((name) => table[name].length !== length);
  if (odd !== undefined) {
    const lengths = `${describe(names[0])} has ${length} values and ${describe(odd)} has ${table[odd].length}`;
    fail('INVALID_INPUT', `The columns of a snapshot must be of one length, but ${lengths}`);
  }
  const columns = names.map((name) => copyColumn(table[name], converters.get(name)));
  return new Store(length, names, columns);
}

export function copyTable(table: unknown, converters: Converters, types: Types, mayCompile: boolean): Store {
  if (isArrowTable(table)) return copyRows([table], converters, types);
  if (isObject(table) && !isMap(table)) {
    if (Symbol.iterator in table) return copyRows(table as Iterable<unknown>, converters, types, mayCompile);
    if (Symbol.asyncIterator in table || typeof table.getReader === 'function') {
      fail('INVALID_INPUT', 'The rows of this table arrive asynchronously', 'use await snapshot.from(rows)');
    }
    if (isColumns(table)) return copyColumns(table, converters);
  }
  const { columns, rows } = checkedTableData(table, NAME);
  return columns ? copyArrayRows(columns, rows, converters) : copyRows(rows, converters, types);
}
