import { columnsIn, outerColumns } from '../../src/plan/dependencies.js';
import type { Join } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { whereAll } from '../expressions/condition.js';
import { keyFor } from '../expressions/value.js';
import { byKind } from '../keys.js';
import { type Consume, funnel, hasAnyRow } from '../pipelines.js';
import { type HeldSide, holdKeys, holdSide } from './join-side.js';
import { carried, type Needed, produce } from './produce.js';

/** The right side runs inside the left's loop. */
function produceLateral(plan: Join, needed: Needed, block: Block, consume: Consume): void {
  const below = columnsIn(plan.conditions, [...needed, ...outerColumns(plan.right)]);
  const eachMatch = (row: Block, write: Consume): void =>
    produce(plan.right, below, row.aside(), (pair) => whereAll(plan.conditions, pair, write));
  if (plan.type === 'inner') return produce(plan.left, below, block, (row) => eachMatch(row, consume));
  const pass = funnel(block, carried(plan, needed), consume);
  produce(plan.left, below, block, (row) => {
    const isMatched = row.declare('isMatched', js.FALSE, 'let');
    eachMatch(row, (match) => {
      match.run(js.assign(isMatched, js.TRUE));
      pass(match);
    });
    row.when(js.not(isMatched), pass);
  });
}

function eachMatch(plan: Join, side: HeldSide, row: Block, write: (match: Block, at: js.Name) => void): void {
  const at = row.context.names.issue('match');
  const first = side.first(row);
  const body = row.nest((pair) => {
    side.buffer.bind(pair, at);
    whereAll(plan.conditions, pair, (match) => write(match, at));
  }, true);
  row.add(js.loop(at, first, side.isRow(at), side.advance(at), body));
}

/** The loop goes round once more if nothing has matched, with NULLs for the right side. */
function eachMatchOrNull(plan: Join, side: HeldSide, row: Block, write: (match: Block, at: js.Name) => void): void {
  const at = row.context.names.issue('match');
  const first = side.first(row);
  const isRow = side.isRow(at);
  const isAlone = row.declare('isAlone', js.TRUE, 'let');
  const body = row.nest((pair) => {
    if (plan.conditions.length) {
      const fails = pair.declare('fails', isRow, 'let');
      pair.when(fails, (candidate) => {
        side.buffer.bind(candidate, at);
        whereAll(plan.conditions, candidate, (match) => match.run(js.assign(fails, js.FALSE)));
      });
      pair.add(js.when(fails, [js.SKIP]));
    }
    pair.run(js.assign(isAlone, js.FALSE));
    side.buffer.bind(pair, at, isRow);
    write(pair, at);
  }, true);
  row.add(js.loop(at, first, js.any([isRow, isAlone]), js.all([isRow, side.advance(at)]), body));
}

function produceFull(
  plan: Join,
  side: HeldSide,
  [needed, below]: [Needed, Needed],
  block: Block,
  consume: Consume,
): void {
  const pass = funnel(block, carried(plan, needed), consume);
  const isUsed = block.declare('isUsed', js.construct(js.name('Uint8Array'), side.buffer.count));
  produce(plan.left, below, block.aside(), (row) =>
    eachMatchOrNull(plan, side, row, (pair, at) => {
      pair.when(side.isRow(at), (match) => match.run(js.assign(js.element(isUsed, at), js.literal(1))));
      pass(pair);
    }),
  );
  block.loop(side.buffer.count, (row, at) => {
    side.buffer.bind(row, at);
    row.when(js.not(js.element(isUsed, at)), pass);
  });
}

function hasMatch(plan: Join, side: HeldSide, row: Block): js.Node {
  return hasAnyRow('hasMatch', row, row, (search, write) => eachMatch(plan, side, search, write));
}

export function produceJoin(plan: Join, needed: Needed, block: Block, consume: Consume): void {
  if (plan.lateral) return produceLateral(plan, needed, block, consume);
  const { type, keys, conditions } = plan;
  const later = columnsIn(conditions, needed);
  const below = columnsIn(
    keys.map((key) => key.left),
    later,
  );
  const eachRow = (write: Consume): void => produce(plan.left, below, block, write);
  const keepIf = (row: Block, matches: js.Node): void => row.when(type === 'semi' ? matches : js.not(matches), consume);
  const isFilter = type === 'semi' || type === 'anti';
  if (isFilter && keys.length === 1 && conditions.length === 0) {
    const set = holdKeys(plan, block);
    return eachRow((row) => keepIf(row, byKind(row, set, 'has', keyFor(keys[0].left, row))));
  }
  const side = holdSide(plan, isFilter ? columnsIn(conditions) : later, block);
  if (type === 'full') return produceFull(plan, side, [needed, below], block, consume);
  eachRow((row) => {
    if (isFilter) keepIf(row, hasMatch(plan, side, row));
    else (type === 'left' ? eachMatchOrNull : eachMatch)(plan, side, row, consume);
  });
}
