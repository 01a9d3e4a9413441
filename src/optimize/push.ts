/** Moves conditions as far down a plan as their meaning allows. */

import {
  hasCorrelatedSubquery,
  hasSubquery,
  isInvariant,
  isRandom,
  isRepeatable,
  readsAny,
  readsOnly,
} from '../plan/dependencies.js';
import { type Column, type Expression, prefilter, reference } from '../plan/expression.js';
import { type Definition, filter, type Join, type Plan } from '../plan/plan.js';
import { columnsOf, mapInputs, substitute } from '../plan/traverse.js';
import { unkeyed } from '../types/reading.js';
import { partition, withoutRepeats } from './conditions.js';
import { fold } from './fold.js';
import { isLikelyToFail } from './statistics.js';

/** Substituting definitions into each other could otherwise double a condition at every level. */
const LARGEST_SUBSTITUTE = 40;

/** Each arm of a set operation gets its own copy of the conditions. */
const MOST_NODES_COPIED = 20_000;

function sizeOf(expression: Expression): number {
  return expression.operands.reduce((size, operand) => size + sizeOf(operand), 1);
}

/** The condition in terms of what the definitions are computed from, if it is safe to compute them twice. */
export function rewritten(condition: Expression, definitions: readonly Definition[]): Expression | undefined {
  let isSafe = true;
  const result = substitute(condition, (part) => {
    const value =
      part.kind === 'column' ? definitions.find(({ column }) => column === part.column)?.expression : undefined;
    if (value && (hasSubquery(value) || !isRepeatable(value))) isSafe = false;
    return value;
  });
  if (result === condition) return condition;
  const size = sizeOf(result);
  if (!isSafe || size > Math.max(sizeOf(condition), LARGEST_SUBSTITUTE)) return undefined;
  return condition.onFailure ? prefilter(fold(result)) : fold(result);
}

/** Whether values that group together, such as 1 and true, pass or fail together. A text function tells them apart. */
function respectsGroups(condition: Expression, keys: ReadonlySet<Column>): boolean {
  const { kind, operands } = condition;
  if (kind === 'and' || kind === 'or' || kind === 'not')
    return operands.every((operand) => respectsGroups(operand, keys));
  const compares =
    kind === 'compare' || kind === 'in' || kind === 'is' || (kind === 'subquery' && condition.test !== 'scalar');
  if (!compares || hasCorrelatedSubquery(condition) || !isRepeatable(condition)) return false;
  return operands
    .map(unkeyed)
    .every((operand) => (operand.kind === 'column' ? keys.has(operand.column) : readsOnly(operand, new Set())));
}

/** Whether a condition that respects groups fails only on values that the grouping itself would refuse. */
function failsOnlyWithGrouping(condition: Expression): boolean {
  const { kind, operands } = condition;
  if (kind === 'and' || kind === 'or' || kind === 'not') return operands.every(failsOnlyWithGrouping);
  const isEquality =
    kind === 'in' ||
    (kind === 'is' && condition.value === null) ||
    (kind === 'compare' && (condition.operator === '=' || condition.operator === '<>'));
  return isEquality && operands.every((operand) => operand.kind === 'column' || operand.kind === 'literal');
}

/** A row's failure cannot wait through an operator that combines rows, so only a prefilter goes below one. */
function staysAboveGroups(condition: Expression): boolean {
  return !condition.onFailure && !failsOnlyWithGrouping(condition);
}

/** Passes the conditions that `translate` has an answer for to the node's input. */
function through(
  plan: Plan,
  conditions: readonly Expression[],
  translate: (condition: Expression) => Expression | undefined,
): Plan {
  const translated = conditions.map(translate);
  const passed = translated.filter((condition) => condition !== undefined);
  return filter(
    mapInputs(plan, (input) => push(input, passed)),
    conditions.filter((condition, at) => !translated[at] || translated[at].onFailure !== condition.onFailure),
  );
}

