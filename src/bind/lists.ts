/** Comprehensions, lambdas and the LIST_ aggregates. Each is a subquery over the elements, and so is planned like any other. */

import { aggregateFunctions } from '../functions/aggregate.js';
import type { AggregateFunction } from '../functions/declaration.js';
import type * as syntax from '../parse/syntax.js';
import { type Column, type Expression, is, literal, not, reference } from '../plan/expression.js';
import { filter, type Plan, type SortKey } from '../plan/plan.js';
import { TYPES } from '../types/type.js';
import { resultType, typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { unlessAnyNull } from './call-forms.js';
import { builtIn, coerce, outside } from './coercion.js';
import { type Environment, nested } from './environment.js';
import { bindExpression, once } from './expression.js';
import { makeArray } from './nested.js';
import { sortKey } from './sort-key.js';
import { elementOf } from './table-function.js';

/** A scalar subquery of one aggregate over the rows of `input`. */
function aggregateOver(
  input: Plan,
  name: string,
  given: Expression[],
  binder: Binder,
  orderBy: SortKey[] = [],
): Expression {
  const callee = aggregateFunctions.get(name) as AggregateFunction;
  const coerced = coerce(callee, given, binder);
  const column: Column = { name: name.toLowerCase(), type: resultType(callee, coerced.operands) };
  const calls = [{ column, callee, ...coerced, distinct: false, orderBy }];
  const plan: Plan = { kind: 'aggregate', input, keys: [], sets: [[]], calls, groupings: [] };
  return { kind: 'subquery', test: 'scalar', plan, columns: [column], operands: [] };
}

/** An array with the element of each row. */
export function gather(input: Plan, element: Expression, binder: Binder, orderBy?: SortKey[]): Expression {
  return {
    kind: 'coalesce',
    operands: [aggregateOver(input, 'ARRAY_AGG', [outside(element)], binder, orderBy), makeArray([])],
  };
}

/** What `use` makes of the list's elements as rows, or NULL if the list is. */
function overElements(
  given: Expression,
  binder: Binder,
  use: (rows: Plan, element: Expression, position: Expression) => Expression,
): Expression {
  return once(given, { binder }, (list) => {
    const columns = [elementOf('element', list), { name: 'position', type: TYPES.integer }];
    const result = use({ kind: 'unnest', list, columns }, reference(columns[0]), reference(columns[1]));
    return { kind: 'case', operands: [is(builtIn(binder, 'CARDINALITY', list), null), literal(null), result] };
  });
}

export function bindComprehension(node: syntax.ExpressionOf<'comprehension'>, outer: Environment): Expression {
  const { binder } = outer;
  const { variables, condition, result } = node;
  if (variables.length > 2) binder.invalid(variables[2], 'A lambda takes an element and its position, and no more');
  binder.countSource(node);
  return overElements(bindExpression(node.list, outer), binder, (rows, ...values) => {
    const fields = variables.map(({ text }, at) => ({ name: text, expression: values[at] }));
    const inner = nested(outer, { relations: [], fields, hidesTables: true }, 'a lambda');
    const kept = filter(rows, condition ? [bindExpression(condition, inner)] : []);
    return gather(kept, result ? bindExpression(result, inner) : values[0], binder);
  });
}

export function aggregateElements(name: string, [list, ...rest]: Expression[], binder: Binder): Expression {
  return overElements(list, binder, (rows, element) => aggregateOver(rows, name, [element, ...rest], binder));
}

/** `LIST_AGGREGATE(list, 'sum')`, and `LIST_SUM(list)` with the like. */
export function aggregateList([list, ...rest]: Expression[], binder: Binder, node: syntax.Call): Expression {
  const written = (rest.length ? typeOf(rest[0]).text : node.name.text.slice('LIST_'.length))?.toUpperCase() ?? '';
  const name = binder.dialect.aggregates[written] ?? written;
  const callee = aggregateFunctions.get(name);
  const count = Math.max(rest.length, 1);
  if (!callee || count < callee.required || count > callee.parameters.length)
    binder.invalid(node, 'This names no aggregate that takes these arguments', "write LIST_AGGREGATE(list, 'sum')");
  return aggregateElements(name, [list, ...rest.slice(1)], binder);
}

/** NULL elements come last. */
export function sortList(list: Expression, descending: boolean, binder: Binder): Expression {
  return overElements(list, binder, (rows, element) =>
    gather(rows, element, binder, [sortKey(element, descending, false, binder)]),
  );
}

export function reverseList([list]: Expression[], binder: Binder): Expression {
  return overElements(list, binder, (rows, element, position) =>
    gather(rows, element, binder, [sortKey(position, true, false, binder)]),
  );
}

export function mapList(list: Expression, binder: Binder, map: (element: Expression) => Expression): Expression {
  return overElements(list, binder, (rows, element) => gather(rows, map(element), binder));
}

/** The NULL elements of the second list do not count. */
export function hasAll([given, wanted]: Expression[], binder: Binder): Expression {
  return unlessAnyNull([given], binder, ([list]) =>
    overElements(wanted, binder, (rows, element) => {
      const all = aggregateOver(rows, 'BOOL_AND', [builtIn(binder, 'LIST_CONTAINS', list, element)], binder);
      return not(is(all, false));
    }),
  );
}
