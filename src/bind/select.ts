/** Binds one SELECT, and stacks its clauses in the order in which they apply. */

import type * as syntax from '../parse/syntax.js';
import { readsAny } from '../plan/dependencies.js';
import { type Expression, reference } from '../plan/expression.js';
import type { Plan, PlanOf, SortKey } from '../plan/plan.js';
import { columnsOf, expressionsOf, mapExpressions } from '../plan/traverse.js';
import type { Binder } from './binder.js';
import { firstRows } from './distinct.js';
import { type Bound, type Environment, nested, type Requests } from './environment.js';
import { Expansions } from './expansions.js';
import { bindExpression } from './expression.js';
import { isNamed, isStar, toRelation } from './fields.js';
import { bindGroupBy, buildAggregate, groupableNames, groupByAll, withOwnColumns } from './grouping.js';
import { groupingKey } from './keys.js';
import { type Rewrite, reuse, reuseAbove } from './matching.js';
import { overGroups } from './over-groups.js';
import { SelectList } from './select-list.js';
import { bindSortKey, sortKey } from './sort-key.js';
import { bindFrom } from './source.js';
import { computeOnce, filtered, type Stage } from './stage.js';

/** Calls with the same partitions and order share one node, and so one sort. */
function windowNodes(input: Plan, { windows }: Requests): PlanOf<'window'>[] {
  const nodes = new Map<string, PlanOf<'window'>>();
  for (const { call, partitionBy, orderBy, key } of windows) {
    nodes.set(key, { kind: 'window', input, partitionBy, orderBy, calls: [...(nodes.get(key)?.calls ?? []), call] });
  }
  return [...nodes.values()];
}

export function bindOrderBy(items: readonly syntax.OrderItem[], list: SelectList, environment: Environment): SortKey[] {
  if (items.length === 0) return [];
  if (items[0].isAll) {
    list.close();
    return list.named.map(({ expression }) => bindSortKey(items[0], expression, environment));
  }
  const inner: Environment = { ...environment, clause: 'ORDER BY', aliases: list.aliases('before') };
  const nodes = items.map(({ expression }) => expression);
  return items.map((item) => bindSortKey(item, list.bindKey(item.expression, nodes, inner), inner));
}

export function sorted(input: Plan, orderBy: readonly SortKey[]): Plan {
  return orderBy.length ? { kind: 'sort', input, orderBy } : input;
}

function mapKeys(keys: readonly SortKey[], rewrite: Rewrite): SortKey[] {
  return keys.map((key) => ({ ...key, expression: rewrite(key.expression) }));
}

/** MySQL's WITH ROLLUP gives each total after the rows that it sums. */
function impliedOrder({ groupBy, distinct }: syntax.Select, keys: readonly Expression[], binder: Binder): SortKey[] {
  if (!binder.dialect.sortsRollup || distinct || groupBy.length !== 1 || groupBy[0].kind !== 'rollup') return [];
  return keys.map((expression) => sortKey(expression, false, false, binder));
}

/** The clauses that follow the select list. */
interface Ending {
  readonly distinct: boolean;
  readonly distinctOn: readonly Expression[];
  readonly keys: readonly SortKey[];
  readonly orderBy: readonly syntax.OrderItem[];
}

/** Computes the select list, then applies DISTINCT and ORDER BY. */
function finish({ plan: input, rewrite }: Stage, list: SelectList, ending: Ending, requests: Requests): Bound {
  const { binder } = list;
  const named = list.named.map(({ name, expression }) => ({ name, expression: rewrite(expression) }));
  const written = mapKeys(ending.keys, rewrite);
  const distinctOn = ending.distinctOn.map((key) => groupingKey(rewrite(key), binder));
  const { plan: selected, columns } = toRelation(input, named);
  const definitions = named.map(({ expression }, at) => ({ column: columns[at], expression }));
  const useSelected = reuse(written.length + distinctOn.length ? definitions : []);
  let keys = mapKeys(written, useSelected);
  let plan = distinctOn.length ? firstRows(selected, distinctOn.map(useSelected), keys) : selected;
  if (ending.distinct) {
    const dropped = columnsOf(plan);
    for (const column of columns) dropped.delete(column);
    if (keys.length) keys = mapKeys(written, reuseAbove(definitions, dropped, binder, requests));
    const stray = keys.findIndex((key) => readsAny(key.expression, dropped));
    // The engines that take an ungrouped column from any row do the same here.
    if (stray >= 0 && !binder.dialect.ordersDistinctByAnyRow) {
      const hint = 'select it too, or use GROUP BY and order by an aggregate';
      binder.invalid(ending.orderBy[stray].expression, 'With DISTINCT, ORDER BY can use only what is selected', hint);
    }
    const unique = [...new Set(columns)];
    plan =
      stray < 0
        ? { kind: 'distinct', input: plan, columns: unique }
        : firstRows(
            plan,
            unique.map((column) => groupingKey(reference(column), binder)),
            [],
          );
  }
  let position = 0;
  const fields = list.fields.map((field) =>
    isNamed(field) ? { name: field.name, expression: reference(columns[position++]) } : field,
  );
  return { plan: sorted(plan, keys), fields };
}

