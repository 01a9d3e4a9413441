import { reportWork } from '../progress.js';
import { sortManyPositions } from '../sort/sort-many-positions.js';
import type { SortOrder } from '../sort/sort-order.js';
import type { Accumulator } from './accumulator.js';

export interface OrderedAccumulator {
  add(value: unknown, second: unknown, keys: readonly unknown[]): void;
  /** Call it after the last `add`. */
  result(): unknown;
}

/** Buffers a group's rows, and feeds them to `inner` sorted by their keys. */
export function orderedAccumulator(inner: Accumulator, orders: readonly SortOrder[]): OrderedAccumulator {
  const values: unknown[] = [];
  const seconds: unknown[] = [];
  const columns = orders.map((): unknown[] => []);
  return {
    add(value: unknown, second: unknown, keys: readonly unknown[]): void {
      values.push(value);
      seconds.push(second);
      for (let key = 0; key < columns.length; key++) columns[key].push(keys[key]);
    },
    result(): unknown {
      if (values.length) {
        for (const position of sortManyPositions(columns, orders)) {
          reportWork();
          inner.add(values[position], seconds[position]);
        }
        // A second call must not pass them on again.
        values.length = 0;
      }
      return inner.result();
    },
  };
}
