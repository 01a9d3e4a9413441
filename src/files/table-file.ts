/**
 * Reads data files as a table. Nothing that this imports needs Node: a `Source` supplies the bytes, from a disk or
 * from a file that was dropped on a page.
 */
import { describe } from '../runtime/query-error.js';
import { listColumn, nullColumn } from '../snapshot/finished-columns.js';
import { snapshotOf } from '../snapshot/snapshot.js';
import { Store } from '../snapshot/store.js';
import { type NameMatcher, nameMatcher } from './column-names.js';
import { detectLayout } from './csv/layout.js';
import { readCsvTable } from './csv/table.js';
import { aboutFile } from './file-error.js';
import { peekJsonNames, readJsonTable } from './json/table.js';
import type { ReadOptions } from './read-options.js';
import { type Source, type Text, TextFile } from './text-stream.js';

/** What the start of a file shows. */
interface Start {
  readonly file: TextFile;
  /** `json`, or the delimiter of a CSV file. Files of one format are read together. */
  readonly format: string;
  readonly names?: readonly string[];
  /** True if the rest of the file can neither add a column nor rename one. */
  readonly isCertain: boolean;
  readonly warnings: readonly string[];
}

/** The file's extension tells the format, or else its text does. */
function isJson({ file, head }: Text): boolean {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(file)) return true;
  return !/\.(csv|tsv|tab)(\.gz)?$/i.test(file) && /^\s*(\{\s*["}]|\[\s*[{\]])/.test(head);
}

function peek(file: TextFile, options: ReadOptions): Promise<Start> {
  return file.read(async (text): Promise<Start> => {
    if (isJson(text))
      return { file, format: 'json', names: await peekJsonNames(text, options), isCertain: false, warnings: [] };
    const { syntax, top, names, sample, warnings } = detectLayout(text, options.quotes ?? 'doubled', options);
    const isCertain = top.extent === names.length && ![top, ...sample].some(({ isFaulty }) => isFaulty);
    const used = Math.max(top.extent, ...sample.map(({ extent }) => extent));
    return { file, format: syntax.delimiter, names: names.slice(0, used), isCertain, warnings };
  });
}

function concatenate(parts: readonly Store[], { unread }: ReadOptions): Store {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const names = [...new Set(parts.flatMap((part) => part.names))];
  const valuesOf = (part: Store, name: string): unknown[] => {
    const column = part.column(name);
    return Array.from({ length: part.length }, (_, row) => column?.get(row) ?? null);
  };
  const columns = names.map((name) =>
    unread?.has(name) ? nullColumn(length) : listColumn(parts.flatMap((part) => valuesOf(part, name))),
  );
  return new Store(length, names, columns);
}

/** One or several files that make a table, whose starts have been read. Their columns are matched by name. */
export class TableFiles {
  readonly #starts: readonly Start[];
  readonly #options: ReadOptions;
  readonly #match: NameMatcher;

  private constructor(starts: readonly Start[], options: ReadOptions) {
    const headers = starts.map(({ format, names }) => (format === 'json' ? [] : (names ?? [])));
    this.#match = nameMatcher(headers);
    this.#starts = starts.map((start, at) =>
      start.format === 'json' ? start : { ...start, names: this.#match(headers[at]) },
    );
    this.#options = options;
  }

  static async open(sources: readonly Source[], options: ReadOptions = {}): Promise<TableFiles> {
    const starts: Start[] = [];
    for (const source of sources) starts.push(await peek(new TextFile(source, options), options));
    return new TableFiles(starts, options);
  }

  /** The columns that the files' starts show. Undefined for JSON that may hold several tables. */
  get names(): string[] | undefined {
    const headers = this.#starts.map(({ names }) => names);
    return headers.every((names) => names !== undefined) ? [...new Set(headers.flat())] : undefined;
  }

  /** True if `names` are all the table's columns. */
  get isCertain(): boolean {
    return this.#starts.every(({ isCertain }) => isCertain);
  }

  /** Gives the warnings about the headers, for a caller that will not go on to `read`. */
  warnOfHeaders(): void {
    for (const { warnings } of this.#starts) for (const warning of warnings) this.#options.warn?.(warning);
  }

  #warnOfMissingColumns({ unread, warn }: ReadOptions): void {
    const headed = this.#starts.filter(({ format }) => format !== 'json');
    for (const name of headed.length > 1 ? new Set(headed.flatMap(({ names }) => names ?? [])) : []) {
      const lacking = headed.filter(({ names }) => !names?.includes(name));
      if (lacking.length === 0 || unread?.has(name)) continue;
      const others = lacking.length > 1 ? `, as in those of ${lacking.length - 1} more` : '';
      warn?.(
        aboutFile(
          lacking[0].file.source.name,
          `There is no column ${describe(name)}, so it is NULL in this file's rows${others}`,
        ),
      );
    }
  }

  /** A snapshot of the rows; `{ columns, rows }` or an array if there are none; or the object that a JSON file holds. */
  async read(overrides: ReadOptions = {}): Promise<object> {
    const options = { ...this.#options, ...overrides };
    const runs: Start[][] = [];
    for (const start of this.#starts) {
      if (runs.at(-1)?.[0].format === start.format) runs.at(-1)?.push(start);
      else runs.push([start]);
    }
    this.#warnOfMissingColumns(options);
    const parts: Store[] = [];
    for (const run of runs) {
      const files = run.map(({ file }) => file);
      const part = await (run[0].format === 'json'
        ? readJsonTable(files, this.#starts.length > 1, options)
        : readCsvTable(files, this.#match, options));
      if (!(part instanceof Store)) return part;
      parts.push(part);
    }
    const store = parts.length === 1 ? parts[0] : concatenate(parts, options);
    store.isQueriedOnce = options.isQueriedOnce === true;
    if (store.length > 0) return snapshotOf(store);
    // A header still names the columns, where JSON without rows takes any name.
    return store.names.length > 0 ? { columns: store.names, rows: [] } : [];
  }
}

/** The whole table in some files. */
export async function readTable(sources: readonly Source[], options: ReadOptions = {}): Promise<object> {
  return (await TableFiles.open(sources, options)).read();
}
