import { MAX_CLAUSE_ITEMS } from '../../src/limits.js';
import { reference } from '../../src/plan/expression.js';
import type { PlanOf } from '../../src/plan/plan.js';
import { fail } from '../../src/runtime/query-error.js';
import type { Block } from '../block.js';
import { groupingOf, groupKeyFor } from '../expressions/value.js';
import { builtKeys, countEntry } from '../held.js';
import { hasManyKeys, Numbering } from '../keys.js';
import type { Consume } from '../pipelines.js';
import { type Needed, produce } from './produce.js';

export function produceDistinct(plan: PlanOf<'distinct'>, needed: Needed, block: Block, consume: Consume): void {
  const { input, columns } = plan;
  if (columns.length > MAX_CLAUSE_ITEMS)
    fail(
      'LIMIT_EXCEEDED',
      `DISTINCT can compare at most ${MAX_CLAUSE_ITEMS} columns, not ${columns.length}`,
      'list the columns',
    );
  produce(input, new Set([...needed, ...columns]), block, (row) => {
    const keys = columns.map((column) => groupKeyFor(reference(column), row, groupingOf(column, row)));
    new Numbering(block, 'distinct', hasManyKeys(plan, block)).whenNew(row, keys, (first) => {
      countEntry(first, block, builtKeys(keys));
      consume(first);
    });
  });
}
