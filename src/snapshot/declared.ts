/** Fits a snapshot's columns to the schema that precompiled code was made for. */
import { describe, fail } from '../runtime/query-error.js';
import { isNull } from '../runtime/values.js';
import { AnyColumn, type Column, type ColumnKind, NumericColumn, TextColumn } from './column.js';
import { ColumnBuilder } from './column-builder.js';
import { NULL_FLAG } from './nulls.js';

const TYPES: Record<ColumnKind, string> = {
  int: 'number',
  float: 'number',
  date: 'date',
  boolean: 'boolean',
  text: 'string',
  any: 'any',
};

export function hasType({ kind }: Column, type: string): boolean {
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

/** A column that is missing, sparse or all NULL has no type of its own yet. */
function typedCopy(column: Column | undefined, length: number, type: string): Column {
  const builder = new ColumnBuilder(length);
  let hasValue = false;
  for (let at = 0; at < length; at++) {
    const value = column?.get(at);
    hasValue ||= !isNull(value);
    builder.add(value);
  }
  return hasValue ? builder.finish() : onlyNulls(length, type);
}

/** `type` is `any`, or one of those that have a storage of their own, with `?` where NULL is allowed. */
export function asDeclared(column: Column | undefined, length: number, name: string, type: string): Column {
  if (type.startsWith('any')) return column ?? new AnyColumn(length, [], new Int32Array(0));
  const typed = column && column.kind !== 'any' ? column : typedCopy(column, length, type);
  const fault = !hasType(typed, type) ? 'values of another type' : typed.nulls && !type.endsWith('?') && 'NULLs';
  if (!fault) return typed;
  const hint = 'convert it with the `types` option of snapshot, or correct the schema';
  return fail(
    'INVALID_INPUT',
    `Column ${describe(name)} of the snapshot has ${fault}, but the schema says ${type}`,
    hint,
  );
}
