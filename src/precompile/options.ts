import type { CommonOptions } from '../options.js';

export interface PrecompileOptions extends CommonOptions {
  /** Example tables, as a query would be given them. They tell the columns' names and types. */
  readonly samples?: object;
  /** Tables of the schema that will be snapshots. The code uses their columns and indexes, and takes no other form. */
  readonly snapshots?: readonly string[];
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
