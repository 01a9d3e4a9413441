import { columnsIn } from '../../src/plan/dependencies.js';
import type { Expression } from '../../src/plan/expression.js';
import type { Plan } from '../../src/plan/plan.js';
import { likelyType } from '../../src/types/likely.js';
import { unkeyed } from '../../src/types/reading.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { keyFor, valueFor } from '../expressions/value.js';
import { attempt, type ConsumeDeferring, firstFailure } from '../failures.js';
import { countCells, countRow } from '../held.js';
import { byKind, type Key, newTable } from '../keys.js';
import { produce, produceDeferring } from './produce.js';

/** A join's key is computed before any other condition is tested, so one that fails becomes a `Failure`. */
export function joinKeyFor(key: Expression, row: Block): Key {
  if (/^(column|literal|parameter)$/.test((key.reading ? key : unkeyed(key)).kind)) return keyFor(key, row);
  return {
    value: attempt(row, 'key', undefined, (body) => valueFor(key, body), 'asValue'),
    type: likelyType(key),
    expression: key,
  };
}

/** A key that is a table's own takes no more room than that table, however often a join repeats it. */
function addKey(row: Block, home: Block, set: js.Name, key: Key): void {
  const { input } = typeOf(unkeyed(key.expression as Expression));
  const before = input ? undefined : row.declare('size', js.member(set, 'size'));
  row.run(byKind(row, set, 'add', key));
  if (before)
    row.when(js.binary(js.member(set, 'size'), '>', before), (added) => countCells(added, home, 6, [key.value]));
}

/** A set in `home` of the key's values over the plan's rows. A prefilter's set includes the rows that failed. */
export function keySet(
  hint: string,
  plan: Plan,
  key: Expression,
  home: Block,
  body: Block,
  isPrefilter: boolean,
): js.Name {
  const set = newTable(home, 'ValueSet', hint);
  (isPrefilter ? produceDeferring : produce)(plan, columnsIn([key]), body, (row: Block) => {
    countRow(row);
    addKey(row, home, set, keyFor(key, row));
  });
  return set;
}

/** The same for a semi join, where a failed row matters only if it is matched. */
export function matchSet(hint: string, plan: Plan, key: Expression, home: Block, body: Block): js.Name {
  const set = newTable(home, 'MatchSet', hint);
  const add: ConsumeDeferring = (row, failures) => {
    const found = joinKeyFor(key, row);
    const addSound = (block: Block): void => addKey(block, home, set, found);
    countRow(row);
    if (failures.length === 0) return addSound(row);
    const addFailed = js.method(set, 'addFailed', found.value, firstFailure(failures));
    row.when(js.any(failures), (failed) => failed.run(addFailed), addSound);
  };
  produceDeferring(plan, columnsIn([key]), body, add);
  return set;
}
