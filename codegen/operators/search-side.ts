/** The right side of a join that has a `search`: its rows, and the index that finds each probe's candidates. */

import { columnsIn } from '../../src/plan/dependencies.js';
import { type Expression, literal } from '../../src/plan/expression.js';
import { fingerprint } from '../../src/plan/fingerprint.js';
import type { AggregateCall, Join } from '../../src/plan/plan.js';
import type { Search } from '../../src/plan/search.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import { firstFailure } from '../failures.js';
import type { Fill } from '../pipelines.js';
import { accumulatorMaker } from './aggregate-state.js';
import type { BuildSide } from './join-side.js';
import { joinKeyFor } from './key-set.js';
import { listFor } from './list-for.js';
import { carried, type Needed, produceDeferring } from './produce.js';
import { expressionsIn, sortOrders } from './sort-keys.js';

export interface SearchSide extends BuildSide {
  /** The `RangeTotals` of the calls, if there are any. */
  readonly totals: js.Node;
}

/** What a call adds for a row. It is NULL where the call's FILTER drops the row, and `undefined` for COUNT(*). */
export function argumentOf({ operands: [operand], filter }: AggregateCall): Expression | undefined {
  return filter ? { kind: 'case', operands: [filter, operand ?? literal(true), literal(null)] } : operand;
}

function withoutRepeats(expressions: readonly Expression[]): Map<string, Expression> {
  return new Map(expressions.map((expression) => [fingerprint(expression), expression]));
}

function keyValue(key: Expression, row: Block): js.Node {
  return joinKeyFor(key, row).value;
}

/** `needed` must have the columns that the search and the calls read. */
export function searchSide(
  plan: Join,
  search: Search,
  needed: Needed,
  calls: readonly AggregateCall[] = [],
): Fill<SearchSide> {
  const terms = search.alternatives.flat();
  const sortKeys = expressionsIn(search.orderBy);
  const probes = withoutRepeats(terms.map(({ probe }) => probe));
  const held = withoutRepeats([
    ...terms.map((term) => term.held),
    ...sortKeys,
    ...calls.flatMap((call) => argumentOf(call) ?? []),
  ]);
  return (home: Block, body: Block, after: Block): SearchSide => {
    const { context } = home;
    const buffer = new Buffer(home, carried(plan.right, needed, home), plan.right);
    const lists = new Map<string, js.Name>();
    const failureLists: js.Name[] = [];
    produceDeferring(plan.right, columnsIn([...held.values()], needed), body, (row, failures) => {
      for (const [id, expression] of held) lists.set(id, listFor(expression, buffer, row, keyValue));
      if (failures.length) failureLists.push(buffer.newList('failure'));
      for (const list of failureLists) buffer.append(row, list, firstFailure(failures));
      buffer.add(row);
    });
    buffer.trim(after);
    const listOf = (expression: Expression): js.Name => lists.get(fingerprint(expression)) as js.Name;
    if (sortKeys.length) {
      const all = new Set([
        ...buffer.columns.map((column) => buffer.listOf(column)),
        ...lists.values(),
        ...failureLists,
      ]);
      after.run(
        context.call('sortHeldRows', js.array([...all]), js.array(sortKeys.map(listOf)), sortOrders(search.orderBy)),
      );
    }
    const totalFor = (call: AggregateCall): js.Node => {
      const argument = argumentOf(call);
      return js.array([accumulatorMaker(call, context), ...(argument ? [listOf(argument)] : [])]);
    };
    const totals = calls.length
      ? home.declare(
          'totals',
          js.construct(context.runtime('RangeTotals'), js.array(calls.map(totalFor)), ...failureLists),
        )
      : js.NULL;
    const alternatives = search.alternatives.map((alternative) =>
      js.array(
        alternative.map((term) =>
          js.object([
            ['list', listOf(term.held)],
            ['operator', js.literal(term.operator)],
            ['probe', js.literal([...probes.keys()].indexOf(fingerprint(term.probe)))],
          ]),
        ),
      ),
    );
    const index = home.declare('searchIndex', undefined, 'let');
    const size = home.repeats ? [] : context.hashTableArguments();
    after.run(js.assign(index, context.call('searchIndex', js.array(alternatives), totals, ...size)));
    return {
      buffer,
      totals,
      first: (row) => js.method(index, 'first', js.array([...probes.values()].map((probe) => keyValue(probe, row)))),
      isRow: (at) => js.binary(at, '>=', js.ZERO),
      advance: (at) => js.assign(at, js.method(index, 'next')),
      failures: (at) => failureLists.map((list) => js.element(list, at)),
    };
  };
}
