/** Reads one or several data files as a table. Nothing that this imports needs Node. */
import { nameMatcher } from './column-names.js';
import { detectLayout } from './csv/layout.js';
import { Sheet } from './csv/sheet.js';
import { fileError } from './file-error.js';
import { JsonRows, peekJsonNames, withTables } from './json/table.js';
import { mixedColumns, snapshotOfParts } from './parts.js';
import type { ReadOptions } from './read-options.js';
import { openText, type Source, type Text } from './text-stream.js';

/** A table whose first file has been opened. */
export interface TableFiles {
  /** The columns that the start of that file shows. Undefined for JSON that may hold several tables. */
  readonly names?: readonly string[];
  /** True if the rest can add no column. */
  readonly isCertain: boolean;
  /** Gives a snapshot. A JSON document is its object, with a snapshot for each array of rows. Call it once. */
  readonly read: (more?: ReadOptions) => Promise<object>;
}

/** The file's extension tells the format, or else its text does. */
function isJson({ file, head }: Text): boolean {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(file)) return true;
  return !/\.(csv|tsv|tab)(\.gz)?$/i.test(file) && /^\s*(\{\s*["}]|\[\s*[{\]])/.test(head);
}

/** Among several files, such as a folder of logs, one with content is enough. */
async function* textsOf(sources: readonly Source[], options: ReadOptions): AsyncGenerator<Text> {
  let hasContent = false;
  for (const source of sources) {
    const text = await openText(source, options);
    if (text.isShort && text.head.trim() === '' && (hasContent || source !== sources.at(-1))) continue;
    hasContent = true;
    yield text;
  }
}

async function readAll(
  first: Text,
  others: AsyncIterator<Text>,
  isAlone: boolean,
  options: ReadOptions,
): Promise<object> {
  const match = nameMatcher();
  const runs: (Sheet | JsonRows)[] = [];
  for (let text: Text | undefined = first; text; text = (await others.next()).value) {
    const last = runs.at(-1);
    if (isJson(text)) {
      const rows = last instanceof JsonRows ? last : new JsonRows(text.file, options);
      if (rows !== last) runs.push(rows);
      const document = await rows.add(text);
      if (document && isAlone) return withTables(document, text.file, options);
      const hint = 'give each such file a table of its own, and put them together with UNION ALL';
      if (document)
        throw fileError(text.file, 'This file holds its rows inside an object, so it cannot be part of a table', {
          hint,
        });
    } else {
      const layout = detectLayout(text, options);
      const { delimiter } = layout.syntax;
      const sheet = last instanceof Sheet && last.delimiter === delimiter ? last : new Sheet(delimiter, options);
      if (sheet !== last) runs.push(sheet);
      await sheet.add(text, { ...layout, names: match(layout.names) });
    }
  }
  const parts = runs.map((run) => (run instanceof Sheet ? run.finish() : run.finish(match)));
  // A column that is text under one delimiter is text under the others too, as it would be within one run.
  const mixed = mixedColumns(parts.filter((_, at) => runs[at] instanceof Sheet));
  const agreeing = runs.map((run, at) => (run instanceof Sheet && mixed.length > 0 ? run.finish(mixed) : parts[at]));
  return snapshotOfParts(agreeing, options);
}

export async function openTable(sources: readonly Source[], options: ReadOptions = {}): Promise<TableFiles> {
  const texts = textsOf(sources, options);
  const first: Text = (await texts.next()).value;
  const isAlone = sources.length === 1;
  const read: TableFiles['read'] = (more) => readAll(first, texts, isAlone, { ...options, ...more });
  if (isJson(first)) return { names: await peekJsonNames(first, options), isCertain: false, read };
  const { top, names, sample } = detectLayout(first, options);
  const used = Math.max(top.extent, ...sample.map(({ extent }) => extent));
  const isCertain = isAlone && top.extent === names.length && ![top, ...sample].some(({ isFaulty }) => isFaulty);
  return { names: names.slice(0, used), isCertain, read };
}
