import type { CommonOptions } from '../options.js';

export interface PrecompileOptions extends CommonOptions {
  /** Example tables, as a query would be given them. They tell the columns' names and types. */
  readonly samples?: object;
  /** The specifier of a module that exports the caller's own scalar functions. */
  readonly functions?: string;
  /** The specifier from which the generated code imports the runtime, in place of `rowjit/runtime`. */
  readonly runtime?: string;
}

export interface Precompiled {
  /** An ES module that exports one function per query. */
  readonly code: string;
  /** Its `.d.ts`. */
  readonly types: string;
}
