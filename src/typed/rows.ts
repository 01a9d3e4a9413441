/** From the types of a call's arguments to the type of its rows, and to the errors in its SQL. */
import type { Options as AnyOptions } from '../options.js';
import type { ArrayRow, Fields, IsPattern, ObjectRow, Unreadable } from './columns.js';
import type { Result, Statement } from './query.js';
import type { Absent, Outermost } from './scope.js';
import type { IsReadable, Mentions } from './skipping.js';

/** Stands for options that are not given. It must have every option, as TypeScript types their callbacks by it. */
export interface NoOptions extends AnyOptions {
  readonly areAbsent?: true;
}

type OrAbsent<Type> = Type extends undefined ? Absent : Type;

/** An option's type, with `Absent` if it may be left out. */
type Option<Options, Name extends string> = 0 extends 1 & Options
  ? Option<AnyOptions, Name>
  : Options extends unknown
    ? Name extends ('areAbsent' extends keyof Options ? never : keyof Options)
      ? OrAbsent<Options[Name & keyof Options]> | (Options extends Record<Name, unknown> ? never : Absent)
      : Absent
    : never;

/** Functions that may or may not be given could replace any built-in one. */
type Functions<Given> = [Given] extends [Absent]
  ? unknown
  : [Extract<Given, Absent>] extends [never]
    ? Given
    : Record<string, unknown>;

type CallOf<Tables, Parameters, Options> = {
  tables: Tables;
  parameters: Parameters;
  schema: Exclude<Option<Options, 'schema'>, Absent>;
  functions: Functions<Option<Options, 'functions'>>;
  dialect: Option<Options, 'dialect'>;
};

/** In DuckDB no bracket quotes a name. */
type MayHaveLists<Sql extends string, Dialect> = 'duckdb' extends Dialect ? Mentions<Sql, '['> : false;

type Analyse<Sql, Tables, Parameters, Options> = Sql extends string
  ? IsPattern<Sql> extends true
    ? Result<Unreadable, never>
    : [IsReadable<Sql>, MayHaveLists<Sql, Option<Options, 'dialect'>>] extends [true, false]
      ? Statement<Sql, Outermost<CallOf<Tables, Parameters, Options>>>
      : Result<Unreadable, never>
  : Result<Unreadable, never>;

type InMode<Each extends Fields, Mode> = Mode extends 'array' ? ArrayRow<Each> : ObjectRow<Each>;

/** One row of a query's result. */
export type Row<Sql, Tables, Parameters = unknown, Options = unknown> =
  Analyse<Sql, Tables, Parameters, Options> extends Result<infer Each>
    ? InMode<Each, Option<Options, 'rowMode'>>
    : never;

/** A message for each table or column that the query names and the tables' types lack. */
export type Errors<Sql, Tables, Parameters, Options> =
  Analyse<Sql, Tables, Parameters, Options> extends Result<Fields, infer Messages> ? Messages : never;

/**
 * The type that an argument must have: its errors' messages if there are any, so that TypeScript prints them.
 * A conditional type would refuse every call on tables of a generic type. This lookup falls back to its index signature.
 */
export type Checked<Given, Messages> =
  | InferredFrom<Given>
  | { [verdict: string]: Given | Messages; misspelt: Messages }[[Messages] extends [never] ? string : 'misspelt'];

/** Always `never`, but it gives TypeScript a place to infer the argument's type from. */
type InferredFrom<Given> = [Given] extends [never] ? Given : never;
