/** The one place that knows where each kind of node keeps its inputs, expressions and columns. */
import { spend } from '../errors/engine-limits.js';
import type { Span } from '../parse/syntax.js';
import type { Column, Expression } from './expression.js';
import type { AggregateCall, Definition, FrameBound, Plan, Query, Relation, SharedName, SortKey } from './plan.js';

type Rewrite<Node> = (node: Node) => Node;

/** The same array if nothing changed, so that untouched trees keep their identity. */
function mapAll<Item>(items: readonly Item[], rewrite: Rewrite<Item>): readonly Item[] {
  spend(items.length);
  let changed: Item[] | undefined;
  for (let at = 0; at < items.length; at++) {
    const item = rewrite(items[at]);
    if (item !== items[at]) changed ??= items.slice();
    if (changed) changed[at] = item;
  }
  return changed ?? items;
}

/** The same node if nothing changed. */
function update<Node extends object>(node: Node, changes: Partial<Node>): Node {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}

export function mapOperands(expression: Expression, rewrite: Rewrite<Expression>): Expression {
  const operands = mapAll(expression.operands, rewrite);
  return operands === expression.operands ? expression : { ...expression, operands };
}

/** Gives the span to the parts of an expression that have none. The others keep their identity, as RANDOM() must. */
export function withSpan(expression: Expression, span: Span | undefined): Expression {
  if (expression.span || !span) return expression;
  return { ...expression, operands: mapAll(expression.operands, (operand) => withSpan(operand, span)), span };
}

export function mapInputs(plan: Plan, rewrite: Rewrite<Plan>): Plan {
  if (plan.kind === 'join') return update(plan, { left: rewrite(plan.left), right: rewrite(plan.right) });
  if ('input' in plan) return update(plan, { input: rewrite(plan.input) });
  if (!('arms' in plan)) return plan;
  return update(plan, { arms: mapAll(plan.arms, (arm) => update(arm, { plan: rewrite(arm.plan) })) });
}

/** Rewrites the node's own expressions, not those of its inputs. */
export function mapExpressions(plan: Plan, rewrite: Rewrite<Expression>): Plan {
  const all = (expressions: readonly Expression[]): readonly Expression[] => mapAll(expressions, rewrite);
  const optional = (expression?: Expression): Expression | undefined => expression && rewrite(expression);
  const within = <Item extends Definition | SortKey>(items: readonly Item[]): readonly Item[] =>
    mapAll(items, (item) => update(item, { expression: rewrite(item.expression) } as Partial<Item>));
  const call = <Call extends AggregateCall>(item: Call): Call =>
    update(item, {
      operands: all(item.operands),
      orderBy: within(item.orderBy),
      filter: optional(item.filter),
    } as Partial<Call>);
  const bound = (item: FrameBound): FrameBound => update(item, { offset: optional(item.offset) });
  switch (plan.kind) {
    case 'values':
      return update(plan, { rows: mapAll(plan.rows, all) });
    case 'unnest':
      return update(plan, { list: rewrite(plan.list) });
    case 'filter':
      return update(plan, { conditions: all(plan.conditions) });
    case 'project':
      return update(plan, { definitions: within(plan.definitions) });
    case 'join':
      return update(plan, {
        keys: mapAll(plan.keys, (key) => update(key, { left: rewrite(key.left), right: rewrite(key.right) })),
        conditions: all(plan.conditions),
        search:
          plan.search &&
          update(plan.search, {
            alternatives: mapAll(plan.search.alternatives, (terms) =>
              mapAll(terms, (term) => update(term, { held: rewrite(term.held), probe: rewrite(term.probe) })),
            ),
            orderBy: within(plan.search.orderBy),
          }),
      });
    case 'aggregate':
      return update(plan, { keys: within(plan.keys), calls: mapAll(plan.calls, call) });
    case 'sort':
      return update(plan, { orderBy: within(plan.orderBy) });
    case 'limit':
      return update(plan, { count: optional(plan.count), offset: optional(plan.offset) });
    case 'top':
      return update(plan, {
        partitionBy: all(plan.partitionBy),
        orderBy: within(plan.orderBy),
        counts: all(plan.counts),
      });
    case 'window':
      return update(plan, {
        partitionBy: all(plan.partitionBy),
        orderBy: within(plan.orderBy),
        calls: mapAll(plan.calls, (item) =>
          update(call(item), { frame: update(item.frame, { from: bound(item.frame.from), to: bound(item.frame.to) }) }),
        ),
      });
    case 'scan':
      return plan.seek?.kind === 'range' && plan.seek.among
        ? update(plan, { seek: update(plan.seek, { among: all(plan.seek.among) }) })
        : plan;
    case 'sharedScan':
    case 'workingScan':
    case 'distinct':
    case 'setOperation':
    case 'recursion':
      return plan;
  }
}

