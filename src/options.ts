import type { Warning } from './errors/warning.js';
import type { DeclaredName } from './runtime/types/declared-types.js';

type TypeName = DeclaredName | 'any';

/** A `?` marks a value that may be NULL. */
type OrNull<Type extends string> = Type | `${Type}?`;
type OrArray<Type extends string> = OrNull<Type> | OrNull<`${OrNull<Type>}[]`>;

/** A name such as `'date?'` or `'string[]'`, an object's properties, or an array that holds its elements' type. */
export type ColumnType = OrArray<TypeName | `${OrNull<TypeName>}[]`> | Properties | readonly [ColumnType];

/** The key of an object or an array ends in `?` if that may be NULL. */
export interface Properties {
  readonly [name: string]: ColumnType;
}

/** Tables by name (`'shop.stock.parts'` for a path), each with its columns' types. */
export type Schema = Readonly<Record<string, Properties>>;

export interface DebugInfo {
  readonly sql: string;
  /** The plan before and after optimizing. */
  readonly plan: string;
  readonly code: string;
}

export interface Explanation {
  /** The names of the result's columns. */
  readonly columns: string[];
  /** The plan before and after optimizing. */
  readonly plan: string;
  readonly code: string;
  readonly warnings: Warning[];
}

export type DialectName = 'postgres' | 'mysql' | 'sqlite' | 'duckdb';

/** The options that run time and build time share. */
export interface CommonOptions {
  readonly schema?: Schema;
  /** Expected sizes, for planning when no data is at hand. */
  readonly rowCounts?: Readonly<Record<string, number>>;
  /** The engine whose meaning wins where the same SQL means different things. */
  readonly dialect?: DialectName;
  readonly rowMode?: 'object' | 'array';
  /** `false` skips the optimizer. */
  readonly optimize?: boolean;
  /** `true` prints to standard error each time code is generated. */
  readonly debug?: boolean | ((info: DebugInfo) => void);
  /** Receives the warnings each time code is generated, in place of `console.warn`. `false` turns them off. */
  readonly onWarning?: false | ((warning: Warning) => void);
  /** The most rows that one run may hold, in its result and all its steps together. It also raises the default bound on memory. */
  readonly maxRows?: number;
  /** The result has at most this many rows, whatever the SQL says. */
  readonly limit?: number;
  /** Milliseconds for one call, after which it fails with `LIMIT_EXCEEDED`. */
  readonly timeout?: number;
  /** The most rounds of one WITH RECURSIVE. */
  readonly maxRecursion?: number;
}

// biome-ignore lint/suspicious/noExplicitAny: `unknown` would refuse both `(n: number) => …` and `(n) => n * 2`
type OwnFunction = (...values: any[]) => unknown;

export interface Options extends CommonOptions {
  /** `false` never calls `new Function`, which a Content Security Policy would report. */
  readonly jit?: boolean;
  /** The caller's own scalar functions. */
  readonly functions?: Readonly<Record<string, OwnFunction>>;
}
