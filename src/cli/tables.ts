/** Reads a command's files as tables, showing progress and checking memory. */
import { type FileQuery, type QueryTables, readQueryTables } from '../files/query-tables.js';
import type { FileSettings, ReadOptions, TextOptions } from '../files/read-options.js';
import { readTable } from '../files/table-file.js';
import { readCheck } from './memory.js';
import { progressLine } from './progress.js';
import { type OnRead, openSource, STANDARD_INPUT, type StoredSource } from './sources.js';
import { filesAt, tablePaths } from './table-paths.js';
import { reportWarning, type Terminal } from './terminal.js';

export function textOptions({ encoding, normalize }: FileSettings, terminal: Terminal): TextOptions {
  return { encoding, normalize, warn: (message) => reportWarning(terminal, message) };
}

type Reading<Result> = (sources: ReadonlyMap<string, readonly StoredSource[]>, options: ReadOptions) => Promise<Result>;

async function withSources<Result>(
  files: readonly string[],
  flags: FileSettings,
  terminal: Terminal,
  read: Reading<Result>,
): Promise<Result> {
  const progress = progressLine(terminal.stderr);
  const checkMemory = readCheck();
  let current = '';
  const open = (pattern: string): StoredSource[] => {
    const starts = new Map<StoredSource, number>();
    let total = 0;
    const onRead: OnRead = (source, bytes) => {
      current = source.name;
      const share = source.size ? ((starts.get(source) ?? 0) + bytes) / total : undefined;
      checkMemory(current, 0, share);
      progress.show(source.size ? pattern : current, share, bytes);
    };
    for (const path of filesAt(pattern)) {
      const source = openSource(path, terminal.stdin, onRead);
      starts.set(source, total);
      total += source.size ?? 0;
    }
    return [...starts.keys()];
  };
  const paths = tablePaths(files);
  const sources = new Map([...paths].map(([name, path]) => [name, open(path)]));
  const warn = (message: string): void => {
    progress.clear();
    reportWarning(terminal, message);
  };
  try {
    return await read(sources, { ...flags, warn, checkMemory: (needed = 0) => checkMemory(current, needed) });
  } finally {
    progress.clear();
    // An open pipe would keep the process waiting after an error.
    if ([...paths.values()].includes(STANDARD_INPUT)) terminal.stdin.destroy();
  }
}

/** The tables with the columns that a query reads. */
export function loadQueryTables(
  query: FileQuery,
  files: readonly string[],
  flags: FileSettings,
  terminal: Terminal,
): Promise<QueryTables> {
  return withSources(files, flags, terminal, (sources, options) => readQueryTables(query, sources, options));
}

/** The tables as samples for `build`. Dates are text there, as they are to a program that parses such files. */
export function loadSamples(files: readonly string[], flags: FileSettings, terminal: Terminal): Promise<object> {
  return withSources(files, flags, terminal, async (sources, options) => {
    const tables: [string, object][] = [];
    for (const [name, parts] of sources) tables.push([name, await readTable(parts, { ...options, datesAsText: true })]);
    return Object.fromEntries(tables);
  });
}
