/** Joins the parts of a table whose files differ in format or delimiter, and so were read apart. */
import { isNull } from '../runtime/values.js';
import { listColumn, nullColumn } from '../snapshot/finished-columns.js';
import { Store } from '../snapshot/store.js';
import type { ReadOptions } from './read-options.js';

/** The columns that are text in one part, and numbers or booleans in another. */
export function mixedColumns(parts: readonly Store[]): string[] {
  const typeIn = (part: Store, name: string): string => {
    const column = part.column(name);
    let value: unknown = null;
    for (let row = 0; column && row < part.length && isNull(value); row++) value = column.get(row);
    return isNull(value) ? 'null' : typeof value;
  };
  return [...new Set(parts.length > 1 ? parts.flatMap(({ names }) => names) : [])].filter((name) => {
    const types = parts.map((part) => typeIn(part, name));
    return types.includes('string') && types.some((type) => ['number', 'bigint', 'boolean'].includes(type));
  });
}

export function concatenate(parts: readonly Store[], { unread }: ReadOptions): Store {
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
