/**
 * Reads data files as a table. Nothing that this imports needs Node: a `Source` supplies the bytes, from a disk or
 * from a file that was dropped on a page.
 */
import { describe } from '../runtime/query-error.js';
import { snapshotOf } from '../snapshot/snapshot.js';
import { Store } from '../snapshot/store.js';
import { warnOfAccentInNames } from './accents.js';
import { type NameMatcher, nameMatcher } from './column-names.js';
import { detectLayout } from './csv/layout.js';
import { readCsvTable } from './csv/table.js';
import { aboutFile } from './file-error.js';
import { peekJsonNames, readJsonTable } from './json/table.js';
import { concatenate, mixedColumns } from './parts.js';
import type { ReadOptions } from './read-options.js';
import { type Source, type Text, TextFile } from './text-stream.js';

/** What the start of a file shows. */
interface FileStart {
  readonly file: TextFile;
  /** `json`, or the delimiter of a CSV file. Files of one format are read together. */
  readonly format: string;
  readonly names?: readonly string[];
  /** The line of a CSV file's header. */
  readonly line?: number;
  /** True if the rest of the file can neither add a column nor rename one. */
  readonly isCertain: boolean;
  readonly warnings: readonly string[];
}

function isCsv({ format }: FileStart): boolean {
  return format !== 'json';
}

/** The file's extension tells the format, or else its text does. */
function isJson({ file, head }: Text): boolean {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(file)) return true;
  return !/\.(csv|tsv|tab)(\.gz)?$/i.test(file) && /^\s*(\{\s*["}]|\[\s*[{\]])/.test(head);
}

/** Undefined for an empty file, if that is allowed. */
function peek(file: TextFile, mayBeEmpty: boolean, options: ReadOptions): Promise<FileStart | undefined> {
  return file.read(async (text): Promise<FileStart | undefined> => {
    if (mayBeEmpty && text.isShort && text.head.trim() === '') return undefined;
    if (isJson(text))
      return { file, format: 'json', names: await peekJsonNames(text, options), isCertain: false, warnings: [] };
    const { syntax, top, names, sample, warnings } = detectLayout(text, options.quotes ?? 'doubled', options);
    const isCertain = top.extent === names.length && ![top, ...sample].some(({ isFaulty }) => isFaulty);
    const used = Math.max(top.extent, ...sample.map(({ extent }) => extent));
    return { file, format: syntax.delimiter, names: names.slice(0, used), line: top.line, isCertain, warnings };
  });
}

function filesOf(run: readonly FileStart[]): TextFile[] {
  return run.map(({ file }) => file);
}

/** One or several files that make a table, whose starts have been read. Their columns are matched by name. */
export class TableFiles {
  readonly #starts: readonly FileStart[];
  readonly #options: ReadOptions;
  readonly #match: NameMatcher;

  private constructor(starts: readonly FileStart[], options: ReadOptions) {
    // JSON's names cannot be changed, so they come first and give the spellings.
    const inOrder = [...starts.filter((start) => !isCsv(start)), ...starts.filter(isCsv)];
    this.#match = nameMatcher(inOrder.map(({ names = [] }) => names));
    this.#starts = starts.map((start) => (isCsv(start) ? { ...start, names: this.#match(start.names ?? []) } : start));
    this.#options = options;
  }

  static async open(sources: readonly Source[], options: ReadOptions = {}): Promise<TableFiles> {
    const starts: FileStart[] = [];
    for (const [at, source] of sources.entries()) {
      // Among several, such as a folder of logs, one file with content is enough.
      const mayBeEmpty = starts.length > 0 || at < sources.length - 1;
      const start = await peek(new TextFile(source, options), mayBeEmpty, options);
      if (start) starts.push(start);
      else options.warn?.(aboutFile(source.name, 'The file is empty, and was skipped'));
    }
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
    for (const { file, names = [], line, warnings } of this.#starts) {
      for (const warning of warnings) this.#options.warn?.(warning);
      warnOfAccentInNames(names, file.source.name, { line }, this.#options);
    }
  }

  #warnOfMissingColumns({ unread, warn }: ReadOptions): void {
    const headed = this.#starts.filter(isCsv);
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

  /** The rows as a snapshot. A table without rows is `{ columns, rows }` or `[]`, and a JSON document is its object. */
  async read(overrides: ReadOptions = {}): Promise<object> {
    const options = { ...this.#options, ...overrides };
    const runs: FileStart[][] = [];
    for (const start of this.#starts) {
      if (runs.at(-1)?.[0].format === start.format) runs.at(-1)?.push(start);
      else runs.push([start]);
    }
    this.#warnOfMissingColumns(options);
    const parts: Store[] = [];
    for (const run of runs) {
      const part = await (isCsv(run[0])
        ? readCsvTable(filesOf(run), this.#match, options)
        : readJsonTable(filesOf(run), this.#starts.length > 1, options));
      if (!(part instanceof Store)) return part;
      parts.push(part);
    }
    // A column that is text under one delimiter is text under the others too, as it would be within one run.
    const mixed = mixedColumns(parts.filter((_, at) => isCsv(runs[at][0])));
    for (const [at, run] of mixed.length > 0 ? runs.entries() : []) {
      const asText = { ...options, text: [...(options.text ?? []), ...mixed], warn: undefined };
      if (isCsv(run[0])) parts[at] = await readCsvTable(filesOf(run), this.#match, asText);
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