export function bindSelect(select: syntax.Select, parent: Environment, orderBy: readonly syntax.OrderItem[]): Bound {
  const { binder } = parent;
  const from = bindFrom(select.from, parent, [Object.values(select), orderBy]);
  const source = withOwnColumns(from, select.groupBy);
  const requests: Requests = { aggregates: [], groupings: [], windows: [], namedWindows: select.windows };
  const expansions = new Expansions(binder, requests);
  const rows: Environment = { ...nested(parent, source, 'WHERE'), expansions };
  const groupable = groupableNames(select, orderBy, binder);
  const groups: Environment = { ...rows, requests, groupable, isOverGroups: groupable !== undefined };
  const selecting: Environment = { ...groups, clause: 'the select list', allowsWindows: true };
  const list = SelectList.bind(select, selecting);
  const condition = (node: syntax.Expression | undefined, environment: Environment): Expression[] =>
    node ? [bindExpression(node, environment)] : [];
  const where = condition(select.where, { ...rows, aliases: list.aliases('last') });

  const aliases = list.aliases('after');
  const keying: Environment = { ...rows, clause: 'GROUP BY', aliases };
  const grouping = select.groupByAll
    ? groupByAll(list, requests)
    : bindGroupBy(select.groupBy, (node) => list.bindKey(node, select.groupBy, keying), requests, binder);
  const groupKeys = grouping.keys.map((key) => key.expression);
  const grouped = select.having && binder.unknownColumns.allColumnsIn(groupKeys);
  const having = condition(select.having, { ...groups, clause: 'HAVING', aliases, grouped });
  const windowColumns = new Set(requests.windows.map(({ call }) => call.column));
  if (select.having && having.some((test) => readsAny(test, windowColumns))) {
    binder.invalid(select.having, 'A window function cannot be used in HAVING', 'QUALIFY filters on window functions');
  }
  const qualify = condition(select.qualify, { ...selecting, clause: 'QUALIFY', aliases });
  const distinctOn = (select.distinctOn ?? []).map((node, _, nodes) =>
    list.bindKey(node, nodes, { ...selecting, clause: 'DISTINCT ON', aliases: list.aliases('before') }),
  );
  const keys = orderBy.length ? bindOrderBy(orderBy, list, selecting) : impliedOrder(select, groupKeys, binder);

  const keyCount = select.groupBy.length + groupKeys.length;
  const callCount = requests.aggregates.length + requests.groupings.length;
  const isGrouped = keyCount + callCount > 0 || (having.length > 0 && binder.dialect.havingGroups);
  if (isGrouped || select.distinct) list.close();
  const { named } = list;
  const filterBy = (input: Stage, conditions: readonly Expression[]): Stage =>
    filtered(expansions.addFor(input, conditions), named, conditions);
  let stage = filterBy({ plan: source.plan, rewrite: (expression) => expression }, where);
  if (isGrouped) {
    const aggregate = buildAggregate(stage.plan, grouping, requests, binder);
    const before = expansions.addFor(stage, expressionsOf(aggregate));
    // Nothing says which columns the `*` of an empty table adds to the keys.
    const emptyStars = list.fields.some(isStar) ? [] : source.fields.filter(isStar);
    stage = overGroups(aggregate, before, emptyStars, list.span, binder, requests);
  }
  stage = filterBy(stage, having);
  for (const node of windowNodes(stage.plan, requests)) {
    const { plan, rewrite } = expansions.addFor(stage, expressionsOf(node));
    stage = { plan: mapExpressions({ ...node, input: plan }, rewrite), rewrite };
  }
  stage = expansions.addRest(filterBy(stage, qualify));
  const items = named.map(({ expression }) => expression);
  if (list.aliased.length) stage = computeOnce(stage, named, items, 2);
  const bound = finish(stage, list, { distinct: select.distinct, distinctOn, keys, orderBy }, requests);
  return { ...bound, isStar: select.items.some(({ kind }) => kind === 'star') };
}
