/** What the page and the worker send each other. */
import type { Options, Step } from 'rowjit';
import type { Choice, FileOptions } from 'rowjit/files';

/** The query and the switches, which the URL holds too. */
export interface QueryState {
  readonly sql: string;
  readonly optimize: boolean;
  readonly snapshots: boolean;
  readonly dialect?: Options['dialect'];
}

/** The id of the example tables. Files count from 1. */
export const EXAMPLE_SOURCE = 0;

export interface DataFile {
  readonly id: number;
  readonly name: string;
  readonly options: FileOptions;
}

/** A column with its properties, or a table with its columns. */
export interface Field {
  readonly name: string;
  readonly type: string;
  readonly members: readonly Field[];
}

export interface TableSummary {
  /** The id of its file. */
  readonly source: number;
  /** Its key in the result of `readTables`. */
  readonly path: string;
  readonly length: number;
  readonly columns: readonly Field[];
}

export interface NamedTable extends TableSummary {
  /** The parts of its dotted name in SQL. */
  readonly name: readonly string[];
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  /** The id of the file that it is about. */
  readonly source?: number;
  readonly choices?: readonly Choice[];
}

export interface Result {
  readonly columns: readonly string[];
  readonly rowCount: number;
  readonly steps: Step;
  readonly code: string;
}

export interface Cell {
  readonly text: string;
  readonly kind: 'number' | 'null' | 'other';
}

export type Format = 'csv' | 'tsv' | 'json';

/** The worker's functions. The rows stay with it, and the page asks only for those in view. */
export interface Engine {
  readonly examples: () => TableSummary[];
  readonly read: (file: DataFile, bytes: Blob) => Promise<{ tables?: TableSummary[]; problems: Problem[] }>;
  readonly forget: (source: number) => void;
  readonly run: (state: QueryState, tables: readonly NamedTable[]) => { result?: Result; problems: Problem[] };
  readonly rows: (first: number, count: number) => Cell[][];
  readonly print: (format: Format) => Blob;
}

export interface Request<Name extends keyof Engine = keyof Engine> {
  readonly id: number;
  readonly name: Name;
  readonly values: Parameters<Engine[Name]>;
}
