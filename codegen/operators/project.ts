import { columnsIn } from '../../src/plan/dependencies.js';
import type { PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { atomFor } from '../expressions/value.js';
import type { ConsumeDeferring } from '../failures.js';
import { type Needed, produceDeferring } from './produce.js';

export function produceProject(plan: PlanOf<'project'>, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  const definitions = plan.definitions.filter(({ column }) => needed.has(column));
  const expressions = definitions.map(({ expression }) => expression);
  produceDeferring(plan.input, columnsIn(expressions, needed), block, (row, failures) => {
    for (const { column, expression } of definitions) {
      // A column under another name is still read only where it is used.
      const renamed = expression.kind === 'column' && row.find(expression.column);
      row.bind(column, renamed || atomFor(expression, row, column.name));
    }
    consume(row, failures);
  });
}
