/** Reads a command's files as tables, showing progress and checking memory. */
import type { FileOptions } from '../files/read-options.js';
import { openTable, type TableFiles } from '../files/table-file.js';
import type { Source } from '../files/text-stream.js';
import { QueryError } from '../runtime/query-error.js';
import { readCheck } from './memory.js';
import { progressLine } from './progress.js';
import { type FileQuery, findNeeds, type Needs } from './query-needs.js';
import { bytesAt, nameOfPath, STANDARD_INPUT, sizeAt } from './sources.js';
import { filesAt, tablePaths } from './table-paths.js';
import { reportNote, type Terminal } from './terminal.js';

const NAME_ERRORS: readonly string[] = ['UNKNOWN_TABLE', 'UNKNOWN_COLUMN', 'AMBIGUOUS_COLUMN'];

type Opened = ReadonlyMap<string, TableFiles>;

/** A JSON document must be read to know its tables. A misspelt name in any other query fails before the long read. */
function needsOf(query: FileQuery, opened: Opened, documents: object): Needs | undefined {
  const headers = [...opened].map(([name, { names }]) => [name, { columns: names, rows: [] }]);
  const areCertain = [...opened.values()].every(({ isCertain }) => isCertain);
  try {
    const needs = query.locating(() => findNeeds(query, { ...Object.fromEntries(headers), ...documents }));
    return needs.reliesOnAllNames && !areCertain ? undefined : needs;
  } catch (error) {
    // Running the query gives any other error, if the rest of the files leave it one.
    if (error instanceof QueryError && !(areCertain && !query.options.schema && NAME_ERRORS.includes(error.code)))
      return undefined;
    throw error;
  }
}

/** With a query, only the tables and the columns that it needs are read. */
async function readAll(opened: Opened, query?: FileQuery): Promise<object> {
  const tables = new Map<string, object>();
  for (const [name, files] of opened) if (!files.names) tables.set(name, await files.read({ isQueriedOnce: true }));
  const needs = query && needsOf(query, opened, Object.fromEntries(tables));
  for (const [name, { names, read }] of opened) {
    if (!names) continue;
    const needed = needs?.columns.get(name);
    const unread = new Set(names.filter((column) => needed && !needed.has(column)));
    const isUnused = needs && !needed;
    tables.set(
      name,
      isUnused
        ? { columns: names, rows: [] }
        : await read({ isQueriedOnce: true, unread, firstRows: needs?.firstRows }),
    );
  }
  return Object.fromEntries(tables);
}

export async function loadTables(
  files: readonly string[],
  flags: FileOptions,
  terminal: Terminal,
  query?: FileQuery,
): Promise<object> {
  const progress = progressLine(terminal.stderr);
  const sourcesAt = (pattern: string): Source[] => {
    const paths = filesAt(pattern);
    const total = paths.reduce((sum, path) => sum + sizeAt(path), 0);
    let done = 0;
    async function* watched(path: string): AsyncIterable<Uint8Array> {
      for await (const chunk of bytesAt(path, terminal.stdin)) {
        yield chunk;
        done += chunk.length;
        progress.show(nameOfPath(pattern), total ? done / total : undefined, done);
      }
    }
    return paths.map((path) => ({ name: nameOfPath(path), bytes: watched(path) }));
  };
  const onNote = (message: string): void => {
    progress.clear();
    reportNote(terminal, message);
  };
  const paths = tablePaths(files);
  try {
    const sources = [...paths].map(([name, path]) => [name, sourcesAt(path)] as const);
    const opened = new Map<string, TableFiles>();
    for (const [name, parts] of sources)
      opened.set(name, await openTable(parts, { ...flags, onNote, checkMemory: readCheck() }));
    return await readAll(opened, query);
  } finally {
    progress.clear();
    // An open pipe would keep the process waiting after an error.
    if ([...paths.values()].includes(STANDARD_INPUT)) terminal.stdin.destroy();
  }
}
