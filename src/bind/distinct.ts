/** DISTINCT and DISTINCT ON, which apply between the select list and ORDER BY. */

import type { WindowFunction } from '../functions/declaration.js';
import { windowFunctions } from '../functions/window.js';
import { type Column, compare, type Expression, literal, reference } from '../plan/expression.js';
import { filter, type Plan, type SortKey, type WindowCall } from '../plan/plan.js';
import { TYPES } from '../types/type.js';

/** Keeps the first row for each combination of the keys. The optimizer turns this into a heap of one row for each. */
export function firstRows(input: Plan, partitionBy: readonly Expression[], orderBy: readonly SortKey[]): Plan {
  const column: Column = { name: 'row_number', type: TYPES.integer };
  const call: WindowCall = {
    column,
    callee: windowFunctions.get('ROW_NUMBER') as WindowFunction,
    operands: [],
    distinct: false,
    orderBy: [],
    isAggregate: false,
    frame: { unit: 'range', from: { side: 'preceding' }, to: { side: 'current' } },
  };
  return filter({ kind: 'window', input, partitionBy, orderBy, calls: [call] }, [
    compare('=', reference(column), literal(1)),
  ]);
}
