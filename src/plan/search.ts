/** How a join without a plain equality finds its candidates. The join still tests its conditions on each of them. */
import type { Comparison, Expression } from './expression.js';
import type { SortKey } from './plan.js';

/** `held operator probe`: the first reads only the join's right side, and the second reads none of it. */
export interface SearchTerm {
  readonly held: Expression;
  /** `is` stands for IS NOT DISTINCT FROM. With `&&` either side is a list or a single value, and they have an element in common. */
  readonly operator: Comparison | 'is' | '&&';
  readonly probe: Expression;
}

export interface Search {
  /** Every pair of rows that passes the join's conditions satisfies all the terms of one of these. */
  readonly alternatives: readonly (readonly SearchTerm[])[];
  /** The order of each probe's matches, for a limit above the join. Without keys it is the right side's own. */
  readonly orderBy: readonly SortKey[];
  /** The terms say all that the conditions do, and the aggregate above the join takes its totals from the index. */
  readonly keepsTotals: boolean;
  /** A filter above this left join needs the one key of `orderBy` to be true, so a probe ends where it is not. */
  readonly endsWithKey?: boolean;
}

export function isBound({ operator }: SearchTerm): boolean {
  return /^[<>]=?$/.test(operator);
}
