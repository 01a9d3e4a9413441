/**
 * Produce and consume (Neumann, VLDB 2011): each operator writes its loop or its test, and asks the operator above it
 * for the code that goes inside. So a chain of operators becomes one loop, with values in local variables.
 */
import { columnsIn } from '../../src/plan/dependencies.js';
import type { Column } from '../../src/plan/expression.js';
import type { Plan } from '../../src/plan/plan.js';
import { columnsOf } from '../../src/plan/traverse.js';
import type { Block } from '../block.js';
import { whereAll } from '../expressions/condition.js';
import type { Consume } from '../pipelines.js';
import { produceAggregate } from './aggregate.js';
import { produceDistinct } from './distinct.js';
import { produceJoin } from './join.js';
import { produceLimit } from './limit.js';
import { produceProject } from './project.js';
import { produceRecursion } from './recursion.js';
import { produceScan } from './scan.js';
import { produceSetOperation } from './set-operation.js';
import { produceSort } from './sort.js';
import { produceHeldRows, produceUnnest, produceValues } from './sources.js';
import { produceTop } from './top.js';
import { produceWindow } from './window.js';

/** The columns that the code above an operator reads. */
export type Needed = ReadonlySet<Column>;

/** The needed columns that are the plan's own, which an operator that holds its rows must keep. */
export function carried(plan: Plan, needed: Needed): Column[] {
  return [...columnsOf(plan)].filter((column) => needed.has(column));
}

/** Writes the code that yields the plan's rows. It calls `consume` exactly once, so that no code is written twice. */
export function produce(plan: Plan, needed: Needed, block: Block, consume: Consume): void {
  switch (plan.kind) {
    case 'scan':
      return produceScan(plan, block, consume);
    case 'sharedScan':
    case 'workingScan':
      return produceHeldRows(plan, block, consume);
    case 'values':
      return produceValues(plan, block, consume);
    case 'unnest':
      return produceUnnest(plan, block, consume);
    case 'filter':
      return produce(plan.input, columnsIn(plan.conditions, needed), block, (row) =>
        whereAll(plan.conditions, row, consume),
      );
    case 'project':
      return produceProject(plan, needed, block, consume);
    case 'distinct':
      return produceDistinct(plan, needed, block, consume);
    case 'join':
      return produceJoin(plan, needed, block, consume);
    case 'aggregate':
      return produceAggregate(plan, needed, block, consume);
    case 'sort':
      return produceSort(plan, needed, block, consume);
    case 'top':
      return produceTop(plan, needed, block, consume);
    case 'limit':
      return produceLimit(plan, needed, block, consume);
    case 'window':
      return produceWindow(plan, needed, block, consume);
    case 'setOperation':
      return produceSetOperation(plan, needed, block, consume);
    case 'recursion':
      return produceRecursion(plan, block, consume);
  }
}
