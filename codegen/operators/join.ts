import { columnsIn, outerColumns } from '../../src/plan/dependencies.js';
import { mayDefer } from '../../src/plan/operations.js';
import type { Join } from '../../src/plan/plan.js';
import { isIndexJoin } from '../../src/plan/seek.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { test, whereAll, whereDeferring } from '../expressions/condition.js';
import { type ConsumeDeferring, type Failures, raiseFailures, whenPasses } from '../failures.js';
import { byKind } from '../keys.js';
import { funnel, hasAnyRow } from '../pipelines.js';
import { roleOf } from '../roles.js';
import { type BuildSide, buildKeySet, buildSide } from './join-side.js';
import { joinKeyFor } from './key-set.js';
import { carried, type Needed, produce, produceDeferring } from './produce.js';

/** The right side runs inside the left's loop. */
function produceLateral(plan: Join, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  const below = columnsIn(plan.conditions, [...needed, ...outerColumns(plan.right)]);
  const eachMatch = (row: Block, outer: Failures, write: ConsumeDeferring): void =>
    produceDeferring(plan.right, below, row.childScope(), (pair, inner) =>
      whereDeferring(plan.conditions, pair, [...outer, ...inner], write),
    );
  if (plan.type === 'inner')
    return produceDeferring(plan.left, below, block, (row, failures) => eachMatch(row, failures, consume));
  block.context.cells.anticipateOuterJoins(plan);
  const pass = funnel(block, carried(plan, needed, block), consume, mayDefer(plan.left));
  produceDeferring(plan.left, below, block, (row, failures) => {
    const isMatched = row.declare('isMatched', js.FALSE, 'let');
    eachMatch(row, [], (match, own) => {
      raiseFailures(match, own);
      match.run(js.assign(isMatched, js.TRUE));
      pass(match, undefined, failures);
    });
    row.when(js.not(isMatched), (alone) => pass(alone, undefined, failures));
  });
}

export function eachMatch(plan: Join, side: BuildSide, row: Block, failures: Failures, write: ConsumeDeferring): void {
  const at = row.context.names.issue(`${roleOf(plan)} match`);
  const first = side.first(row);
  const body = row.nest((pair) => {
    side.buffer.bind(pair, at);
    whereDeferring(plan.conditions, pair, [...failures, ...side.failures(at, pair)], write);
  }, true);
  row.add(js.loop(at, first, side.isRow(at), side.advance(at), body));
}

/** For a left join: if nothing matches, the loop runs once more with NULLs for the right side. */
function eachMatchOrNull(plan: Join, side: BuildSide, row: Block, write: (match: Block, at: js.Name) => void): void {
  const at = row.context.names.issue(`${roleOf(plan)} match`);
  const first = side.first(row);
  const isRow = side.isRow(at);
  const isAlone = row.declare('isAlone', js.TRUE, 'let');
  const body = row.nest((pair) => {
    const failures = side.failures(at, pair);
    if (plan.conditions.length) {
      const isRejected = pair.declare('isRejected', isRow, 'let');
      pair.when(isRejected, (candidate) => {
        side.buffer.bind(candidate, at);
        whereAll(plan.conditions, candidate, (match) => match.run(js.assign(isRejected, js.FALSE)), failures);
      });
      pair.add(js.when(isRejected, [js.SKIP]));
    } else if (failures.length) {
      pair.when(isRow, (match) => raiseFailures(match, failures));
    }
    pair.run(js.assign(isAlone, js.FALSE));
    pair.context.cells.makeOptional(plan.right);
    side.buffer.bind(pair, at, isRow);
    if (plan.search?.endsWithKey) pair.add(js.when(js.not(test(plan.search.orderBy[0].expression, pair)), [js.STOP]));
    write(pair, at);
  }, true);
  row.add(js.loop(at, first, js.any([isRow, isAlone]), js.all([isRow, side.advance(at)]), body));
}

function produceFull(
  plan: Join,
  side: BuildSide,
  [needed, below]: [Needed, Needed],
  block: Block,
  consume: ConsumeDeferring,
): void {
  block.context.cells.anticipateOuterJoins(plan);
  const pass = funnel(block, carried(plan, needed, block), consume);
  const isUsed = block.declare('isUsed', js.construct(js.name('Uint8Array'), side.buffer.count));
  produce(plan.left, below, block.childScope(), (row) =>
    eachMatchOrNull(plan, side, row, (pair, at) => {
      pair.when(side.isRow(at), (match) => match.run(js.assign(js.element(isUsed, at), js.literal(1))));
      pass(pair);
    }),
  );
  block.loop(side.buffer.count, (row, at) => {
    side.buffer.bind(row, at);
    row.when(js.not(js.element(isUsed, at)), (alone) => {
      raiseFailures(alone, side.buffer.failuresAt(at));
      pass(alone);
    });
  });
}

/** Builds the right side of a semi or an anti join, and gives the test for a row of the left. */
function matchTest(plan: Join, block: Block): (row: Block) => js.Node {
  const { keys, conditions } = plan;
  if (keys.length === 1 && conditions.length === 0 && !isIndexJoin(plan)) {
    const set = buildKeySet(plan, block);
    return (row: Block): js.Node => {
      const key = joinKeyFor(keys[0].left, row);
      return js.any([byKind(row, set, 'has', key), js.method(set, 'miss', key.value)]);
    };
  }
  const side = buildSide(plan, columnsIn(conditions), block);
  return (row) => hasAnyRow('hasMatch', row, row, (search, write) => eachMatch(plan, side, search, [], write));
}

export function produceJoin(plan: Join, needed: Needed, block: Block, consume: ConsumeDeferring): void {
  if (plan.lateral) return produceLateral(plan, needed, block, consume);
  const { type, keys, conditions } = plan;
  const later = columnsIn(conditions, needed);
  const below = columnsIn(
    keys.map((key) => key.left),
    later,
  );
  const eachRow = (write: ConsumeDeferring): void => produceDeferring(plan.left, below, block, write);
  if (type === 'semi' || type === 'anti') {
    const hasMatch = matchTest(plan, block);
    const test = (row: Block): js.Node => (type === 'semi' ? hasMatch(row) : js.not(hasMatch(row)));
    return eachRow((row, failures) => whenPasses(row, failures, test, consume));
  }
  const side = buildSide(plan, later, block);
  if (type === 'full') return produceFull(plan, side, [needed, below], block, consume);
  eachRow((row, failures) =>
    type === 'left'
      ? eachMatchOrNull(plan, side, row, (pair) => consume(pair, failures))
      : eachMatch(plan, side, row, failures, consume),
  );
}
