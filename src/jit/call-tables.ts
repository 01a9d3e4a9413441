import { formOf, ObjectRows, type TableForm } from '../catalog/form.js';
import { SnapshotColumns } from '../catalog/snapshot-form.js';
import { MAX_ITERATOR_ROWS } from '../limits.js';
import type { TableAddress } from '../plan/table.js';
import { isObject } from '../runtime/input/columns.js';
import { tableParameter } from '../runtime/input/parameters.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import { followPath } from '../runtime/input/table-path.js';
import { reportWork } from '../runtime/progress.js';
import { describe, fail } from '../runtime/query-error.js';
import { isMap, isPromise } from '../runtime/realms.js';
import type { Store } from '../snapshot/store.js';

/** The tables of one call. An iterable is read once, however often the call looks at it. */
export class CallTables {
  #read?: Map<unknown, TableForm>;

  constructor(
    readonly tables: unknown,
    readonly parameters?: unknown,
    readonly maxRows: number = 0,
  ) {}

  hasAny(addresses: readonly TableAddress[]): boolean {
    return addresses.some((address) => this.load(address));
  }

  /** An iterator may be endless. */
  #bounded(table: unknown, name: string): unknown {
    if (!isObject(table) || !(Symbol.iterator in table) || typeof table.next !== 'function') return table;
    const most = Math.max(this.maxRows, MAX_ITERATOR_ROWS);
    const rows: unknown[] = [];
    for (const row of table as Iterable<unknown>) {
      reportWork();
      if (rows.push(row) > most)
        fail(
          'LIMIT_EXCEEDED',
          `The iterator ${describe(name)} gave more than ${most} rows`,
          'it is read whole, so end it sooner, or set the maxRows option',
        );
    }
    return rows;
  }

  load({ path, parameter }: TableAddress): TableForm | undefined {
    const tables = parameter === undefined ? this.tables : tableParameter(this.parameters, parameter, path[0]);
    const direct = path.length === 1 && isObject(tables) && Object.hasOwn(tables, path[0]) && tables[path[0]];
    if (Array.isArray(direct)) return new ObjectRows(direct);
    const store = direct ? storeOf<Store>(direct) : undefined;
    if (store) return new SnapshotColumns(store);
    if (tables !== undefined && (!isObject(tables) || Symbol.iterator in tables || isPromise(tables))) {
      const given = isPromise(tables) ? 'a promise' : isMap(tables) ? 'a Map' : describe(tables);
      fail(
        'INVALID_INPUT',
        `The tables must be a plain object, not ${given}`,
        `name each table, as in { ${path[0]}: rows }`,
      );
    }
    const { path: found, value } = followPath(tables, path);
    if (found.length < path.length) return undefined;
    this.#read ??= new Map();
    const data = this.#read.get(value) ?? formOf(this.#bounded(value, path.join('.')), path.join('.'));
    this.#read.set(value, data);
    return data;
  }
}
