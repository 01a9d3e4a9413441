import { columnsIn } from '../../src/plan/dependencies.js';
import type { PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { atomFor } from '../expressions/value.js';
import type { Consume } from '../pipelines.js';
import { type Needed, produce } from './produce.js';

export function produceProject(plan: PlanOf<'project'>, needed: Needed, block: Block, consume: Consume): void {
  const definitions = plan.definitions.filter(({ column }) => needed.has(column));
  const expressions = definitions.map(({ expression }) => expression);
  produce(plan.input, columnsIn(expressions, needed), block, (row) => {
    for (const { column, expression } of definitions) {
      // A column under another name is still read only where it is used.
      const renamed = expression.kind === 'column' && row.find(expression.column);
      row.bind(column, renamed || atomFor(expression, row, column.name));
    }
    consume(row);
  });
}
