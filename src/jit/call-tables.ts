import { formOf, ObjectRows, type TableForm } from '../catalog/form.js';
import { SnapshotColumns } from '../catalog/snapshot-form.js';
import { followPath } from '../catalog/table-path.js';
import type { TableAddress } from '../plan/table.js';
import { isObject } from '../runtime/input/columns.js';
import { tableParameter } from '../runtime/input/parameters.js';
import { storeOf } from '../runtime/input/snapshot-brand.js';
import { describe, fail } from '../runtime/query-error.js';
import { isMap, isPromise } from '../runtime/realms.js';

/** The tables of one call. An iterable is read once, however often the call looks at it. */
export class CallTables {
  #read?: Map<unknown, TableForm>;

  constructor(
    readonly tables: unknown,
    readonly parameters?: unknown,
  ) {}

  hasAny(addresses: readonly TableAddress[]): boolean {
    return addresses.some((address) => this.load(address));
  }

  load({ path, parameter }: TableAddress): TableForm | undefined {
    const tables = parameter === undefined ? this.tables : tableParameter(this.parameters, parameter, path[0]);
    const direct = path.length === 1 && isObject(tables) && Object.hasOwn(tables, path[0]) && tables[path[0]];
    if (Array.isArray(direct)) return new ObjectRows(direct);
    const store = direct ? storeOf(direct) : undefined;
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
    const data = this.#read.get(value) ?? formOf(value, path.join('.'));
    this.#read.set(value, data);
    return data;
  }
}
