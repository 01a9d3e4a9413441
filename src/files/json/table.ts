/** Reads JSON and JSON Lines files, one or several, as a table. */
import { QueryError } from '../../runtime/query-error.js';
import { type Column, TextColumn } from '../../snapshot/column.js';
import { codedColumn, listColumn } from '../../snapshot/finished-columns.js';
import { Store } from '../../snapshot/store.js';
import { TableBuilder } from '../../snapshot/table-builder.js';
import type { NameMatcher } from '../column-names.js';
import { checkRowCount } from '../limits.js';
import { type Part, snapshotOfParts } from '../parts.js';
import { isKeptAsText, type ReadOptions } from '../read-options.js';
import type { Text } from '../text-stream.js';
import { formOf, isObject, type JsonForm, type Row, readRows } from './rows.js';
import { TextTyper } from './texts.js';

/** A file's first names are taken from this many characters. */
const PEEKED_LENGTH = 1 << 17;

function formOfFile({ head, file }: Text): JsonForm {
  return formOf(head, /\.(jsonl|ndjson)(\.gz)?$/i.test(file));
}

/** The names in the first rows. Undefined where the file may hold tables and not rows. */
export async function peekJsonNames(text: Text, options: ReadOptions): Promise<string[] | undefined> {
  const form = formOfFile(text);
  if (form === 'document') return undefined;
  const names = new Set<string>();
  const add = (row: Row): void => {
    for (const name in row) names.add(name);
  };
  try {
    await readRows({ ...text, chunks: [text.head.slice(0, PEEKED_LENGTH)] }, form, add, options);
  } catch (error) {
    // The last row is cut short. The real read reports any other fault.
    if (!(error instanceof QueryError)) throw error;
  }
  return [...names];
}

function typed(name: string, column: Column, typer: TextTyper): Column {
  if (column.kind === 'text') {
    const { values = column.strings(), codes } = column.isCoded ? column.dictionary() : {};
    const clean = typer.clean([name], values);
    return !clean ? column : codes ? codedColumn(Int32Array.from(codes), clean) : listColumn(clean);
  }
  if (column.kind === 'numerals' && isKeptAsText(name, typer.options))
    return new TextColumn(
      Array.from({ length: column.length }, (_, at) => (column.get(at) as string) ?? null),
      column.nulls,
    );
  if (column.kind !== 'any') return column;
  return column.withValues((stored) => {
    const values = [...stored];
    typer.cleanAll([name], [values as unknown as Row], null);
    return values;
  });
}

/** The rows of one or more files. */
export class JsonRows {
  readonly #builder: TableBuilder = new TableBuilder();
  readonly #unread: ReadonlyMap<string, { isListed: boolean }>;

  constructor(
    readonly file: string,
    readonly options: ReadOptions,
  ) {
    this.#unread = new Map([...(options.unread ?? [])].map((name) => [name, { isListed: false }]));
  }

  addRow(row: Row): void {
    const builder = this.#builder;
    for (const name in row) {
      const column = this.#unread.get(name);
      if (column === undefined) builder.set(name, row[name]);
      else if (!column.isListed) {
        // One NULL keeps the column's name and its place among the others.
        builder.set(name, null);
        column.isListed = true;
      }
    }
    builder.endRow();
    checkRowCount(this.file, builder.length);
  }

  /** A file that is one object with arrays in it adds no rows, and gives that object. */
  add(text: Text): Promise<Row | undefined> {
    return readRows(text, formOfFile(text), (row) => this.addRow(row), this.options);
  }

  finish(match: NameMatcher = (names) => names): Part {
    const { length, names: own, columns: untyped, shapes } = this.#builder.finish();
    const names = match(own);
    const typer = new TextTyper(this.file, this.options);
    const columns = untyped.map((column, at) => typed(names[at], column, typer));
    const texts = names.filter((name, at) => columns[at].kind === 'text' && isKeptAsText(name, this.options));
    const store = new Store(length, names, columns, shapes, new Map(texts.map((name) => [name, 'string'])));
    return { store, findings: typer.findings };
  }
}

/** Replaces each array of objects in a freshly parsed document with its snapshot. */
export function withTables(document: Row, file: string, options: ReadOptions): Row {
  const holders = [document];
  for (const holder of holders) {
    for (const [name, value] of Object.entries(holder)) {
      if (isObject(value)) holders.push(value);
      if (!Array.isArray(value) || !value.every(isObject)) continue;
      const rows = new JsonRows(file, options);
      for (const row of value) rows.addRow(row);
      holder[name] = snapshotOfParts([rows.finish()], options);
    }
  }
  return document;
}
