/** The worker's tables, each as rows and as a snapshot. */
import { snapshot } from 'rowjit';
import { readTables } from 'rowjit/files';
import type { TableSummary } from './messages.js';
import { SHOP } from './shop.js';

interface Forms {
  rows?: object;
  snapshot?: object;
}

const tables: Map<string, Forms> = new Map(Object.entries(SHOP).map(([name, rows]) => [name, { rows }]));

/** A file becomes a table of its name. A JSON object of arrays becomes one for each array. */
export async function addFile(file: File, warn: (message: string) => void): Promise<void> {
  const name = file.name
    .replace(/\.\w+(\.gz)?$/, '')
    .replace(/[^\p{L}\d_]+/gu, '_')
    .replace(/^(?=\d|$)/, '_');
  for (const [path, table] of await readTables(file, { onNote: warn }))
    tables.set(path.split('.').pop() || name, { snapshot: table });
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
