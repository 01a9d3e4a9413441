import { columnsIn } from '../../src/plan/dependencies.js';
import { type Column, type Expression, is, literal, reference } from '../../src/plan/expression.js';
import type { Frame, FrameBound, PlanOf, WindowCall } from '../../src/plan/plan.js';
import { expressionsOf } from '../../src/plan/traverse.js';
import { TYPES } from '../../src/types/type.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import { atomFor, groupKeyFor, valueFor } from '../expressions/value.js';
import { countCells } from '../held.js';
import { Numbering } from '../keys.js';
import { type Consume, pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { markHeld, tracedPositions } from '../trace.js';
import { accumulatorMaker } from './aggregate-state.js';
import { listFor, sortListFor } from './list-for.js';
import { carried, type Needed, produce } from './produce.js';
import { expressionsIn, sortOrders } from './sort-keys.js';

function frameFor({ unit, from, to }: Frame, block: Block): js.Node {
  const boundFor = (bound: FrameBound): js.Node => {
    const entries: [string, js.Node][] = [['side', js.literal(bound.side)]];
    if (bound.offset) entries.push(['offset', valueFor(bound.offset, block)]);
    return js.object(entries);
  };
  return js.object([
    ['unit', js.literal(unit)],
    ['from', boundFor(from)],
    ['to', boundFor(to)],
  ]);
}

/** Gathers the call's arguments from each row, and gives the code that then works out all its results. */
function prepareCall(
  call: WindowCall,
  buffer: Buffer,
  row: Block,
  home: Block,
): (rows: js.Node, frame: js.Node) => js.Node {
  const { context } = row;
  const { callee, filter, operands } = call;
  const gather = (expression: Expression): js.Node => listFor(expression, buffer, row);
  if (!call.isAggregate) {
    const lists = operands.map(gather);
    return (rows, frame) => context.call(callee.implementation, rows, frame, ...lists);
  }
  // An accumulator takes `undefined` for an argument that is left out.
  const defined = (operand: Expression): Expression => ({ kind: 'coalesce', operands: [operand, literal(null)] });
  // FILTER guards the arguments, which are not evaluated for the rows it leaves out.
  const isIncluded: Column = { name: 'isIncluded', type: TYPES.boolean };
  if (filter) row.bind(isIncluded, atomFor(is(filter, true), row, 'isIncluded'));
  const guarded = (operand: Expression): Expression =>
    filter && operand.kind !== 'column' && operand.kind !== 'literal'
      ? { kind: 'case', operands: [reference(isIncluded), operand, literal(null)] }
      : operand;
  const included = filter ? gather(reference(isIncluded)) : js.NULL;
  const lists = [operands[0] ?? literal(true), ...operands.slice(1).map(defined)].map(guarded).map(gather);
  const create = accumulatorMaker(call, context);
  // Each row may get a list of all the others.
  const result = context.names.issue('result');
  const counter = 'holdsRows' in callee &&
    callee.holdsRows && [
      ...(lists.length < 2 ? [js.name('undefined')] : []),
      js.arrow(
        home.nest((body) => countCells(body, home, 0, [result])),
        [result],
      ),
    ];
  return (rows, frame) => context.call('aggregateOver', rows, frame, create, included, ...lists, ...(counter || []));
}

export function produceWindow(plan: PlanOf<'window'>, needed: Needed, block: Block, consume: Consume): void {
  const { input, partitionBy, orderBy, calls } = plan;
  const buffer = new Buffer(
    block,
    [...carried(input, needed, block), ...tracedPositions(expressionsOf(plan), block)],
    input,
  );
  const partitions = partitionBy.length ? buffer.newList('partition') : undefined;
  const measuresKeys = calls.some(({ frame }) => frame.unit === 'range' && (frame.from.offset || frame.to.offset));
  let keys: js.Name[] = [];
  let prepared: ReturnType<typeof prepareCall>[] = [];
  pipeline(block, `gather ${sourceOf(input)} forWindow`, (home, body) =>
    produce(input, columnsIn(expressionsOf(plan), needed), body, (row) => {
      const partition = new Numbering(home, 'partition').numberOf(
        row,
        partitionBy.map((key) => groupKeyFor(key, row)),
      );
      if (partitions) buffer.append(row, partitions, partition);
      keys = orderBy.map((key) =>
        measuresKeys ? listFor(key.expression, buffer, row) : sortListFor(key, buffer, row),
      );
      prepared = calls.map((call) => prepareCall(call, buffer, row, block));
      buffer.add(row);
    }),
  );
  buffer.trim(block);
  const sorted = js.construct(
    block.context.runtime('WindowRows'),
    buffer.count,
    partitions ?? js.NULL,
    js.array(keys),
    sortOrders(orderBy),
  );
  markHeld(block, buffer, expressionsIn(orderBy));
  const rows = block.declare('windowRows', sorted);
  const results = calls.map((call, at) => {
    markHeld(block, buffer, [...call.operands, ...expressionsIn(orderBy)]);
    return block.declare(`${call.column.name} list`, prepared[at](rows, frameFor(call.frame, block)));
  });
  block.loop(buffer.count, (row, at) => {
    buffer.bind(row, at);
    for (const [position, call] of calls.entries()) row.bind(call.column, js.element(results[position], at));
    consume(row);
  });
}
