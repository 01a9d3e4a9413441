/** The `types` option, which converts a column's values while they are copied. */

import { describe, fail, QueryError } from '../runtime/query-error.js';
import * as readers from '../runtime/types/declared.js';
import type { DeclaredName } from '../runtime/types/declared-types.js';
import { READERS } from '../runtime/types/declared-types.js';
import { isNull } from '../runtime/values.js';

type TypeName = DeclaredName | 'any';

/** A type as a schema names it, or a function of a value that is not NULL. With `?`, all rows may lack the column. */
export type ColumnType<Value = never> = TypeName | `${TypeName}?` | ((value: Value) => unknown);
export type Types = Readonly<Record<string, ColumnType | undefined>>;

export type Convert = (value: unknown, index: number) => unknown;
export type Converters = ReadonlyMap<string, Convert>;

function failToConvert(
  problem: string,
  index: number,
  column: string,
  details: { hint?: string; cause?: unknown },
): never {
  const message = `${problem}, in column ${describe(column)} of the row at index ${index}`;
  throw Object.assign(new QueryError('TYPE', message, details), { input: { index, column } });
}

export function namedConverter(column: string, type: DeclaredName): Convert {
  const read = readers[READERS[type]];
  return (value: unknown, index: number): unknown => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      const hint =
        type === 'date' && typeof value === 'number'
          ? 'for epoch milliseconds, give a function as the type: (time) => new Date(time)'
          : 'give a function as the type to convert such values yourself';
      return failToConvert(error.message.split('\n')[0], index, column, { hint });
    }
  };
}

/** The name in a type such as `date?`, if it declares more than that the column exists. */
export function declaredName(type: ColumnType | undefined): DeclaredName | undefined {
  const name = typeof type === 'string' ? type.replace(/\?$/, '') : '';
  return Object.hasOwn(READERS, name) ? (name as DeclaredName) : undefined;
}

function functionConverter(column: string, convert: (value: never) => unknown): Convert {
  return (value: unknown, index: number): unknown => {
    try {
      return isNull(value) ? value : convert(value as never);
    } catch (cause) {
      const reason = cause instanceof Error ? ` (${cause.message})` : '';
      return failToConvert(`Cannot convert ${describe(value)}${reason}`, index, column, { cause });
    }
  };
}

export function convertersFor(types: Types): Converters {
  const converters = new Map<string, Convert>();
  for (const [column, type] of Object.entries(types)) {
    const name = declaredName(type);
    if (type === Date)
      fail(
        'INVALID_INPUT',
        `The type of column ${describe(column)} is Date, which gives today's date as text`,
        "write 'date'",
      );
    if (typeof type === 'function') converters.set(column, functionConverter(column, type));
    else if (name) converters.set(column, namedConverter(column, name));
    else if (type !== undefined && type !== 'any' && type !== 'any?') {
      const hint = `use ${Object.keys(READERS).join(', ')} or a function`;
      fail('INVALID_INPUT', `The type of column ${describe(column)} cannot be ${describe(type)}`, hint);
    }
  }
  return converters;
}
