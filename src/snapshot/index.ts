/** `snapshot` and `snapshot.from`. */

import { suggest } from '../errors/suggest.js';
import { isObject } from '../runtime/input/columns.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import { describe, fail } from '../runtime/query-error.js';
import { convertersFor, declaredName, type Types } from './conversion.js';
import { Copier, copyTable } from './copy.js';
import { asNumerals } from './numerals.js';
import type { ConvertedRow, RowOf, SnapshotOptions, TypesFor } from './row-types.js';
import { type Snapshot, snapshotOf } from './snapshot.js';
import { Store } from './store.js';

export type { Snapshot, SnapshotOptions };

function typesOf(options: unknown): Types {
  if (options === undefined) return {};
  if (!isObject(options)) fail('INVALID_INPUT', `The options of a snapshot are an object, not ${describe(options)}`);
  const unknown = Object.keys(options).find((name) => name !== 'types' && name !== 'jit');
  if (unknown !== undefined) {
    fail('INVALID_INPUT', `A snapshot has no option ${describe(unknown)}`, "write { types: { price: 'number' } }");
  }
  const { types = {} } = options;
  if (isObject(types) && !(Symbol.iterator in types)) return types as Types;
  return fail('INVALID_INPUT', 'The option `types` is an object with a type for each column that it converts');
}

/** Stores text as numbers where that loses nothing, unless it is declared to be text. */
function withNumerals(store: Store, types: Types): Store {
  const { length, names, shapes, declaredTypes } = store;
  const columns = store.columns.map((column, at) =>
    column.kind === 'text' && declaredName(types[names[at]]) !== 'string' ? asNumerals(column) : column,
  );
  return new Store(length, names, columns, shapes, declaredTypes);
}

/** A misspelt name in `types` would leave its column unconverted without a word. */
function checked(store: Store, types: Types): Snapshot {
  for (const [name, type] of Object.entries(types)) {
    const isOptional = type === undefined || (typeof type === 'string' && type.endsWith('?'));
    const declared = declaredName(type);
    if (declared) store.declaredTypes.set(name, declared);
    if (isOptional || store.column(name) || (store.length === 0 && store.names.length === 0)) continue;
    fail('UNKNOWN_COLUMN', `There is no column ${describe(name)} to convert`, suggest(name, store.names, 'columns'));
  }
  return snapshotOf(store);
}

/** Copies a table into columns, which queries can index because they never change. */
export function snapshot<Table extends object, const Given extends TypesFor<RowOf<Table>> = Record<never, never>>(
  table: Table,
  options?: SnapshotOptions<Given>,
): Snapshot<ConvertedRow<RowOf<Table>, Given>>;
export function snapshot(table: unknown, options?: unknown): Snapshot<unknown> {
  const types = typesOf(options);
  const converters = convertersFor(types);
  const same = converters.size === 0 && storeOf<Store>(table);
  return checked(
    same || withNumerals(copyTable(table, converters, types, (options as SnapshotOptions)?.jit !== false), types),
    types,
  );
}

/** Safari's streams are not async iterables. */
async function* chunksOf(stream: ReadableStream<unknown>): AsyncIterable<unknown> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // This stops the source if a row was refused, and does nothing to a stream that has ended.
    await reader.cancel().catch(() => {});
    reader.releaseLock();
  }
}

/** Copies rows, or Arrow's record batches, as they arrive from an async iterable or a `ReadableStream`. It also takes what `snapshot` takes. */
function from<Table extends object, const Given extends TypesFor<RowOf<Table>> = Record<never, never>>(
  table: Table,
  options?: SnapshotOptions<Given>,
): Promise<Snapshot<ConvertedRow<RowOf<Table>, Given>>>;
async function from(table: object, options?: SnapshotOptions): Promise<Snapshot<unknown>> {
  const isIterable = isObject(table) && Symbol.asyncIterator in table;
  if (!isIterable && !(isObject(table) && typeof table.getReader === 'function')) return snapshot(table, options);
  const types = typesOf(options);
  const copier = new Copier(convertersFor(types), types);
  const rows = isIterable ? (table as AsyncIterable<unknown>) : chunksOf(table as object as ReadableStream<unknown>);
  for await (const row of rows) copier.add(row);
  return checked(withNumerals(copier.finish(), types), types);
}

snapshot.from = from;
