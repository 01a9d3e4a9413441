/**
 * Produce and consume (Neumann, VLDB 2011): each operator writes its loop or its test, and asks the operator above it
 * for the code that goes inside. So a chain of operators becomes one loop, with values in local variables.
 */
import { columnsIn } from '../../src/plan/dependencies.js';
import type { Column } from '../../src/plan/expression.js';
import type { Plan } from '../../src/plan/plan.js';
import { columnsOf } from '../../src/plan/traverse.js';
import type { Block } from '../block.js';
import { timed } from '../counters.js';
import { whereDeferring } from '../expressions/condition.js';
import { type ConsumeDeferring, raiseFailures } from '../failures.js';
import type { Consume } from '../pipelines.js';
import { produceAggregate } from './aggregate.js';
import { produceDistinct } from './distinct.js';
import { produceJoin } from './join.js';
import { produceLimit } from './limit.js';
import { produceProject } from './project.js';
import { produceRecursion } from './recursion.js';
import { produceScan } from './scan.js';
import { produceSearchTotals } from './search-totals.js';
import { produceSetOperation, produceUnion } from './set-operation.js';
import { produceSort } from './sort.js';
import { produceHeldRows, produceUnnest, produceValues } from './sources.js';
import { produceTop } from './top.js';
import { produceWindow } from './window.js';

/** The columns that the code above an operator reads. */
export type Needed = ReadonlySet<Column>;

/** The needed columns that are the plan's own, which an operator that holds its rows must keep. */
export function carried(plan: Plan, needed: Needed, { context }: Block): readonly Column[] {
  return context.cells.holdersOf([...columnsOf(plan)].filter((column) => needed.has(column)));
}

/** Writes the code that yields the plan's rows. It calls `consume` exactly once, so that no code is written twice. */
export function produce(plan: Plan, needed: Needed, block: Block, consume: Consume): void {
  produceDeferring(plan, needed, block, (row, failures) => {
    raiseFailures(row, failures);
    consume(row);
  });
}

/** The same, for a consumer that takes over each row's failures. It notes whose code is being written, for names, comments and `analyze`. */
export function produceDeferring(plan: Plan, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  const { context } = block;
  const { counters } = context.settings;
  const { cells, query } = context;
  const runs = block.repeats ? (block.expectedRows ?? 1) : 1;
  const consumer = context.operator;
  const write = (): void =>
    produceOperator(plan, needed, block, (row, failures) => {
      const producer = context.operator;
      if (!cells.isEmpty && query.estimate) row.expectedRows = runs * query.estimate(plan);
      counters?.count('rows', plan, row);
      context.operator = consumer;
      consume(row, failures);
      context.operator = producer;
    });
  context.operator = plan;
  counters?.count('runs', plan, block);
  timed(plan, block, write);
  context.operator = consumer;
}

function produceOperator(plan: Plan, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  const sound: Consume = (row) => consume(row, []);
  switch (plan.kind) {
    case 'scan':
      return produceScan(plan, block, sound);
    case 'sharedScan':
    case 'workingScan':
      return produceHeldRows(plan, block, consume);
    case 'values':
      return produceValues(plan, block, sound);
    case 'unnest':
      return produceUnnest(plan, block, sound);
    case 'filter':
      return produceDeferring(plan.input, columnsIn(plan.conditions, needed), block, (row, failures) =>
        whereDeferring(plan.conditions, row, failures, consume),
      );
    case 'project':
      return produceProject(plan, needed, block, consume);
    case 'distinct':
      return produceDistinct(plan, needed, block, sound);
    case 'join':
      return produceJoin(plan, needed, block, consume);
    case 'aggregate':
      if (plan.input.kind === 'join' && plan.input.search?.keepsTotals)
        return produceSearchTotals(plan, plan.input, plan.input.search, block, sound);
      return produceAggregate(plan, needed, block, consume);
    case 'sort':
      return produceSort(plan, needed, block, consume);
    case 'top':
      return produceTop(plan, needed, block, sound);
    case 'limit':
      return produceLimit(plan, needed, block, sound);
    case 'window':
      return produceWindow(plan, needed, block, sound);
    case 'setOperation':
      return plan.operator === 'union'
        ? produceUnion(plan, needed, block, consume)
        : produceSetOperation(plan, block, sound);
    case 'recursion':
      return produceRecursion(plan, block, sound);
    default:
      plan satisfies never;
  }
}
