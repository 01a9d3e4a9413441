/** Fits a snapshot's columns to a query's schema. */

import { describe, fail } from '../runtime/query-error.js';
import type { DeclaredName } from '../runtime/types/declared-types.js';
import { isNull } from '../runtime/values.js';
import { AnyColumn, type Column, type ColumnKind, NumericColumn, TextColumn } from './column.js';
import { ColumnBuilder } from './column-builder.js';
import { declaredName, namedConverter } from './conversion.js';
import { NULL_FLAG } from './nulls.js';

const TYPES: Record<ColumnKind, string> = {
  int: 'number',
  float: 'number',
  date: 'date',
  boolean: 'boolean',
  numerals: 'decimal',
  text: 'string',
  any: 'any',
};

function hasType({ kind }: Column, type: string): boolean {
  return type.startsWith(TYPES[kind]);
}

function onlyNulls(length: number, type: string): Column {
  const nulls = length > 0 ? new Uint8Array(length).fill(NULL_FLAG) : undefined;
  if (type.startsWith('string')) return new TextColumn(new Array(length).fill(null), nulls);
  if (type.startsWith('boolean')) return new NumericColumn('boolean', new Uint8Array(length), nulls);
  return new NumericColumn(
    type.startsWith('date') ? 'date' : 'float',
    new Float64Array(length).fill(Number.NaN),
    nulls,
  );
}

function typedCopy(column: Column | undefined, length: number, name: string, type: string): Column {
  const builder = new ColumnBuilder(length);
  const convert = namedConverter(name, declaredName(type as DeclaredName) as DeclaredName);
  let hasValue = false;
  for (let at = 0; at < length; at++) {
    const value = convert(column?.get(at), at);
    hasValue ||= !isNull(value);
    builder.add(value);
  }
  return hasValue ? builder.finish() : onlyNulls(length, type);
}

/** `type` is `any`, or one of those that have a storage of their own, with `?` where NULL is allowed. */
export function asDeclared(column: Column | undefined, length: number, name: string, type: string): Column {
  if (type.startsWith('any')) return column ?? new AnyColumn(length, [], new Int32Array(0));
  const typed = column && hasType(column, type) ? column : typedCopy(column, length, name, type);
  if (!typed.nulls || type.endsWith('?')) return typed;
  return fail(
    'INVALID_INPUT',
    `Column ${describe(name)} of the snapshot has NULLs, but the schema says ${type}`,
    'add a ? to its type',
  );
}

/** The name under which a store keeps the column as it is declared. */
export function declaredKey(name: string, type: string): string {
  return `${name}\0${type}`;
}
