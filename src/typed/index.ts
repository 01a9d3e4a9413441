/** `rowjit/typed`: the functions of `rowjit` itself, with result types that are worked out from the SQL. */
import {
  type CompiledQuery as Compiled,
  type Options,
  type SqlFragment,
  compile as untypedCompile,
  query as untypedQuery,
} from '../index.js';
import type { Checked, Errors, NoOptions, Row } from './rows.js';

export * from '../index.js';
export type { NoOptions, Row };

/** The `[]` has TypeScript infer a tuple, with a type for each `?`. */
type Parameters = readonly unknown[] | [] | object;

export interface CompiledQuery<Sql = string, Given = unknown> extends Omit<Compiled, never> {
  <Tables extends object = object, Values extends Parameters = Parameters>(
    tables?: Checked<Tables, Errors<Sql, Tables, Values, Given>>,
    parameters?: Values,
  ): Row<Sql, Tables, Values, Given>[];
}

/** TypeScript does not look for excess properties in an argument whose type it infers. */
type NoExcess<Given> = Given extends object
  ? { readonly [Name in Exclude<keyof Given, keyof NoOptions>]?: never }
  : unknown;

/** An optional parameter would drop the `undefined` from the type of `isList ? { rowMode: 'array' } : undefined`. */
type MayBeGiven<Given> = [options: Given & NoExcess<Given>] | [];

type Query = <
  Sql extends string | SqlFragment,
  Tables extends object = object,
  Values extends Parameters = Parameters,
  Given extends Options | undefined = NoOptions | undefined,
>(
  sql: Checked<Sql, Errors<Sql, Tables, Values, Given>>,
  tables?: Tables,
  parameters?: Values,
  ...options: MayBeGiven<Given>
) => Row<Sql, Tables, Values, Given>[];

type Compile = <Sql extends string | SqlFragment, Given extends Options | undefined = NoOptions | undefined>(
  sql: Sql,
  ...options: MayBeGiven<Given>
) => CompiledQuery<Sql, Given>;

export const query: Query = untypedQuery as Query;
export const compile: Compile = untypedCompile as Compile;
