import type { Load, Parameters, Prepare, Row } from '../types.js';
import { importBuild } from './builds.js';

/** An older build may lack the later parts. */
export interface Rowjit {
  readonly query: (sql: string, tables: object, params?: Parameters) => Row[];
  readonly compile: (sql: string, options?: object) => (tables: object, params?: Parameters) => Row[];
  readonly snapshot?: (rows: Row[], options?: object) => object;
}

function querying({ query }: Rowjit, tables: object): Prepare {
  return ({ sql }) =>
    (params) =>
      query(sql, tables, params);
}

export async function onArrays(build?: string): Promise<Load> {
  const rowjit = await importBuild<Rowjit>('.', build);
  return (tables) => querying(rowjit, tables);
}

export async function onSnapshots(build?: string): Promise<Load> {
  const rowjit = await importBuild<Rowjit>('.', build);
  const { snapshot } = rowjit;
  if (!snapshot) throw new Error('this build has no snapshots');
  return (tables, { transient = [], times }) => {
    const options = times && { types: Object.fromEntries(Object.keys(times).map((name) => [name, 'date?'])) };
    const entries = Object.entries(tables).map(([name, rows]) => [
      name,
      transient.includes(name) ? rows : snapshot(rows, options),
    ]);
    return querying(rowjit, Object.fromEntries(entries));
  };
}

export async function withOptions(options: object, build?: string): Promise<Load> {
  const { compile } = await importBuild<Rowjit>('.', build);
  // A build without the option throws here, and so counts as unavailable.
  compile('SELECT 1', options);
  return (tables) =>
    ({ sql }) => {
      const run = compile(sql, options);
      return (params) => run(tables, params);
    };
}
