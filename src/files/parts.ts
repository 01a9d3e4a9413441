/** The parts of a table whose files differ in format or delimiter, and so are typed apart. */
import { isNull } from '../runtime/values.js';
import { listColumn, nullColumn } from '../snapshot/finished-columns.js';
import { type Snapshot, snapshotOf } from '../snapshot/snapshot.js';
import { Store } from '../snapshot/store.js';
import type { ReadOptions } from './read-options.js';
import { type Finding, reviewOf } from './review.js';

export interface Part {
  readonly store: Store;
  readonly findings: readonly Finding[];
}

/** The columns that are text in one part, and numbers or booleans in another. */
export function mixedColumns(parts: readonly Part[]): string[] {
  const typeIn = ({ store }: Part, name: string): string => {
    const column = store.column(name);
    let value: unknown = null;
    for (let row = 0; column && row < store.length && isNull(value); row++) value = column.get(row);
    return isNull(value) ? 'null' : typeof value;
  };
  return [...new Set(parts.length > 1 ? parts.flatMap(({ store }) => store.names) : [])].filter((name) => {
    const types = parts.map((part) => typeIn(part, name));
    return types.includes('string') && types.some((type) => ['number', 'bigint', 'boolean'].includes(type));
  });
}

function concatenate(parts: readonly Store[], { unread }: ReadOptions): Store {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const names = [...new Set(parts.flatMap((part) => part.names))];
  const valuesOf = (part: Store, name: string): unknown[] => {
    const column = part.column(name);
    return Array.from({ length: part.length }, (_, row) => column?.get(row) ?? null);
  };
  const declared = new Map(parts.flatMap((part) => [...part.declaredTypes]));
  const columns = names.map((name) =>
    unread?.has(name) ? nullColumn(length) : listColumn(parts.flatMap((part) => valuesOf(part, name))),
  );
  return new Store(length, names, columns, undefined, declared);
}

export function snapshotOfParts(parts: readonly Part[], options: ReadOptions): Snapshot {
  const store =
    parts.length === 1
      ? parts[0].store
      : concatenate(
          parts.map(({ store }) => store),
          options,
        );
  const findings = parts.flatMap((part) => part.findings);
  store.isQueriedOnce = options.isQueriedOnce === true;
  if (findings.length > 0) store.review = reviewOf(findings);
  return snapshotOf(store);
}
