import type { EngineName, Load } from '../types.js';

interface Engine {
  readonly label: string;
  /** It is rowjit in some form, so it must give every answer rightly, and another build can stand beside it. */
  readonly isOurs?: boolean;
  /** Imports the engine, which its load time does not count. A peer that is not installed fails here. */
  readonly open: (build?: string) => Promise<Load>;
}

const rowjit = (): Promise<typeof import('./rowjit.js')> => import('./rowjit.js');

export const ENGINES: Record<EngineName, Engine> = {
  rowjit: { label: 'rowjit', isOurs: true, open: async (build) => (await rowjit()).onArrays(build) },
  snapshot: { label: 'rowjit, snapshots', isOurs: true, open: async (build) => (await rowjit()).onSnapshots(build) },
  timeout: {
    label: 'rowjit, `timeout`',
    isOurs: true,
    open: async (build) => (await rowjit()).withOptions({ timeout: 600_000 }, build),
  },
  closures: {
    label: 'rowjit, `jit: false`',
    isOurs: true,
    open: async (build) => (await rowjit()).withOptions({ jit: false }, build),
  },
  loops: { label: 'plain loops', open: async () => (await import('./by-hand.js')).loadLoops },
  kept: { label: 'kept Maps', open: async () => (await import('./by-hand.js')).loadKept },
  duckdb: { label: 'DuckDB', open: async () => (await import('./duckdb.js')).onThreads(1) },
  duckdb2: { label: 'DuckDB, 2 threads', open: async () => (await import('./duckdb.js')).onThreads(2) },
  sqlite: { label: 'SQLite', open: async () => (await import('./sqlite.js')).load },
  arquero: { label: 'Arquero', open: async () => (await import('./arquero.js')).load },
  alasql: { label: 'AlaSQL', open: async () => (await import('./alasql.js')).load },
};
