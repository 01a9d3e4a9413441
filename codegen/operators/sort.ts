import { columnsIn } from '../../src/plan/dependencies.js';
import type { Column } from '../../src/plan/expression.js';
import type { Plan, PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import type { ConsumeDeferring } from '../failures.js';
import { pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { markHeld, tracedPositions } from '../trace.js';
import { sortListFor } from './list-for.js';
import { carried, type Needed, produceDeferring } from './produce.js';
import { expressionsIn, sortOrders } from './sort-keys.js';

function isGrouped(plan: Plan): boolean {
  return plan.kind === 'aggregate' || ('input' in plan && isGrouped(plan.input));
}

/** The arrays that a group's columns are read from. Groups come in the order of these, so a sort needs no copy of them. */
function groupLists(columns: readonly Column[], group: Block): Map<Column, js.Node> {
  const lists = new Map<Column, js.Node>();
  for (const column of columns) {
    const value = group.find(column);
    if (value?.type === 'MemberExpression' && value.computed) lists.set(column, value.object as js.Node);
  }
  return lists;
}

export function produceSort(
  { input, orderBy }: PlanOf<'sort'>,
  needed: Needed,
  block: Block,
  consume: ConsumeDeferring,
): void {
  const { context } = block;
  const { sortsFast, savesBytes } = context.strategy;
  // The loop over a few groups is not worth a function of its own.
  const isInline = savesBytes && input.kind === 'aggregate' && !('search' in input.input && input.input.search);
  const keyColumns = columnsIn(expressionsIn(orderBy));
  let shared = new Map<Column, js.Node>();
  let buffer!: Buffer;
  let keys: js.Name[] = [];
  const gather = (body: Block): void =>
    produceDeferring(input, columnsIn(expressionsIn(orderBy), needed), body, (row, failures) => {
      const columns = [...carried(input, needed, block), ...tracedPositions(expressionsIn(orderBy), row)];
      if (isInline)
        shared = groupLists(
          columns.filter((column) => !keyColumns.has(column)),
          row,
        );
      buffer = new Buffer(
        block,
        columns.filter((column) => !shared.has(column)),
        input,
      );
      buffer.keepFailures(row, failures);
      keys = orderBy.map((key) => sortListFor(key, buffer, row));
      buffer.add(row);
    });
  if (isInline) gather(block.childScope());
  else pipeline(block, `gather ${sourceOf(input)} toSort`, (_, body) => gather(body));
  buffer.trim(block);
  const isSmall = sortsFast === 'nothing' || (sortsFast === 'rows' && isGrouped(input));
  const smallSort = savesBytes && !orderBy.some((key) => key.collation) ? 'sortUncollated' : 'sortPositions';
  markHeld(block, buffer, expressionsIn(orderBy));
  const order = block.declare(
    'order',
    context.call(isSmall ? smallSort : 'sortManyPositions', js.array(keys), sortOrders(orderBy)),
  );
  block.loop(js.length(order), (row, at) => {
    const position = row.declare('position', js.element(order, at));
    buffer.bind(row, position);
    for (const [column, list] of shared) row.bind(column, js.element(list, position));
    consume(row, buffer.failuresAt(position));
  });
}
