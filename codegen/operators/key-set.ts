import { columnsIn } from '../../src/plan/dependencies.js';
import type { Expression } from '../../src/plan/expression.js';
import type { Plan } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import type * as js from '../builders.js';
import { keyFor } from '../expressions/value.js';
import { byKind, newTable } from '../keys.js';
import { produce } from './produce.js';

/** A set in `home` of the key's values over the plan's rows. */
export function keySet(hint: string, plan: Plan, key: Expression, home: Block, body: Block): js.Name {
  const set = newTable(home, 'ValueSet', hint);
  produce(plan, columnsIn([key]), body, (row) => {
    row.countHeldRow();
    row.run(byKind(row, set, 'add', keyFor(key, row)));
  });
  return set;
}
