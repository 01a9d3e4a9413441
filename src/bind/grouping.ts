/** The keys and the grouping sets of GROUP BY. */

import { MAX_GROUPING_SETS } from '../limits.js';
import type * as syntax from '../parse/syntax.js';
import { isRepeatable, readsAny } from '../plan/dependencies.js';
import { type Expression, literal, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { type Aggregate, type Definition, type Plan, project } from '../plan/plan.js';
import { NULL } from '../types/type.js';
import { columnFor } from '../types/type-of.js';
import { callsAggregate } from './aggregate-call.js';
import type { Binder } from './binder.js';
import { computedColumns, type Requests } from './environment.js';
import { type Field, isStar } from './fields.js';
import { matchExpressions } from './matching.js';
import { nameOf, type SelectList } from './select-list.js';
import type { BoundSource } from './source.js';
import { namesIn, positionsIn } from './syntax-search.js';

type BindKey = (node: syntax.Expression) => Expression;

export interface Grouping {
  readonly keys: readonly Definition[];
  readonly sets: readonly (readonly number[])[];
}

function checkCount(count: number, span: syntax.Span, binder: Binder): void {
  if (count <= MAX_GROUPING_SETS) return;
  binder.fail(span, 'LIMIT_EXCEEDED', `GROUP BY makes more than ${MAX_GROUPING_SETS} grouping sets`);
}

function expand(item: syntax.GroupItem, positionOf: (node: syntax.Expression) => number, binder: Binder): number[][] {
  const positionsOf = (node: syntax.Expression): number[] =>
    node.kind === 'row' ? node.items.flatMap(positionsOf) : [positionOf(node)];
  switch (item.kind) {
    case 'groupingSets':
      return item.items.flatMap((inner) => expand(inner, positionOf, binder));
    case 'rollup':
    case 'cube': {
      const parts = item.items.map(positionsOf);
      const count = item.kind === 'cube' ? 2 ** parts.length : parts.length + 1;
      checkCount(count, item, binder);
      const isKept = (set: number, at: number): boolean =>
        item.kind === 'cube' ? !((set >> (parts.length - 1 - at)) & 1) : at < parts.length - set;
      return Array.from({ length: count }, (_, set) => parts.filter((_part, at) => isKept(set, at)).flat());
    }
    default:
      return [positionsOf(item as syntax.Expression)];
  }
}

export function bindGroupBy(
  items: readonly syntax.GroupItem[],
  bindKey: BindKey,
  requests: Requests,
  binder: Binder,
): Grouping {
  const keys: Definition[] = [];
  const positions = new Map<string, number>();
  const computed = computedColumns(requests);
  const positionOf = (node: syntax.Expression): number => {
    const expression = bindKey(node);
    if (readsAny(expression, computed)) binder.invalid(node, 'GROUP BY cannot use an aggregate or a window function');
    const name = expression.kind === 'column' ? expression.column.name : 'key';
    const position =
      positions.get(fingerprint(expression)) ?? keys.push({ column: columnFor(name, expression), expression }) - 1;
    positions.set(fingerprint(expression), position);
    return position;
  };
  let sets: number[][] = [[]];
  for (const item of items) {
    const choices = expand(item, positionOf, binder);
    checkCount(sets.length * choices.length, item, binder);
    sets = sets.flatMap((set) => choices.map((choice) => [...new Set([...set, ...choice])]));
  }
  return { keys, sets };
}

export function buildAggregate(input: Plan, { keys, sets }: Grouping, requests: Requests, binder: Binder): Aggregate {
  const positionOf = (operand: Expression): number => {
    const exact = keys.findIndex((key) => fingerprint(key.expression) === fingerprint(operand));
    const alike = exact < 0 ? keys.filter((key) => matchExpressions(operand, key.expression, binder)) : [];
    return alike.length === 1 ? keys.indexOf(alike[0]) : exact;
  };
  const groupings = requests.groupings.map(({ column, operands, span }) => {
    const positions = operands.map(positionOf);
    if (positions.includes(-1)) binder.invalid(span, 'GROUPING takes only keys of GROUP BY');
    return { column, keys: positions };
  });
  return { kind: 'aggregate', input, keys, sets, calls: requests.aggregates, groupings };
}

/** GROUP BY ALL: every item that reads the rows and holds no aggregate or window function. */
export function groupByAll(list: SelectList, requests: Requests): Grouping {
  list.close();
  const computed = computedColumns(requests);
  const isKey = (expression: Expression): boolean =>
    !readsAny(expression, computed) &&
    (list.binder.unknownColumns.allColumnsIn([expression]).size > 0 || !isRepeatable(expression));
  const items = new Map(
    list.named.filter(({ expression }) => isKey(expression)).map((item) => [fingerprint(item.expression), item]),
  );
  const keys = [...items.values()].map(({ name, expression }) => ({ column: columnFor(name, expression), expression }));
  if (list.fields.some(isStar)) keys.push(emptyTableKey());
  return { keys, sets: [keys.map((_, at) => at)] };
}

/** Stands for the columns of an empty table among the keys, so that no rows make no group. */
export function emptyTableKey(): Definition {
  return { column: { name: 'key', type: NULL }, expression: literal(null) };
}

/** The lower-case names that the keys may read, judging by the text. Undefined without grouping, and for GROUP BY ALL. */
export function groupableNames(
  select: syntax.Select,
  orderBy: readonly syntax.OrderItem[],
  binder: Binder,
): Set<string> | undefined {
  const { groupBy, items } = select;
  const { having, groupByAll } = select;
  const isGrouped =
    groupBy.length || (having && binder.dialect.havingGroups) || callsAggregate([items, having, orderBy], binder);
  if (groupByAll || !isGrouped) return undefined;
  const written = namesIn(groupBy);
  const positions = new Set(positionsIn(groupBy));
  const mayShift = positions.size > 0 && items.some(({ kind }) => kind === 'star');
  const isKey = (item: syntax.SelectItem, at: number): boolean =>
    mayShift || positions.has(at + 1) || item.kind === 'star' || written.has(nameOf(item, binder).toLowerCase());
  return new Set([...written, ...namesIn(items.filter(isKey))]);
}

/**
 * Two names of a subquery's columns may stand for one column of the plan. Grouping sets must tell them apart, as a set
 * may hold one and not the other.
 */
export function withOwnColumns(source: BoundSource, groupBy: readonly syntax.GroupItem[]): BoundSource {
  if (!groupBy.some(({ kind }) => kind === 'rollup' || kind === 'cube' || kind === 'groupingSets')) return source;
  const copies = new Map<string, Definition>();
  const own = (field: Field): Field => {
    if (isStar(field) || field.expression.kind !== 'column' || field.expression.column.name === field.name)
      return field;
    const { name, expression } = field;
    const key = `${fingerprint(expression)}${name}`;
    const copy = copies.get(key) ?? { column: columnFor(name, expression), expression };
    copies.set(key, copy);
    return { name, expression: reference(copy.column) };
  };
  const fields = source.fields.map(own);
  const relations = source.relations.map((relation) => ({ ...relation, fields: relation.fields.map(own) }));
  return { plan: project(source.plan, [...copies.values()]), fields, relations };
}
