// The few calls that the benchmark makes of its peers. Declaring them here lets `npm run typecheck` pass without
// installing the peers, which are large and partly native. Every run checks these calls against the real packages.

declare module 'alasql' {
  const alasql: ((sql: string) => Record<string, unknown>[]) & { tables: Record<string, { data: object[] }> };
  export default alasql;
}

declare module 'better-sqlite3' {
  export default class Database {
    constructor(file: string);
    pragma(text: string): void;
    exec(sql: string): void;
    prepare(sql: string): {
      run(values: readonly unknown[]): void;
      all(values?: readonly unknown[]): Record<string, unknown>[];
    };
    transaction(work: () => void): () => void;
  }
}

declare module '@duckdb/node-api' {
  export interface DuckDBType {
    toString(): string;
  }
  export const DOUBLE: DuckDBType;
  export const INTEGER: DuckDBType;
  export const VARCHAR: DuckDBType;
  export interface Chunk {
    setColumns(columns: unknown[][]): void;
  }
  export const DuckDBDataChunk: { create(types: DuckDBType[], rowCount: number): Chunk };
  export interface Connection {
    run(sql: string): Promise<unknown>;
    createAppender(table: string): Promise<{ appendDataChunk(chunk: Chunk): void; closeSync(): void }>;
    prepare(sql: string): Promise<{ runAndReadAll(): Promise<{ getRowObjects(): Record<string, unknown>[] }> }>;
  }
  export const DuckDBInstance: {
    create(file: string, options: Record<string, string>): Promise<{ connect(): Promise<Connection> }>;
  };
}

declare module 'arquero' {
  type Expressions<Row> = Record<string, ((row: Row) => unknown) | number>;
  /** A join's row type is not tracked, so `Row` has the columns of all tables. */
  export interface Table<Row> {
    filter(test: (row: Row) => boolean): Table<Row>;
    derive(values: Expressions<Row>): Table<Row>;
    rollup(values: Expressions<Row>): Table<Row>;
    select(...columns: string[]): Table<Row>;
    groupby(...columns: string[]): Table<Row>;
    orderby(...keys: (string | object)[]): Table<Row>;
    ungroup(): Table<Row>;
    unorder(): Table<Row>;
    slice(start: number, end: number): Table<Row>;
    join(other: Table<Row>, on: string[], columns: string[][]): Table<Row>;
    antijoin(other: Table<Row>, on: string[]): Table<Row>;
    lookup(other: Table<Row>, on: string, ...columns: string[]): Table<Row>;
    objects(): Record<string, unknown>[];
  }
  export function from<Row>(rows: object[]): Table<Row>;
  export function desc(column: string): object;
  export const op: Record<'sum' | 'max' | 'distinct', (value: string | number) => number> &
    Record<'count' | 'row_number', () => number> & { includes(text: string, part: string): boolean };
}
