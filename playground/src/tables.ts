/** The worker's tables, each as rows and as a snapshot. */
import { snapshot } from 'rowjit';
import { readTable } from '../../src/files/table-file.js';
import type { TableSummary } from './messages.js';
import { SHOP } from './shop.js';

interface Forms {
  rows?: object;
  snapshot?: object;
}

const tables: Map<string, Forms> = new Map(Object.entries(SHOP).map(([name, rows]) => [name, { rows }]));

function isIterable(table: unknown): table is Iterable<object> {
  return Symbol.iterator in Object(table);
}

/** Safari's streams are not async iterables. */
async function* chunksOf(file: File): AsyncIterable<Uint8Array> {
  const reader = file.stream().getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** A file becomes a table of its name. A JSON object of arrays becomes one for each array. */
export async function addFile(file: File, warn: (message: string) => void): Promise<void> {
  const name = file.name
    .replace(/\.\w+$/, '')
    .replace(/[^\p{L}\d_]+/gu, '_')
    .replace(/^(?=\d|$)/, '_');
  const table = await readTable([{ name: file.name, open: () => chunksOf(file) }], { warn });
  if (isIterable(table) || ('columns' in table && 'rows' in table)) {
    tables.set(name, { snapshot: snapshot(table) });
    return;
  }
  const lists = Object.entries(table).filter(([, value]) => isIterable(value) && typeof value === 'object');
  if (lists.length === 0) throw new Error(`${file.name} holds no array of rows`);
  for (const [key, rows] of lists) tables.set(key, { snapshot: snapshot(rows) });
}

function formOf(forms: Forms, asSnapshot: boolean): object {
  if (asSnapshot) {
    forms.snapshot ??= snapshot(forms.rows as object);
    return forms.snapshot;
  }
  // Without rows, only the snapshot still knows the columns.
  const copied = forms.rows ?? [...(forms.snapshot as Iterable<object>)];
  forms.rows = copied;
  return (copied as object[]).length > 0 ? copied : (forms.snapshot ?? copied);
}

export function tablesAs(asSnapshots: boolean): object {
  return Object.fromEntries([...tables].map(([name, forms]) => [name, formOf(forms, asSnapshots)]));
}

export function summaries(): TableSummary[] {
  return [...tables].map(([name, forms]) => {
    const { length, columns } = snapshot(formOf(forms, true));
    return { name, length, columns };
  });
}
