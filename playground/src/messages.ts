/** What the page and the worker send each other. */
import type { Options, Step } from 'rowjit';

/** The query and the switches, which the URL holds too. */
export interface QueryState {
  readonly sql: string;
  readonly optimize: boolean;
  readonly snapshots: boolean;
  readonly dialect?: Options['dialect'];
}

export interface TableSummary {
  readonly name: string;
  readonly length: number;
  readonly columns: readonly string[];
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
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

/** The worker's functions. The rows stay with it, and the page asks only for those in view. */
export interface Engine {
  readonly addFiles: (files: readonly File[]) => Promise<{ tables: TableSummary[]; problems: Problem[] }>;
  readonly run: (state: QueryState) => { result?: Result; problems: Problem[] };
  readonly rows: (first: number, count: number) => Cell[][];
}

export interface Request<Name extends keyof Engine = keyof Engine> {
  readonly id: number;
  readonly name: Name;
  readonly values: Parameters<Engine[Name]>;
}
