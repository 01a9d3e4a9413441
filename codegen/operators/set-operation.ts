import { mayDefer } from '../../src/plan/operations.js';
import type { PlanOf, Relation } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { columnKeys } from '../expressions/value.js';
import type { ConsumeDeferring } from '../failures.js';
import { builtKeys, countCells, countRow } from '../held.js';
import { hasManyKeys, Numbering } from '../keys.js';
import { type Consume, funnel, pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { type Needed, produce, produceDeferring } from './produce.js';

export function produceUnion(
  plan: PlanOf<'setOperation'>,
  needed: Needed,
  block: Block,
  consume: ConsumeDeferring,
): void {
  const { arms, columns } = plan;
  const pick = <Item>(items: readonly Item[]): Item[] => items.filter((_, at) => needed.has(columns[at]));
  const pass = funnel(block, pick(columns), consume, mayDefer(plan));
  for (const arm of arms) {
    const own = pick(arm.columns);
    produceDeferring(arm.plan, new Set(own), block.childScope(), (row, failures) => pass(row, own, failures));
  }
}

/** INTERSECT and EXCEPT count the rows of the later arms, and then let those of the first through against the counts. */
export function produceSetOperation(plan: PlanOf<'setOperation'>, block: Block, consume: Consume): void {
  const [first, ...others] = plan.arms;
  const isExcept = plan.operator === 'except';
  const numbering = new Numbering(block, 'row', hasManyKeys(plan, block));
  const known = block.declare('rowCount', js.ZERO, 'let');
  const eachRow = (arm: Relation, body: Block, write: (row: Block, id: js.Node) => void): void =>
    produce(arm.plan, new Set(arm.columns), body, (row) => {
      const keys = columnKeys(arm.columns, plan.columns, row);
      const id = numbering.numberOf(row, keys);
      row.when(js.binary(id, '===', known), (first) => {
        first.run(js.step(known));
        countCells(first, block, 6 * keys.length, builtKeys(keys));
      });
      write(row, id);
    });
  const countIn = (list: js.Name, id: js.Node): js.Node => js.chain('??', [js.element(list, id), js.ZERO]);

  let counts = block.declare('counts', js.array());
  for (const [at, arm] of others.entries()) {
    const earlier = at > 0 && !isExcept ? counts : undefined;
    if (earlier) counts = block.declare('counts', js.array());
    pipeline(block, `count ${sourceOf(arm.plan)}`, (_, body) =>
      eachRow(arm, body, (row, id) =>
        row.when(earlier ? js.binary(countIn(counts, id), '<', countIn(earlier, id)) : js.TRUE, (counted) => {
          countRow(counted);
          counted.run(js.assign(js.element(counts, id), js.binary(countIn(counts, id), '+', js.literal(1))));
        }),
      ),
    );
  }
  eachRow(first, block, (row, id) => {
    const count = js.element(counts, id);
    const isCounted = row.declare('isCounted', js.binary(count, '>', js.ZERO));
    if (plan.all) row.when(isCounted, (counted) => counted.run(js.step(count, '--')));
    else row.run(js.assign(count, js.literal(isExcept ? 1 : 0)));
    row.when(isExcept ? js.not(isCounted) : isCounted, (kept) => {
      for (const [at, column] of plan.columns.entries()) kept.bind(column, kept.read(first.columns[at]));
      consume(kept);
    });
  });
}
