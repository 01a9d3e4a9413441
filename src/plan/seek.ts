/** How a scan of a snapshot uses an index. `columns` name the index. */
import type { Expression } from './expression.js';
import type { Join, Plan, PlanOf } from './plan.js';

export interface Bound {
  readonly value: Expression;
  readonly isOpen: boolean;
}

/** The scan is the right side of a join, and yields exactly the rows that match its keys. */
export interface KeySeek {
  readonly kind: 'keys';
  readonly columns: readonly string[];
  /** The estimate for the whole join. */
  readonly rows: number;
}

/** They read no columns, and the filter above the scan still tests them. */
export interface Bounds {
  readonly lower?: Bound;
  readonly upper?: Bound;
}

/** The scan yields candidates, and the filter above it still tests them. Its values read no columns. */
export interface RangeSeek extends Bounds {
  readonly kind: 'range';
  readonly columns: readonly string[];
  /** The values of all the columns but the last. */
  readonly equal: readonly Expression[];
  /** The last column is within the bounds, or else among these items of an IN, or the rows of its subquery. */
  readonly among?: readonly Expression[];
  /** False where nothing above depends on the order of the rows, so that they may come in the index's. */
  readonly keepsOrder: boolean;
}

/** The scan goes by the first key of the `top` above it, which stops it once no later row can win. */
export interface OrderSeek extends Bounds {
  readonly kind: 'order';
  readonly columns: readonly string[];
  readonly descending: boolean;
}

export type Seek = KeySeek | RangeSeek | OrderSeek;

export type IndexJoin = Join & { readonly right: PlanOf<'scan'> & { readonly seek: KeySeek } };

export function isIndexJoin(plan: Plan): plan is IndexJoin {
  return plan.kind === 'join' && plan.right.kind === 'scan' && plan.right.seek?.kind === 'keys';
}
