import type { Expression } from '../../src/plan/expression.js';
import type { PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { valueFor } from '../expressions/value.js';
import type { Consume } from '../pipelines.js';
import { type Needed, produce } from './produce.js';

export function rowCountFor(count: Expression, ifNull: number, block: Block): js.Node {
  const value = valueFor(count, block);
  const isChecked = count.kind === 'literal' && Number.isInteger(count.value) && Number(count.value) >= 0;
  return isChecked ? value : block.context.call('rowCount', value, js.literal(ifNull));
}

export function produceLimit(
  { input, count, offset }: PlanOf<'limit'>,
  needed: Needed,
  block: Block,
  consume: Consume,
): void {
  const wanted = count && block.declare('wanted', rowCountFor(count, Number.POSITIVE_INFINITY, block), 'let');
  const toSkip = offset && block.declare('toSkip', rowCountFor(offset, 0, block), 'let');
  block.withExit('limit', (limited, exit) => {
    const stopIfFull = (place: Block): void =>
      wanted && place.when(js.binary(wanted, '===', js.ZERO), (full) => full.leave(exit));
    const take = (row: Block): void => {
      consume(row);
      if (wanted) row.run(js.step(wanted, '--'));
      stopIfFull(row);
    };
    stopIfFull(limited);
    produce(input, needed, limited, (row) =>
      toSkip
        ? row.when(js.binary(toSkip, '>', js.ZERO), (skipped) => skipped.run(js.step(toSkip, '--')), take)
        : take(row),
    );
  });
}
