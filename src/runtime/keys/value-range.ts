import type { equal } from '../comparison.js';
import { compareOrder, kindOf } from '../order.js';
import { isNull, type Truth } from '../values.js';
import { anyOf } from './value-set.js';

/** The right side of `< ANY`, `<> ANY` and their like. Among values of one kind, the two extremes decide. */
export class ValueRange {
  readonly #values: readonly unknown[];
  readonly #extremes: unknown[] = [];
  readonly #kind?: number;

  constructor(values: readonly unknown[]) {
    this.#values = values;
    const known = values.filter((value) => !isNull(value));
    if (known.length < values.length) this.#extremes.push(null);
    if (known.length === 0) return;
    const least = known.reduce((best, value) => (compareOrder(value, best) < 0 ? value : best));
    const greatest = known.reduce((best, value) => (compareOrder(value, best) > 0 ? value : best));
    this.#extremes.push(least, greatest);
    if (kindOf(least) === kindOf(greatest)) this.#kind = kindOf(least);
  }

  any(value: unknown, comparison: typeof equal): Truth {
    const extremesDecide = isNull(value) || this.#extremes.length < 2 || kindOf(value) === this.#kind;
    return anyOf(value, extremesDecide ? this.#extremes : this.#values, comparison);
  }
}
