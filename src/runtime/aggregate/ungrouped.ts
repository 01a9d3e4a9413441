/** The values of columns that are neither grouped nor aggregated, in the dialects that allow those. */
import { isObject } from '../input/columns.js';
import { KeyTable } from '../keys/key-table.js';
import { compareOrder } from '../order.js';
import { describe, fail } from '../query-error.js';
import { isDate } from '../realms.js';
import { keyIn, type Reading } from '../types/reading.js';
import { isNull, orNull } from '../values.js';
import type { Accumulator } from './accumulator.js';

/** Unlike ARG_MIN it keeps a NULL value, and takes the first row if every key is NULL. */
class ValueAtExtreme implements Accumulator {
  /** `undefined` before the first row. */
  value: unknown;
  key: unknown = null;

  /** `sign` is 1 for the greatest key, and -1 for the least. */
  constructor(readonly sign: number) {}

  add(value: unknown, key: unknown): void {
    const isBetter = !isNull(key) && (this.key === null || this.sign * compareOrder(key, this.key) > 0);
    if (isBetter || this.value === undefined) {
      this.value = orNull(value);
      this.key = orNull(key);
    }
  }

  result(): unknown {
    return this.value ?? null;
  }
}

/** Objects have no order, so they tie. */
function compareLoosely(one: unknown, other: unknown): number {
  const hasOrder = (value: unknown): boolean => !isObject(value) || isDate(value);
  return one !== other && hasOrder(one) && hasOrder(other) ? compareOrder(one, other) : 0;
}

/** The value that came with the row that sorts first. */
class ValueInLeastRow implements Accumulator {
  value: unknown = null;
  least?: readonly unknown[];

  add(value: unknown, given: unknown): void {
    const row = given as readonly unknown[];
    const { least } = this;
    let order = least ? 0 : -1;
    for (let at = 0; least && order === 0 && at < row.length; at++) order = compareLoosely(row[at], least[at]);
    if (order >= 0) return;
    this.value = orNull(value);
    this.least = row;
  }

  result(): unknown {
    return this.value;
  }
}

/** Whether two values would fall in the same group. */
function isSameKey(one: unknown, other: unknown): boolean {
  const keys = new KeyTable(2);
  return keys.add(one) === keys.add(other);
}

class OnlyValue implements Accumulator {
  /** `undefined` before the first row. */
  value: unknown;

  constructor(readonly reading?: Reading) {}

  add(raw: unknown, column: unknown): void {
    const value = orNull(raw);
    if (this.value === undefined) this.value = value;
    else if (this.value !== value && !isSameKey(keyIn(this.reading, this.value), keyIn(this.reading, value))) {
      fail(
        'INVALID_QUERY',
        `The column ${describe(column)} is not grouped, and has both ${describe(this.value)} and ${describe(value)} in one group`,
        'add it to GROUP BY, or use an aggregate such as MAX or ANY_VALUE',
      );
    }
  }

  result(): unknown {
    return this.value ?? null;
  }
}

export function valueAtMinAccumulator(): Accumulator {
  return new ValueAtExtreme(-1);
}

export function valueAtMaxAccumulator(): Accumulator {
  return new ValueAtExtreme(1);
}

export function valueInLeastRowAccumulator(): Accumulator {
  return new ValueInLeastRow();
}

export function onlyValueAccumulator(reading?: Reading): Accumulator {
  return new OnlyValue(reading);
}
