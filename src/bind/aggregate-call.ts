import type { AggregateFunction, WindowFunction } from '../functions/declaration.js';
import type * as syntax from '../parse/syntax.js';
import { columnsIn, remembered } from '../plan/dependencies.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { AggregateCall } from '../plan/plan.js';
import { GROUPING } from '../runtime/types/uses.js';
import { readingOf } from '../types/reading.js';
import { isOfType, TYPES } from '../types/type.js';
import { resultType, typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { checkArity, findAggregate } from './call.js';
import { concatenate, unlessAnyNull } from './call-forms.js';
import { coerce } from './coercion.js';
import type { Environment, Requests, Scope } from './environment.js';
import { arithmetic, bindExpression } from './expression.js';
import { isEmptyStar } from './fields.js';
import { groupingKey } from './keys.js';
import { makeArray } from './nested.js';
import { bindSortKey } from './sort-key.js';

/** Whether a part of the syntax tree calls an aggregate, outside its subqueries. */
export function callsAggregate(part: unknown, binder: Binder): boolean {
  if (typeof part !== 'object' || part === null) return false;
  const node = part as syntax.Expression | syntax.Query;
  if (node.kind === 'call' && !node.over && findAggregate(node, binder)) return true;
  return node.kind !== 'query' && Object.values(node).some((inner) => callsAggregate(inner, binder));
}

/** The environment for a function's arguments: a column there wins over an alias. */
export function inArguments(environment: Environment, clause: string): Environment {
  const { aliases } = environment;
  const rank = aliases?.rank === 'before' ? 'after' : aliases?.rank;
  return {
    ...environment,
    clause,
    allowsWindows: false,
    grouped: undefined,
    isOverGroups: false,
    aliases: aliases && rank && { ...aliases, rank },
  };
}

/** Rewrites the forms that pass several values where the function takes one. */
function bindOperands(node: syntax.Call, environment: Environment): Expression[] {
  const bind = (operand: syntax.Expression): Expression => bindExpression(operand, environment);
  const { operands, separator } = node;
  const name = node.name.text.toUpperCase();
  const [first] = operands;
  if (separator && name !== 'GROUP_CONCAT') {
    environment.binder.invalid(separator, `${name} takes no SEPARATOR`, "write GROUP_CONCAT(x SEPARATOR ', ')");
  }
  if (first && name === 'GROUP_CONCAT' && (separator || environment.binder.dialect.groupConcatJoins)) {
    return [concatenate(operands.map(bind), environment.binder), ...(separator ? [bind(separator)] : [])];
  }
  if (name !== 'COUNT' || !node.distinct) return operands.map(bind);
  const { binder } = environment;
  const makeRow = (values: Expression[]): Expression => makeArray(values.map((value) => groupingKey(value, binder)));
  // PostgreSQL's COUNT(DISTINCT (a, b)) counts a row with NULLs, and MySQL's COUNT(DISTINCT a, b) skips it.
  if (operands.length === 1) return [first.kind === 'row' ? makeRow(first.items.map(bind)) : bind(first)];
  return [unlessAnyNull(operands.map(bind), binder, makeRow)];
}

/** The parts that an aggregate and a window function have in common. */
export function bindParts(
  node: syntax.Call,
  declared: AggregateFunction | WindowFunction,
  environment: Environment,
): AggregateCall {
  let callee: AggregateFunction = declared;
  if (node.ignoreNulls) {
    const hint = 'it applies to LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE, FIRST, LAST and ARRAY_AGG';
    callee = callee.ignoringNulls ?? environment.binder.invalid(node, `${callee.name} takes no IGNORE NULLS`, hint);
  }
  let operands = bindOperands(node, environment);
  const ordered = node.orderBy.map((item) => bindExpression(item.expression, environment));
  let orderBy = node.orderBy.map((item, at) => bindSortKey(item, ordered[at], environment));
  // In `PERCENTILE_CONT(0.9) WITHIN GROUP (ORDER BY price)`, the sort key is the first argument.
  if (callee.withinGroup && operands.length === callee.required - 1 && orderBy.length === 1) {
    const [{ descending }] = orderBy;
    const mirrors = descending && !callee.descending;
    operands = [
      ordered[0],
      ...operands.map((fraction) => (mirrors ? arithmetic('-', literal(1), fraction) : fraction)),
    ];
    orderBy = [];
    if (descending) callee = callee.descending ?? callee;
  }
  checkArity(node, callee, environment, operands.length);
  const { binder } = environment;
  if (callee.ofIntervals && isOfType(typeOf(operands[0]), 'interval')) callee = callee.ofIntervals;
  const coerced = coerce(callee, operands, binder);
  const column: Column = { name: callee.name.toLowerCase(), type: resultType(callee, coerced.operands) };
  const filter = node.filter && bindExpression(node.filter, environment);
  const { distinct } = node;
  const distinctBy = distinct
    ? readingOf(GROUPING, typeOf(coerced.operands[0]), binder.dialect.ignoresCase)
    : undefined;
  return { column, callee, ...coerced, distinct, distinctBy, orderBy, filter };
}

function expressionsIn({ operands, orderBy, filter }: AggregateCall): Expression[] {
  return [...operands, ...orderBy.map((key) => key.expression), filter ?? literal(true)];
}

export const signatureOf: (call: AggregateCall) => string = remembered((call: AggregateCall): string => {
  const orders = call.orderBy.map(({ descending, nullsFirst, collation }) => [descending, nullsFirst, collation]);
  return `${call.callee.implementation} ${call.distinct} ${orders} ${expressionsIn(call).map(fingerprint)}`;
});

function requestsOf(node: syntax.Call, { requests, binder, clause }: Environment): Requests {
  const hint = clause === 'WHERE' ? 'WHERE sees rows before they are grouped: put this condition in HAVING' : undefined;
  return requests ?? binder.invalid(node, `${node.name.text.toUpperCase()} cannot be used in ${clause}`, hint);
}

export function bindAggregate(node: syntax.Call, callee: AggregateFunction, environment: Environment): Expression {
  const scopesRead = new Set<Scope>();
  const inner: Environment = { ...inArguments(environment, 'another aggregate'), requests: undefined, scopesRead };
  const forget = environment.binder.unknownColumns.checkpoint();
  let call = bindParts(node, callee, inner);
  // Aggregates of outer columns alone are rare, so bind again with this query's empty table as the owner of the names.
  const hasEmptyTable = environment.scope.fields.some(isEmptyStar);
  if (hasEmptyTable && scopesRead.size > 0 && !scopesRead.has(environment.scope)) {
    forget();
    call = bindParts(node, callee, { ...inner, prefersEmptyTable: true });
  }
  const columns = [...columnsIn(expressionsIn(call))];
  // An aggregate of an enclosing query's columns alone belongs to that query.
  let owner: Environment | undefined = environment;
  while (owner && !scopesRead.has(owner.scope)) owner = owner.parent;
  const { aggregates, groupings, windows } = requestsOf(node, owner ?? environment);
  const computed = [...aggregates, ...groupings, ...windows.map((window) => window.call)];
  if (computed.some(({ column }) => columns.includes(column))) {
    environment.binder.invalid(node, 'An aggregate cannot take an alias of another aggregate or of a window function');
  }
  const signature = signatureOf(call);
  const same = aggregates.find((other) => other.callee === call.callee && signatureOf(other) === signature);
  if (!same) aggregates.push(call);
  return reference((same ?? call).column);
}

export function bindGrouping(node: syntax.Call, environment: Environment): Expression {
  const { groupings } = requestsOf(node, environment);
  const inner = { ...inArguments(environment, 'GROUPING'), requests: undefined };
  const column: Column = { name: 'grouping', type: TYPES.integer };
  groupings.push({ column, operands: node.operands.map((operand) => bindExpression(operand, inner)), span: node });
  return reference(column);
}
