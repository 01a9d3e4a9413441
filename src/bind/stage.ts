/** The plan of a SELECT while its clauses are stacked. */

import { isRepeatable } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import { filter, type Plan, project } from '../plan/plan.js';
import { substitute } from '../plan/traverse.js';
import { columnFor } from '../types/type-of.js';
import type { NamedField } from './fields.js';
import { type Rewrite, reuse } from './matching.js';

/** The plan so far, and a rewrite that makes an expression over the FROM clause read this plan's columns. */
export interface Stage {
  readonly plan: Plan;
  readonly rewrite: Rewrite;
}

/**
 * An item that may give another value each time, such as RANDOM(), is computed once for the result and for the uses of
 * its alias. This computes each such item that occurs in `readers` at least `times` times.
 */
export function computeOnce(
  stage: Stage,
  items: readonly NamedField[],
  readers: readonly Expression[],
  times: number,
): Stage {
  if (readers.every(isRepeatable)) return stage;
  const counts = new Map(items.map(({ expression }) => [expression, 0]));
  const count = (part: Expression): undefined => {
    if (counts.has(part)) counts.set(part, (counts.get(part) as number) + 1);
  };
  for (const reader of readers) substitute(reader, count);
  return items.reduce(({ plan, rewrite }: Stage, { name, expression: item }): Stage => {
    const expression = (counts.get(item) as number) >= times && rewrite(item);
    if (!expression || isRepeatable(expression)) return { plan, rewrite };
    const definitions = [{ column: columnFor(name, item), expression }];
    const useComputed = reuse(definitions);
    return { plan: project(plan, definitions), rewrite: (later) => useComputed(rewrite(later)) };
  }, stage);
}

export function filtered(stage: Stage, items: readonly NamedField[], conditions: readonly Expression[]): Stage {
  const { plan, rewrite } = computeOnce(stage, items, conditions, 1);
  return { plan: filter(plan, conditions.map(rewrite)), rewrite };
}
