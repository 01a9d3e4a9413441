import { MAX_RECURSION_ROUNDS, MAX_RECURSION_ROWS } from '../../src/limits.js';
import type { PlanOf, Relation } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import { columnKeys } from '../expressions/value.js';
import { Numbering } from '../keys.js';
import type { Consume } from '../pipelines.js';
import { produce } from './produce.js';

/** Each round passes on the newest rows before it makes more of them, so that a LIMIT ends an endless recursion. */
export function produceRecursion(
  { source, all, arms, columns }: PlanOf<'recursion'>,
  block: Block,
  consume: Consume,
): void {
  const { context } = block;
  const { maxRows, maxRecursion = MAX_RECURSION_ROUNDS } = context.settings;
  const buffer = new Buffer(block, columns);
  const numbering = new Numbering(block, 'row');
  const failIf = (place: Block, count: js.Node, limit: js.Node, unit: string): void =>
    place.when(js.binary(count, '>', limit), (past) =>
      past.run(context.call('failRecursion', js.literal(source.name), limit, js.literal(unit))),
    );
  const addRows = (arm: Relation, place: Block, mostRows?: js.Node): void =>
    produce(arm.plan, new Set(arm.columns), place.aside(), (row) => {
      const keys = columnKeys(arm.columns, row);
      const add = (kept: Block): void => {
        buffer.add(
          kept,
          keys.map((key) => key.value),
        );
        if (mostRows) failIf(kept, buffer.count, mostRows, 'rows');
      };
      if (all) add(row);
      else numbering.whenNew(row, keys, add);
    });

  addRows(arms[0], block);
  const first = block.declare('first', js.ZERO, 'let');
  const round = context.names.issue('round');
  const body = block.nest((step) => {
    failIf(step, round, js.literal(maxRecursion), 'rounds');
    const end = step.declare('end', buffer.count);
    const passOn = (row: Block, at: js.Name): void => {
      buffer.bind(row, at);
      consume(row);
    };
    step.loop(end, passOn, first);
    context.held.set(source, { buffer, range: [first, end] });
    addRows(
      arms[1],
      step,
      maxRows === undefined ? js.binary(context.inputRows(), '+', js.literal(MAX_RECURSION_ROWS)) : undefined,
    );
    step.run(js.assign(first, end));
  }, true);
  block.add(js.loop(round, js.ZERO, js.binary(first, '<', buffer.count), js.step(round), body));
}
