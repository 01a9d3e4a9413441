import { reference } from '../../src/plan/expression.js';
import type { PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { groupingOf, groupKeyFor } from '../expressions/value.js';
import { builtKeys, countEntry } from '../held.js';
import { hasManyKeys, Numbering } from '../keys.js';
import type { Consume } from '../pipelines.js';
import { type Needed, produce } from './produce.js';

export function produceDistinct(plan: PlanOf<'distinct'>, needed: Needed, block: Block, consume: Consume): void {
  const { input, columns } = plan;
  produce(input, new Set([...needed, ...columns]), block, (row) => {
    const keys = columns.map((column) => groupKeyFor(reference(column), row, groupingOf(column, row)));
    new Numbering(block, 'distinct', hasManyKeys(plan, block)).whenNew(row, keys, (first) => {
      countEntry(first, block, builtKeys(keys));
      consume(first);
    });
  });
}
