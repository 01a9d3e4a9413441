export type Row = Record<string, unknown>;
export type Tables = Record<string, Row[]>;
export type Parameters = readonly unknown[];

export interface Workload<Data = Tables> {
  readonly name: string;
  readonly sql: string;
  readonly params?: Parameters;
  /** The parameters of many calls. Its time is their mean, and every one is checked. */
  readonly calls?: readonly Parameters[];
  /** The order of the rows is part of the answer. */
  readonly ordered?: boolean;
  /** The same work written by hand. */
  loops?(tables: Data, params?: Parameters): Row[];
  /** The same work written by hand, with what can be built once kept between calls. */
  kept?(tables: Data): (params: never) => Row[];
  /** Makes every call a text that no call has had before. */
  variant?(serial: number): string;
}

export interface Dataset {
  readonly tables: (size: number) => Tables;
  readonly workloads: readonly Workload[];
  /** For SQLite: each table's key columns. */
  readonly primaryKeys?: Readonly<Record<string, string>>;
  /** For SQLite: `table(columns)`. */
  readonly indexes?: readonly string[];
  /** The columns of ISO text that a loaded database, or a snapshot, would hold as times, with their SQL types. */
  readonly times?: Readonly<Record<string, string>>;
  /** Tables that are new on each request, so that nobody would make snapshots of them. */
  readonly transient?: readonly string[];
}

export type Call = (params?: Parameters) => Row[] | Promise<Row[]>;
export type Prepare = (workload: Workload) => Call | Promise<Call>;
/** Takes the tables into an engine. The time that this takes is the engine's load time. */
export type Load = (tables: Tables, dataset: Dataset) => Prepare | Promise<Prepare>;

export interface Answer {
  readonly columns: string[];
  readonly rows: unknown[][];
}

export type EngineName =
  | 'rowjit'
  | 'snapshot'
  | 'timeout'
  | 'closures'
  | 'loops'
  | 'kept'
  | 'duckdb'
  | 'duckdb2'
  | 'sqlite'
  | 'arquero'
  | 'alasql';

/** One process: an engine on a data set of some size. */
export interface Entrant {
  readonly engine: EngineName;
  readonly size: number;
  /** The folder of another build of rowjit, to run in place of this one. */
  readonly build?: string;
  /** It only supplies the answers that others are checked against. */
  readonly untimed?: boolean;
}

/** What one entrant made of one workload. Times are in milliseconds. */
export interface Outcome {
  status: 'ok' | 'wrong' | 'timed out' | 'failed' | 'unavailable';
  detail?: string;
  first?: number;
  warm?: number;
  /** The bytes that a warm call allocates. */
  allocated?: number;
  /** The bytes that the calls left behind on newly loaded tables: indexes and dictionaries. */
  built?: number;
}

/** An entrant with its figures. Memory is resident bytes. */
export interface Standing extends Entrant {
  readonly outcomes: Record<string, Outcome>;
  loadTime?: number;
  memoryBefore?: number;
  memoryPeak?: number;
}

export interface Settings {
  readonly engines?: readonly string[];
  readonly only?: readonly string[];
  /** The folder of another build of rowjit, to run beside this one. */
  readonly against?: string;
  /** Multiplies the sizes of the large tables. */
  readonly scale: number;
  /** Multiplies the time spent on warming up and measuring. */
  readonly effort: number;
  /** Milliseconds for one call. */
  readonly timeout?: number;
}

/** A figure for each workload, missing where it could not be measured. */
export type Figures = Record<string, number | undefined>;

/** A limit on one of rowjit's figures. The value is missing where it could not be measured. */
export interface Target {
  readonly label: string;
  readonly value: number | undefined;
  readonly limit: number;
  readonly unit: string;
}

export interface Report {
  readonly title: string;
  /** Paragraphs and tables, in Markdown. */
  readonly blocks: string[];
  /** What the docs keep of them. */
  readonly summary?: string[];
  readonly standings: Standing[];
  readonly targets: Target[];
}

/** Gives nothing if none of its workloads or engines is chosen. */
export type Suite = (settings: Settings) => Promise<Report | undefined>;
