import type { Comparison, Expression } from '../plan/expression.js';

/** A comparison in any of its spellings (an operator, IN, ANY), with the sampled values of its two sides. */
export interface Comparing {
  readonly place: Expression;
  readonly operator: Comparison;
  readonly left: readonly unknown[];
  readonly right: readonly unknown[];
  /** The side that reads a column, for a hint to name. Its values are `left`, and `operator` is turned to fit. */
  readonly subject: Expression;
}

const TESTS: Record<Comparison, (left: string | number, right: string | number) => boolean> = {
  '=': (left, right) => left === right,
  '<>': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** Two texts whose comparison comes out otherwise than that of the values they spell. */
export function disagreement(
  operator: Comparison,
  left: readonly string[],
  right: readonly string[],
  spelledBy: (text: string) => string | number,
): [string, string] | undefined {
  const test = TESTS[operator];
  const spelled = right.map(spelledBy);
  for (const first of left) {
    const value = spelledBy(first);
    const second = right.find((text, at) => test(first, text) !== test(value, spelled[at]));
    if (second !== undefined) return [first, second];
  }
  return undefined;
}
