/** Reads JSON and JSON Lines files, one or several, as a table. */
import { QueryError } from '../../runtime/query-error.js';
import type { Column } from '../../snapshot/column.js';
import { codedColumn, listColumn } from '../../snapshot/finished-columns.js';
import { Store } from '../../snapshot/store.js';
import { TableBuilder } from '../../snapshot/table-builder.js';
import { warnOfAccentInNames } from '../accents.js';
import { fileError } from '../file-error.js';
import { checkRowCount } from '../limits.js';
import type { ReadOptions } from '../read-options.js';
import { extendPath, ROOT } from '../text-paths.js';
import type { Text, TextFile } from '../text-stream.js';
import { formOf, type JsonForm, type Row, readRows } from './rows.js';
import { asDates, replaceDates } from './texts.js';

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
    await readRows({ ...text, chunks: () => [text.head.slice(0, PEEKED_LENGTH)] }, form, add, options);
  } catch (error) {
    // The last row is cut short. The real read reports any other fault.
    if (!(error instanceof QueryError)) throw error;
  }
  return [...names];
}

function withDates(name: string, column: Column, file: string, options: ReadOptions): Column {
  options.checkMemory?.();
  const path = extendPath(ROOT, name);
  if (column.kind === 'text') {
    if (column.isCoded) {
      const { values, codes } = column.dictionary();
      const dates = asDates(name, path, values, file, options);
      return dates ? codedColumn(Int32Array.from(codes), dates) : column;
    }
    const dates = asDates(name, path, column.strings(), file, options);
    return dates ? listColumn(dates) : column;
  }
  if (column.kind !== 'any') return column;
  return column.withValues((stored) => {
    const values = [...stored];
    replaceDates(name, path, values, file, options);
    return values;
  });
}

/** The rows of the files, or else the document whose arrays are tables. With `isPart`, such a document is an error. */
export async function readJsonTable(
  files: readonly TextFile[],
  isPart: boolean,
  options: ReadOptions,
): Promise<Store | Row> {
  const builder = new TableBuilder();
  const unread = new Map([...(options.unread ?? [])].map((name) => [name, { isListed: false }]));
  for (const file of files) {
    const { name: fileName } = file.source;
    const earlier = builder.length;
    const document = await file.read((text) => {
      // A file is read again when its encoding turns out to be another.
      let toSkip = builder.length - earlier;
      const add = (row: Row): void => {
        if (toSkip-- > 0) return;
        for (const name in row) {
          const column = unread.get(name);
          if (column === undefined) builder.set(name, row[name]);
          else if (!column.isListed) {
            // One NULL keeps the column's name and its place among the others.
            builder.set(name, null);
            column.isListed = true;
          }
        }
        builder.endRow();
        checkRowCount(fileName, builder.length);
      };
      return readRows(text, formOfFile(text), add, options);
    });
    if (!document) continue;
    if (isPart) {
      const hint = 'give each such file a table of its own, and put them together with UNION ALL';
      throw fileError(fileName, 'This file holds its rows inside an object, so it cannot be part of a table', { hint });
    }
    replaceDates('', ROOT, [document], fileName, options);
    return document;
  }
  const { length, names, columns, shapes } = builder.finish();
  warnOfAccentInNames(names, files[0].source.name, {}, options);
  const typed = columns.map((column, at) => withDates(names[at], column, files[0].source.name, options));
  return new Store(length, names, typed, shapes);
}
