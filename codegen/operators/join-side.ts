/** The build side of a join: the right input, held in memory for the left's rows to probe. */

import { columnsIn, isInvariant } from '../../src/plan/dependencies.js';
import type { Expression } from '../../src/plan/expression.js';
import type { Join } from '../../src/plan/plan.js';
import { isIndexJoin } from '../../src/plan/seek.js';
import { BOOLEAN, FLOAT, INSTANT, PLAIN_TEXT } from '../../src/runtime/types/traits.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import type { Failures } from '../failures.js';
import { byKind, newTable } from '../keys.js';
import { type Fill, once, pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { marked } from '../trace.js';
import { indexSide } from './index-side.js';
import { joinKeyFor, matchSet } from './key-set.js';
import { listFor } from './list-for.js';
import { carried, type Needed, produceDeferring } from './produce.js';
import { searchSide } from './search-side.js';

export interface BuildSide {
  readonly buffer: Pick<Buffer, 'bind' | 'count' | 'failuresAt'>;
  /** The position of the first row that may match the given one. */
  readonly first: (row: Block) => js.Node;
  readonly isRow: (at: js.Name) => js.Node;
  readonly advance: (at: js.Name) => js.Node;
  /** The deferred failures of the held row at the position, and any from comparing its keys. */
  readonly failures: (at: js.Name, row: Block) => Failures;
}

function keyValue(key: Expression, row: Block): js.Node {
  return joinKeyFor(key, row).value;
}

/** Two columns that are declared to be of one type can neither fail nor need converting. */
function isOfOneKind({ left, right }: Join['keys'][number]): boolean {
  const kinds = [FLOAT, PLAIN_TEXT, BOOLEAN, INSTANT];
  return kinds.some((kind) =>
    [left, right].every((side) => side.kind === 'column' && typeOf(side).input && typeOf(side).traits === kind),
  );
}

export function hold<State>({ right }: Join, block: Block, fill: Fill<State>): State {
  return (block.repeats && isInvariant(right) ? once : pipeline)(block, `hash ${sourceOf(right)}`, fill);
}

/** Builds a set of the keys alone, for a semi or an anti join. */
export function buildKeySet(plan: Join, block: Block): js.Name {
  const { right, keys } = plan;
  return hold(plan, block, (home, body) => matchSet(`${sourceOf(right)} keys`, right, keys[0].right, home, body));
}

export function buildSide(plan: Join, needed: Needed, block: Block): BuildSide {
  const { keys, right, search } = plan;
  if (isIndexJoin(plan)) return indexSide(plan, block);
  if (search) return hold(plan, block, searchSide(plan, search, needed));
  return hold(plan, block, (home, body, after): BuildSide => {
    const buffer = new Buffer(home, carried(right, needed, home), right);
    let lists: js.Name[] = [];
    produceDeferring(
      right,
      columnsIn(
        keys.map((key) => key.right),
        needed,
      ),
      body,
      (row, failures) => {
        lists = keys.map((key) => listFor(key.right, buffer, row, keyValue));
        buffer.keepFailures(row, failures);
        buffer.add(row);
      },
    );
    if (keys.length === 0) {
      return {
        buffer,
        first: () => js.ZERO,
        isRow: (at) => js.binary(at, '<', buffer.count),
        advance: js.step,
        failures: (at) => buffer.failuresAt(at),
      };
    }
    const isPlain = home.context.strategy.savesBytes && keys.every(isOfOneKind);
    const index = newTable(home, isPlain ? 'PlainJoinIndex' : 'JoinIndex', `${sourceOf(right)} index`, [
      js.array(lists),
    ]);
    buffer.trim(after);
    after.run(js.method(index, 'build'));
    const sides = keys.flatMap((key) => [key.left, key.right]);
    const markedFailure = (failure: js.Node, row: Block): js.Node =>
      row.context.sites ? js.all([failure, marked(failure, row, ...sides)]) : failure;
    const find = (values: js.Node[]): js.Node => js.method(index, 'first', js.array(values));
    return {
      buffer,
      first: (row) =>
        keys.length === 1
          ? byKind(row, index, 'first', joinKeyFor(keys[0].left, row), (value) => find([value]))
          : find(keys.map((key) => keyValue(key.left, row))),
      isRow: (at) => js.binary(at, '>=', js.ZERO),
      advance: (at) => js.assign(at, js.method(index, 'next', at)),
      failures: (at, row) => [
        ...buffer.failuresAt(at),
        ...(isPlain ? [] : [markedFailure(js.member(index, 'failure'), row)]),
      ],
    };
  });
}
