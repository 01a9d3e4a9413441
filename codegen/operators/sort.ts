import { columnsIn } from '../../src/plan/dependencies.js';
import type { Plan, PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import type { ConsumeDeferring } from '../failures.js';
import { pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { markAll } from '../trace.js';
import { sortListFor } from './list-for.js';
import { carried, type Needed, produceDeferring } from './produce.js';
import { expressionsIn, sortOrders } from './sort-keys.js';

function isGrouped(plan: Plan): boolean {
  return plan.kind === 'aggregate' || ('input' in plan && isGrouped(plan.input));
}

export function produceSort(
  { input, orderBy }: PlanOf<'sort'>,
  needed: Needed,
  block: Block,
  consume: ConsumeDeferring,
): void {
  const { context } = block;
  const buffer = new Buffer(block, carried(input, needed, block), input);
  let keys: js.Name[] = [];
  pipeline(block, `gather ${sourceOf(input)} toSort`, (_, body) =>
    produceDeferring(input, columnsIn(expressionsIn(orderBy), needed), body, (row, failures) => {
      buffer.keepFailures(row, failures);
      keys = orderBy.map((key) => sortListFor(key, buffer, row));
      buffer.add(row);
    }),
  );
  buffer.trim(block);
  const { sortsFast } = context.strategy;
  const isSmall = sortsFast === 'nothing' || (sortsFast === 'rows' && isGrouped(input));
  markAll(block, expressionsIn(orderBy));
  const order = block.declare(
    'order',
    context.call(isSmall ? 'sortPositions' : 'sortManyPositions', js.array(keys), sortOrders(orderBy)),
  );
  block.loop(js.length(order), (row, at) => {
    const position = row.declare('position', js.element(order, at));
    buffer.bind(row, position);
    consume(row, buffer.failuresAt(position));
  });
}