export function inputsOf(plan: Plan): Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  if ('input' in plan) return [plan.input];
  return 'arms' in plan ? plan.arms.map((arm) => arm.plan) : [];
}

export function expressionsOf(plan: Plan): Expression[] {
  const expressions: Expression[] = [];
  mapExpressions(plan, (expression) => {
    expressions.push(expression);
    return expression;
  });
  return expressions;
}

/** The columns that this node itself defines. */
export function definedBy(plan: Plan): readonly Column[] {
  const columnOf = (item: { readonly column: Column }): Column => item.column;
  if (plan.kind === 'project') return plan.definitions.map(columnOf);
  if (plan.kind === 'window') return plan.calls.map(columnOf);
  if (plan.kind === 'aggregate') return [...plan.keys, ...plan.calls, ...plan.groupings].map(columnOf);
  return plan.kind !== 'distinct' && 'columns' in plan ? plan.columns : [];
}

/** The columns that the node's rows have. */
export function columnsOf(plan: Plan, columns: Set<Column> = new Set()): Set<Column> {
  if (plan.kind === 'join') {
    columnsOf(plan.left, columns);
    if (plan.type !== 'semi' && plan.type !== 'anti') columnsOf(plan.right, columns);
  } else if ('input' in plan && plan.kind !== 'aggregate') {
    columnsOf(plan.input, columns);
  }
  const defined = definedBy(plan);
  spend(defined.length + 1);
  for (const column of defined) columns.add(column);
  return columns;
}

/** Rewrites the plans of the subqueries in an expression, but not those nested in them. */
export function mapSubqueries(expression: Expression, rewrite: Rewrite<Plan>): Expression {
  const mapped = mapOperands(expression, (operand) => mapSubqueries(operand, rewrite));
  return mapped.kind === 'subquery' ? update(mapped, { plan: rewrite(mapped.plan) }) : mapped;
}

/** Rewrites the node's inputs and the plans of its subqueries. */
export function mapChildren(plan: Plan, rewrite: Rewrite<Plan>): Plan {
  return mapExpressions(mapInputs(plan, rewrite), (expression) => mapSubqueries(expression, rewrite));
}

/** Rewrites every node, subqueries included, from the leaves up. */
export function transform(plan: Plan, rewrite: Rewrite<Plan>): Plan {
  const visit = (node: Plan): Plan => rewrite(mapChildren(node, visit));
  return visit(plan);
}

/** Rewrites the shared plans and then the root. */
export function mapPlans(query: Query, rewrite: Rewrite<Plan>): Query {
  const shared = new Map<SharedName, Relation>();
  for (const [name, relation] of query.shared) shared.set(name, { ...relation, plan: rewrite(relation.plan) });
  return { ...query, shared, root: rewrite(query.root) };
}

/** Replaces the outermost expressions for which `replace` has an answer, inside subqueries too. */
export function substitute(root: Expression, replace: (expression: Expression) => Expression | undefined): Expression {
  const inPlan = (plan: Plan): Plan => mapExpressions(mapInputs(plan, inPlan), visit);
  const visit = (expression: Expression): Expression => {
    const replaced = replace(expression);
    if (replaced) return replaced.kind === 'column' ? withSpan(replaced, expression.span) : replaced;
    const mapped = mapOperands(expression, visit);
    return mapped.kind === 'subquery' ? update(mapped, { plan: inPlan(mapped.plan) }) : mapped;
  };
  return visit(root);
}

/** Whether the test holds for the expression or any part of it, outside the plans of subqueries. */
export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  spend(1);
  return test(expression) || expression.operands.some((operand) => contains(operand, test));
}

/** An expression anywhere in the query that passes the test. */
export function findExpression(query: Query, test: (part: Expression) => boolean): Expression | undefined {
  let found: Expression | undefined;
  const note = (part: Expression): boolean => {
    if (test(part)) found ??= part;
    return found !== undefined;
  };
  for (const plan of allPlans(query)) for (const expression of expressionsOf(plan)) contains(expression, note);
  return found;
}

/** Every node of the query and of its subqueries, each after its inputs. */
export function allPlans(query: Query): Plan[] {
  const plans: Plan[] = [];
  const note = (plan: Plan): Plan => {
    plans.push(plan);
    return plan;
  };
  mapPlans(query, (root) => transform(root, note));
  return plans;
}
