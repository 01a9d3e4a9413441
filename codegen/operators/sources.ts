/** Rows that come from no input table. */

import { SERIES } from '../../src/functions/table.js';
import type { Column } from '../../src/plan/expression.js';
import type { PlanOf, Relation } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import type { Context, HeldRows } from '../context.js';
import { atomFor, valueFor } from '../expressions/value.js';
import type { ConsumeDeferring } from '../failures.js';
import { type Consume, deferred } from '../pipelines.js';
import { marked } from '../trace.js';
import { produceDeferring } from './produce.js';
import { holdRecursion } from './recursion.js';

export function holdShared(name: string, { plan, columns }: Relation, context: Context): HeldRows {
  if (plan.kind === 'recursion') return holdRecursion(plan, context);
  const [buffer, prepare] = deferred(context, `read ${name}`, (home, body) => {
    const rows = new Buffer(home, context.cells.holdersOf(columns), plan);
    produceDeferring(plan, new Set(columns), body, (row, failures) => {
      rows.keepFailures(row, failures);
      rows.add(row);
    });
    return rows;
  });
  return { buffer, prepare };
}

export function produceHeldRows(
  plan: PlanOf<'sharedScan' | 'workingScan'>,
  block: Block,
  consume: ConsumeDeferring,
): void {
  const { buffer, prepare, addMore, range = [js.ZERO, buffer.count] } = block.context.held.get(plan.source) as HeldRows;
  const { cells, query } = block.context;
  const heldColumns = query.shared.get(plan.source)?.columns ?? buffer.columns;
  if (prepare) block.add(prepare);
  const write = (row: Block, at: js.Name): void => {
    const bind = (column: Column, held: Column): void => row.bind(column, js.element(buffer.listOf(held), at));
    const positions = new Map<Column, Column>();
    for (const [index, column] of plan.columns.entries()) {
      const held = heldColumns[plan.positions[index]];
      const [cell, heldCell] = [cells.get(column), cells.get(held)];
      if (cell && heldCell) positions.set(cell.position, heldCell.position);
      if (!cells.isStored(held)) bind(column, held);
    }
    for (const [position, held] of positions) bind(position, held);
    consume(row, buffer.failuresAt(at));
  };
  if (!addMore) return block.loop(range[1], write, range[0]);
  const at = block.context.names.issue('at');
  const hasRow = js.any([js.binary(at, '<', buffer.count), addMore]);
  block.add(
    js.loop(
      at,
      js.ZERO,
      hasRow,
      js.step(at),
      block.nest((row) => write(row, at), true),
    ),
  );
}

export function produceValues({ columns, rows }: PlanOf<'values'>, block: Block, consume: Consume): void {
  if (rows.length === 1) {
    const row = block.childScope();
    for (const [at, column] of columns.entries()) row.bind(column, atomFor(rows[0][at], row, column.name));
    return consume(row);
  }
  const list = block.declare(
    'values',
    js.array(rows.map((row) => js.array(row.map((value) => valueFor(value, block))))),
  );
  block.loop(js.length(list), (row, at) => {
    for (const [position, column] of columns.entries()) row.bind(column, js.member(js.element(list, at), position));
    consume(row);
  });
}

export function produceUnnest({ list, columns }: PlanOf<'unnest'>, block: Block, consume: Consume): void {
  const { context } = block;
  const pass = (row: Block, element: js.Node, at: js.Name): void => {
    row.bind(columns[0], element);
    if (columns[1]) row.bind(columns[1], js.binary(at, '+', js.literal(1)));
    consume(row);
  };
  if (list.kind !== 'call' || list.callee !== SERIES) {
    const elements = block.declare('elements', context.call('elementsOf', marked(valueFor(list, block), block, list)));
    return block.loop(js.length(elements), (row, at) => pass(row, js.element(elements, at), at));
  }
  // A series is not stored, so a LIMIT can end a long one.
  const operands = list.operands.map((operand) => valueFor(operand, block));
  operands.push(marked(operands.pop() as js.Node, block, list));
  const next = block.declare('next', context.call('createSeries', ...operands));
  const latest = block.declare('latest', undefined, 'let');
  const at = context.names.issue('at');
  const body = block.nest((row) => pass(row, row.declare(columns[0].name, latest), at), true);
  const hasNext = js.hasType(js.assign(latest, js.call(next)), 'undefined', '!==');
  block.add(js.loop(at, js.ZERO, hasNext, js.step(at), body));
}
