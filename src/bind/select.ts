/** Binds one SELECT, and stacks its clauses in the order in which they apply. */
import type * as syntax from '../parse/syntax.js';
import { columnsIn, isRepeatable, readsAny } from '../plan/dependencies.js';
import { type Expression, literal, reference } from '../plan/expression.js';
import { filter, type Plan, type PlanOf, project, type SortKey } from '../plan/plan.js';
import { columnsOf, contains, mapExpressions } from '../plan/traverse.js';
import { columnFor } from '../plan/type-of.js';
import { callsAggregate } from './aggregate-call.js';
import { type Bound, type Environment, nested, type Requests } from './environment.js';
import { bindExpression } from './expression.js';
import { isNamed, toRelation } from './fields.js';
import { bindGroupBy, buildAggregate, overGroups, reuse } from './grouping.js';
import { nameOf, SelectList } from './select-list.js';
import { bindSortKey } from './sort-key.js';
import { bindFrom } from './source.js';

type Rewrite = (expression: Expression) => Expression;

/** Calls with the same partitions and order share one node, and so one sort. */
function addWindows(input: Plan, { windows }: Requests, regroup: Rewrite): Plan {
  const nodes = new Map<string, PlanOf<'window'>>();
  for (const { call, partitionBy, orderBy, key } of windows) {
    nodes.set(key, { kind: 'window', input, partitionBy, orderBy, calls: [...(nodes.get(key)?.calls ?? []), call] });
  }
  return [...nodes.values()].reduce((plan: Plan, node) => mapExpressions({ ...node, input: plan }, regroup), input);
}

/** The rows so far, and how an expression over the source's rows reads over them. */
interface Stage {
  readonly plan: Plan;
  readonly rewrite: Rewrite;
}

/** An item that may give another value each time, such as RANDOM(), is computed once for the condition and the result. */
function filterOnAliases({ plan, rewrite }: Stage, written: readonly Expression[], list: SelectList): Stage {
  const conditions = written.map(rewrite);
  if (conditions.every(isRepeatable)) return { plan: filter(plan, conditions), rewrite };
  const definitions = list.named.flatMap(({ name, expression: item }) => {
    const isTested = !isRepeatable(item) && written.some((condition) => contains(condition, (part) => part === item));
    return isTested ? [{ column: columnFor(name, item), expression: rewrite(item) }] : [];
  });
  const useComputed = reuse(definitions);
  return {
    plan: filter(project(plan, definitions), conditions.map(useComputed)),
    rewrite: (expression) => useComputed(rewrite(expression)),
  };
}

export function bindOrderBy(items: readonly syntax.OrderItem[], list: SelectList, environment: Environment): SortKey[] {
  const inner: Environment = { ...environment, clause: 'ORDER BY', aliases: { fields: list.named, rank: 'before' } };
  return items.map((item) => bindSortKey(item, list.bindKey(item.expression, inner), inner));
}

export function sorted(input: Plan, orderBy: readonly SortKey[]): Plan {
  return orderBy.length ? { kind: 'sort', input, orderBy } : input;
}

/** Computes the select list, then applies DISTINCT and ORDER BY. */
function finish(
  input: Plan,
  select: syntax.Select,
  list: SelectList,
  keys: readonly SortKey[],
  orderBy: readonly syntax.OrderItem[],
): Bound {
  const { named } = list;
  const relation = toRelation(input, named);
  const { columns } = relation;
  const useSelected = keys.length
    ? reuse(named.map(({ expression }, at) => ({ column: columns[at], expression })))
    : undefined;
  const sortKeys = keys.map((key) => ({ ...key, expression: useSelected?.(key.expression) ?? key.expression }));
  let { plan } = relation;
  if (select.distinct) {
    const dropped = columnsOf(plan);
    for (const column of columns) dropped.delete(column);
    const stray = sortKeys.findIndex((key) => readsAny(key.expression, dropped));
    if (stray >= 0) {
      const hint = 'select it too, or use GROUP BY and order by an aggregate';
      list.binder.invalid(orderBy[stray].expression, 'With DISTINCT, ORDER BY can use only what is selected', hint);
    }
    plan = { kind: 'distinct', input: plan, columns: [...new Set(columns)] };
  }
  let position = 0;
  const fields = list.fields.map((field) =>
    isNamed(field) ? { name: field.name, expression: reference(columns[position++]) } : field,
  );
  return { plan: sorted(plan, sortKeys), fields };
}

export function bindSelect(select: syntax.Select, parent: Environment, orderBy: readonly syntax.OrderItem[]): Bound {
  const { binder } = parent;
  if (
    select.distinctOn ||
    select.groupByAll ||
    select.items.some((item) => item.kind === 'star' && (item.exclude || item.replace))
  ) {
    binder.fail(select, 'UNSUPPORTED', 'DISTINCT ON, GROUP BY ALL, EXCLUDE and REPLACE are not supported');
  }
  const source = bindFrom(select.from, parent);
  const requests: Requests = { aggregates: [], groupings: [], windows: [], namedWindows: select.windows };
  const aliasNames = select.items.flatMap((item) => (item.kind === 'item' && item.alias ? [nameOf(item, binder)] : []));
  const unusable = aliasNames.map((name) => ({ name, expression: literal(null) }));
  const rows: Environment = { ...nested(parent, source, 'WHERE'), aliases: { fields: unusable, rank: 'never' } };
  const isTotal = select.groupBy.length === 0 && (select.having !== undefined || callsAggregate(select.items, binder));
  const selecting: Environment = { ...rows, clause: 'the select list', requests, allowsWindows: true, isTotal };
  const list = SelectList.bind(select, selecting);
  const condition = (node: syntax.Expression | undefined, environment: Environment): Expression[] =>
    node ? [bindExpression(node, environment)] : [];
  const where = condition(select.where, rows);

  const aliased: Environment = { ...rows, clause: 'GROUP BY', aliases: { fields: list.named, rank: 'after' } };
  const grouping = bindGroupBy(select.groupBy, (node) => list.bindKey(node, aliased), requests, binder);
  const grouped = select.having && columnsIn(grouping.keys.map((key) => key.expression));
  const having = condition(select.having, { ...aliased, clause: 'HAVING', requests, grouped, isTotal });
  const windowColumns = new Set(requests.windows.map(({ call }) => call.column));
  if (select.having && [...columnsIn(having)].some((column) => windowColumns.has(column))) {
    binder.invalid(select.having, 'A window function cannot be used in HAVING', 'QUALIFY filters on window functions');
  }
  const qualify = condition(select.qualify, { ...aliased, clause: 'QUALIFY', requests, allowsWindows: true });
  const keys = bindOrderBy(orderBy, list, selecting);

  const isGrouped = select.groupBy.length + having.length + requests.aggregates.length + requests.groupings.length > 0;
  if (isGrouped || select.distinct) list.close();
  let stage: Stage = { plan: filter(source.plan, where), rewrite: (expression) => expression };
  if (isGrouped) {
    const aggregate = buildAggregate(stage.plan, grouping, requests, binder);
    stage = filterOnAliases({ plan: aggregate, rewrite: overGroups(aggregate, list.span, binder) }, having, list);
  }
  const { plan, rewrite } = filterOnAliases(
    { ...stage, plan: addWindows(stage.plan, requests, stage.rewrite) },
    qualify,
    list,
  );
  list.fields = list.fields.map((field) =>
    isNamed(field) ? { ...field, expression: rewrite(field.expression) } : field,
  );
  return finish(
    plan,
    select,
    list,
    keys.map((key) => ({ ...key, expression: rewrite(key.expression) })),
    orderBy,
  );
}
