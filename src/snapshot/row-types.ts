/** The TypeScript types of a snapshot's rows. */

import type { ColumnType, Types } from './conversion.js';
import type { NullsOf, ReadAs } from './read-as.js';

export interface SnapshotOptions<Given = Types> {
  /** Converts columns while copying: by the rules of CAST for a named type, or by a function. */
  readonly types?: Given;
  /** `false` never calls `new Function`, as for a query. */
  readonly jit?: boolean;
}

type AnyRow = Record<string, unknown>;

export type RowOf<Table> = Table extends { getChildAt: unknown }
  ? AnyRow
  : Table extends Iterable<infer Row> | AsyncIterable<infer Row>
    ? Row
    : Table extends { getReader(): { read(): Promise<{ done: false; value: infer Row } | { done: true }> } }
      ? Row
      : Table extends { columns: readonly string[]; rows: readonly unknown[] }
        ? AnyRow
        : { -readonly [Name in keyof Table]: Table[Name] extends ArrayLike<infer Value> ? Value : unknown };

export type TypesFor<Row> = { readonly [Name in keyof Row]?: ColumnType<NonNullable<Row[Name]>> } | Types;

type Converted<Value, Type> = Type extends (value: never) => infer Result
  ? Result | NullsOf<Value>
  : Type extends string
    ? ReadAs<Value, Type>
    : Value;

export type ConvertedRow<Row, Given> = [keyof Given] extends [never]
  ? Row
  : string extends keyof Given | keyof Row
    ? AnyRow
    : { [Name in keyof Row]: Name extends keyof Given ? Converted<Row[Name], Given[Name]> : Row[Name] };
