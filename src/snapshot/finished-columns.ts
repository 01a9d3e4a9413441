/** Columns from arrays that a reader has built and hands over. The reader must not change them afterwards. */
import { AnyColumn, type Column, NumericColumn, TextColumn } from './column.js';
import { ColumnBuilder } from './column-builder.js';
import { sortedDictionary } from './dictionary.js';
import { NULL_FLAG } from './nulls.js';

function nullsWhere(length: number, isNull: (position: number) => boolean): Uint8Array | undefined {
  let nulls: Uint8Array | undefined;
  for (let at = 0; at < length; at++) {
    if (!isNull(at)) continue;
    nulls ??= new Uint8Array(length);
    nulls[at] = NULL_FLAG;
  }
  return nulls;
}

/** NaN stands for `null`. The array is kept, unless its numbers all fit in 32-bit integers. */
export function numberColumn(values: Float64Array): Column {
  const nulls = nullsWhere(values.length, (at) => Number.isNaN(values[at]));
  const areInts = values.every((value) => Object.is(value | 0, value) || Number.isNaN(value));
  return areInts ? new NumericColumn('int', new Int32Array(values), nulls) : new NumericColumn('float', values, nulls);
}

export function listColumn(values: ArrayLike<unknown>): Column {
  const builder = new ColumnBuilder(values.length);
  for (let at = 0; at < values.length; at++) builder.add(values[at]);
  return builder.finish();
}

/** Row `i` holds `values[codes[i]]`. Values may be of any kind and may repeat, but some row must hold each text. */
export function codedColumn(codes: Int32Array, values: readonly unknown[]): Column {
  if (values.every((value) => value === null || typeof value === 'string')) {
    const nulls = nullsWhere(codes.length, (at) => values[codes[at]] === null);
    return new TextColumn(sortedDictionary(values as readonly (string | null)[], codes, codes.length), nulls);
  }
  const builder = new ColumnBuilder(codes.length);
  for (let at = 0; at < codes.length; at++) builder.add(values[codes[at]]);
  return builder.finish();
}

/** A column of NULLs, which takes no memory. */
export function nullColumn(length: number): Column {
  return new AnyColumn(length, [], new Int32Array(0));
}
