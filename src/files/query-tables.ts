/** Reads the files of a query, and keeps only the columns that it needs. */
import { CallTables } from '../jit/call-tables.js';
import type { CommonOptions } from '../options.js';
import { parse } from '../parse/index.js';
import { QueryError } from '../runtime/query-error.js';
import { readSettings } from '../settings.js';
import { checkDateLiterals, type DateColumns, findDateComparisons, withExactTimes } from './date-literals.js';
import { findNeeds, type Needs } from './query-needs.js';
import type { ReadOptions } from './read-options.js';
import { TableFiles } from './table-file.js';
import { extendPath, ROOT, TextPaths } from './text-paths.js';
import type { Source } from './text-stream.js';

export interface FileQuery {
  readonly sql: string;
  readonly options?: Pick<CommonOptions, 'dialect' | 'schema'>;
  readonly parameters?: object;
  /** Runs each step that can find a fault in the SQL, for a caller that adds to such errors. */
  readonly locating?: <Result>(step: () => Result) => Result;
}

export interface QueryTables {
  /** The SQL to run on the tables: see `withExactTimes`. */
  readonly sql: string;
  readonly tables: Readonly<Record<string, object>>;
  /** Undefined if the query does not bind. Running it then gives the error. */
  readonly needs?: Needs;
  /** False if a table is a JSON document, whose arrays have no list of columns. */
  readonly areColumnsKnown: boolean;
}

interface ReadTable {
  readonly data: object;
  readonly unread: ReadonlySet<string>;
  readonly textPaths: TextPaths;
  readonly warnings: readonly { readonly message: string; readonly property?: string }[];
}

const NAME_ERRORS: readonly string[] = ['UNKNOWN_TABLE', 'UNKNOWN_COLUMN', 'AMBIGUOUS_COLUMN'];

function columnsOf(data: object): readonly string[] | undefined {
  return Symbol.iterator in data && 'columns' in data ? (data.columns as string[]) : undefined;
}

function areAll(answers: readonly boolean[]): boolean {
  return answers.length > 0 && !answers.includes(false);
}

/** A table's header with one row, which tells the binder the columns that hold dates. */
function outlineOf({ data, textPaths }: ReadTable): object {
  const columns = columnsOf(data);
  const example = (name: string): Date | null =>
    areAll(textPaths.areDatesAt(extendPath(ROOT, name))) ? new Date(0) : null;
  return columns ? { columns, rows: [columns.map(example)] } : data;
}

async function readOne(files: TableFiles, unread: ReadonlySet<string>, options: ReadOptions): Promise<ReadTable> {
  const textPaths = new TextPaths();
  const warnings: ReadTable['warnings'][number][] = [];
  try {
    const data = await files.read({
      isQueriedOnce: true,
      firstRows: options.firstRows,
      unread,
      textPaths,
      warn: (message, property) => warnings.push({ message, property }),
    });
    return { data, unread, textPaths, warnings };
  } catch (error) {
    for (const { message } of warnings) options.warn?.(message);
    throw error;
  }
}

/** Checks what the query compares with the files' dates, and gives the SQL to run. */
function checkDates(
  sql: string,
  needs: Needs,
  read: ReadonlyMap<string, ReadTable>,
  parameters: object | undefined,
): string {
  const all = [...read.values()];
  if (!all.some(({ textPaths }) => textPaths.hasDates)) return sql;
  const dates: DateColumns = {
    has: (table, path) =>
      areAll((table ? [read.get(needs.nameOf(table))] : all).flatMap((one) => one?.textPaths.areDatesAt(path) ?? [])),
    strays: new Set(all.flatMap(({ textPaths }) => [...textPaths.strays])),
  };
  const comparisons = findDateComparisons(needs, dates);
  checkDateLiterals(sql, comparisons, dates, parameters);
  return withExactTimes(sql, comparisons, parameters);
}

function mapValues<From, To>(map: ReadonlyMap<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries([...map].map(([name, value]) => [name, change(value)]));
}

export async function readQueryTables(
  { sql, options: given, parameters, locating = (step) => step() }: FileQuery,
  sources: ReadonlyMap<string, readonly Source[]>,
  options: ReadOptions = {},
): Promise<QueryTables> {
  const settings = readSettings({ dialect: given?.dialect, schema: given?.schema, rowMode: 'array' }, []);
  const statement = locating(() => parse(sql));
  const opened = new Map<string, TableFiles>();
  for (const [name, files] of sources) opened.set(name, await TableFiles.open(files, options));

  const tryNeeds = (tables: object, isFinal: boolean): Needs | undefined => {
    try {
      return locating(() => findNeeds(statement, new CallTables(tables, parameters), settings));
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      if (!isFinal || !NAME_ERRORS.includes(error.code)) return undefined;
      for (const files of opened.values()) files.warnOfHeaders();
      throw error;
    }
  };
  // A JSON document must be read to know its tables. A misspelt name in any other query fails before the long read.
  const read = new Map<string, ReadTable>();
  for (const [name, files] of opened) if (!files.names) read.set(name, await readOne(files, new Set(), options));
  const headers = mapValues(opened, ({ names }): object => ({ columns: names ?? [], rows: [] }));
  const outlines = (): object => ({ ...headers, ...mapValues(read, outlineOf) });
  let needs = tryNeeds(outlines(), !settings.schema && [...opened.values()].every(({ isCertain }) => isCertain));

  // A name that only late rows have can change what the query reads, and then a table is read again.
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const [name, files] of opened) {
      const needed = needs?.columns.get(name);
      const isUnread = (column: string): boolean => needed !== undefined && !needed.has(column);
      const earlier = read.get(name);
      if ((needs && !needed) || (earlier && [...earlier.unread].every(isUnread))) continue;
      read.set(
        name,
        await readOne(files, new Set(earlier ? [] : files.names?.filter(isUnread)), {
          ...options,
          firstRows: needs?.firstRows,
        }),
      );
      isSettled = false;
    }
    if (!isSettled) needs = tryNeeds(outlines(), false);
  }

  const all = [...read.values()];
  for (const { message, property } of all.flatMap(({ warnings }) => warnings)) {
    if (property === undefined || !needs || needs.names.has(property.toLowerCase())) options.warn?.(message);
  }
  const exactSql = needs ? locating(() => checkDates(sql, needs, read, parameters)) : sql;
  const areColumnsKnown = all.every(({ data }) => columnsOf(data) !== undefined);
  const tables = { ...headers, ...mapValues(read, ({ data }) => data) };
  return { sql: exactSql, tables, needs, areColumnsKnown };
}
