/** GROUP BY, and the rule that what follows it reads only its keys and aggregates. */
import { MAX_GROUPING_SETS } from '../limits.js';
import type * as syntax from '../parse/syntax.js';
import { columnsIn, readsAny, remembered } from '../plan/dependencies.js';
import { type Column, type Expression, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { Aggregate, Definition, Plan } from '../plan/plan.js';
import { columnsOf, contains, substitute } from '../plan/traverse.js';
import { columnFor } from '../plan/type-of.js';
import type { Binder } from './binder.js';
import type { Requests } from './environment.js';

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
  const { aggregates, groupings, windows } = requests;
  const computed = new Set(
    [...aggregates, ...groupings, ...windows.map(({ call }) => call)].map(({ column }) => column),
  );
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
  const groupings = requests.groupings.map(({ column, operands, span }) => {
    const positions = operands.map((operand) =>
      keys.findIndex((key) => fingerprint(key.expression) === fingerprint(operand)),
    );
    if (positions.includes(-1)) binder.invalid(span, 'GROUPING takes only keys of GROUP BY');
    return { column, keys: positions };
  });
  return { kind: 'aggregate', input, keys, sets, calls: requests.aggregates, groupings };
}

/** Replaces each of the definitions' expressions with its column. */
export function reuse(definitions: readonly Definition[]): (expression: Expression) => Expression {
  // A constant is the definition only where an alias or a position names it, not wherever its value is written.
  const keyOf = (part: Expression): unknown => (part.kind === 'literal' ? part : fingerprint(part));
  const columns = new Map(definitions.map(({ column, expression }) => [keyOf(expression), reference(column)]));
  // A subquery is known by its plan, so one that an alias repeats must be rewritten only once.
  const rewriteOnce = remembered((subquery: Expression) =>
    substitute(subquery, (part) => (part === subquery ? undefined : replace(part))),
  );
  const replace = (part: Expression): Expression | undefined =>
    columns.get(keyOf(part)) ?? (part.kind === 'subquery' ? rewriteOnce(part) : undefined);
  return (expression: Expression): Expression => substitute(expression, replace);
}

/** Rewrites an expression over the input's rows as one over the groups. */
export function overGroups(
  aggregate: Aggregate,
  fallback: syntax.Span,
  binder: Binder,
): (expression: Expression) => Expression {
  const ungrouped = columnsOf(aggregate.input);
  const useKeys = reuse(aggregate.keys);
  const fail = (column: Column, expression: Expression): never => {
    let span: syntax.Span | undefined;
    contains(expression, (part) => {
      if (part.kind === 'column' && part.column === column) span = part.span;
      return span !== undefined;
    });
    const hint = `add it to GROUP BY, or use an aggregate such as MAX(${column.name}) or ANY_VALUE(${column.name})`;
    return binder.invalid(span ?? fallback, `The column \`${column.name}\` is neither grouped nor aggregated`, hint);
  };
  return (expression: Expression): Expression => {
    const rewritten = useKeys(expression);
    for (const column of columnsIn([rewritten])) if (ungrouped.has(column)) fail(column, rewritten);
    return rewritten;
  };
}