function intoJoin(plan: Join, incoming: readonly Expression[]): Plan {
  const { type } = plan;
  const [leftColumns, rightColumns] = [columnsOf(plan.left), columnsOf(plan.right)];
  const [above, own] =
    type === 'inner' ? [[], withoutRepeats([...plan.conditions, ...incoming])] : [incoming, plan.conditions];
  // Where a correlated subquery is cheapest depends on the join order, which places it.
  const isMovable = (condition: Expression): boolean =>
    !isRandom(condition) && !isLikelyToFail(condition) && (type !== 'inner' || !hasCorrelatedSubquery(condition));
  const fits =
    (columns: ReadonlySet<Column>) =>
    (condition: Expression): boolean =>
      type !== 'full' && readsOnly(condition, columns) && isMovable(condition);
  const [toLeft, notLeft] = partition(type === 'inner' ? own : above, fits(leftColumns));
  const [toRight, conditions] = partition(type === 'inner' ? notLeft : own, fits(rightColumns));
  const joined: Join = { ...plan, left: push(plan.left, toLeft), right: push(plan.right, toRight), conditions };
  return filter(joined, type === 'inner' ? [] : notLeft);
}

function belowGroups(condition: Expression): Expression {
  return staysAboveGroups(condition) ? prefilter(condition) : condition;
}

function intoNode(plan: Plan, conditions: readonly Expression[]): Plan {
  const onKeys = (keys: Iterable<Column>, definitions: readonly Definition[] = []): Plan => {
    const columns = new Set(keys);
    const passes = (condition: Expression): boolean =>
      readsAny(condition, columns) && respectsGroups(condition, columns);
    return through(plan, conditions, (condition) =>
      passes(condition) ? rewritten(belowGroups(condition), definitions) : undefined,
    );
  };
  switch (plan.kind) {
    case 'project':
      return through(plan, conditions, (condition) => rewritten(condition, plan.definitions));
    case 'sort':
      return through(plan, conditions, (condition) => condition);
    case 'distinct':
      return onKeys(plan.columns);
    case 'window':
      return onKeys(plan.partitionBy.map(unkeyed).flatMap((key) => (key.kind === 'column' ? [key.column] : [])));
    case 'aggregate': {
      const keys = plan.keys.filter((_, at) => plan.sets.every((set) => set.includes(at)));
      return onKeys(
        keys.map(({ column }) => column),
        keys,
      );
    }
    case 'setOperation': {
      const size = conditions.reduce((total, condition) => total + sizeOf(condition), 0);
      if (size * plan.arms.length > MOST_NODES_COPIED) return filter(intoNode(plan, []), conditions);
      const columns = new Set(plan.columns);
      const [passed, kept] = partition(conditions, (condition) =>
        plan.operator === 'union'
          ? isRepeatable(condition) && !hasCorrelatedSubquery(condition)
          : respectsGroups(condition, columns),
      );
      const isUnion = plan.operator === 'union';
      const arms = plan.arms.map((arm) => {
        const renames = plan.columns.map((column, at) => ({ column, expression: reference(arm.columns[at]) }));
        return {
          ...arm,
          plan: push(
            arm.plan,
            passed.map((condition) => rewritten(isUnion ? condition : belowGroups(condition), renames) as Expression),
          ),
        };
      });
      const stays = (condition: Expression): boolean =>
        kept.includes(condition) || (!isUnion && staysAboveGroups(condition));
      return filter({ ...plan, arms }, conditions.filter(stays));
    }
    case 'scan':
    case 'sharedScan':
    case 'workingScan':
    case 'values':
    case 'unnest':
    case 'filter':
    case 'join':
    case 'top':
    case 'limit':
    case 'recursion':
      return through(plan, conditions, () => undefined);
  }
}

/** The plan with the conditions applied, and its own moved down too. Subqueries are left alone. */
export function push(plan: Plan, conditions: readonly Expression[]): Plan {
  if (plan.kind === 'join') return intoJoin(plan, conditions);
  if (plan.kind === 'filter') {
    const [fixed, movable] = partition(plan.conditions, isRandom);
    return filter(push(plan.input, [...movable, ...conditions]), fixed);
  }
  // A correlated condition stays above an invariant plan, so that the plan can be hashed once.
  const columns = conditions.length ? columnsOf(plan) : new Set<Column>();
  const [local, correlated] = partition(
    withoutRepeats(conditions),
    (condition) => readsOnly(condition, columns) || !isInvariant(plan),
  );
  const pushed = intoNode(plan, local);
  return pushed.kind === 'filter'
    ? filter(pushed.input, [...pushed.conditions, ...correlated])
    : filter(pushed, correlated);
}
