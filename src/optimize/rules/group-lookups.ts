/**
 * A correlated aggregate would hold every row of its table. Where many rows share a key, they are totalled first, and only
 * the groups are held. Several groups can match one key, as `1` and `'1'` do, so their totals are combined afterwards.
 */

import { aggregateFunctions } from '../../functions/aggregate.js';
import type { AggregateFunction } from '../../functions/declaration.js';
import { hasSubquery, isInvariant, isRepeatable, readsOnly } from '../../plan/dependencies.js';
import { type Column, type Expression, literal, originOf, reference } from '../../plan/expression.js';
import { isLookup } from '../../plan/lookups.js';
import { type Aggregate, type AggregateCall, type Plan, project, type Query } from '../../plan/plan.js';
import { isIndexJoin } from '../../plan/seek.js';
import { columnsOf, mapChildren, mapPlans } from '../../plan/traverse.js';
import { KEY, typesOf, unkeyed } from '../../types/reading.js';
import { TYPES } from '../../types/type.js';
import { isLarge, rowsOf } from '../estimates.js';
import { distinctValues } from '../statistics.js';

/** With smaller groups, hashing each key twice costs more than holding the rows. */
const FEWEST_ROWS_IN_A_GROUP = 4;

function grouped(plan: Aggregate): Plan {
  const { input } = plan;
  if (plan.keys.length > 0 || plan.sets.length > 1 || !isLookup(input) || isIndexJoin(input as Plan)) return plan;
  const { right, keys, conditions } = input;
  const [{ left: probe, right: key }] = keys;
  const value = unkeyed(key);
  if (keys.length > 1 || conditions.length > 0 || value.kind !== 'column' || !isInvariant(right)) return plan;
  const held = columnsOf(right);
  const isOwn = (part: Expression): boolean => readsOnly(part, held) && isRepeatable(part) && !hasSubquery(part);
  const canCombine = ({ callee, operands, filter, distinct, orderBy }: AggregateCall): boolean =>
    callee.inline !== undefined && !distinct && orderBy.length === 0 && [...operands, filter ?? value].every(isOwn);
  if (!plan.calls.every(canCombine) || rowsOf(right) < (distinctValues(key) ?? 0) * FEWEST_ROWS_IN_A_GROUP) return plan;

  const totals: AggregateCall[] = [];
  const combined: AggregateCall[] = [];
  const total = (call: AggregateCall, name: string, operands: readonly Expression[] = call.operands): Expression => {
    const callee = (wanted: string): AggregateFunction => aggregateFunctions.get(wanted) as AggregateFunction;
    const [own, column] = [0, 1].map((): Column => ({ ...call.column, name: name.toLowerCase() }));
    totals.push({ ...call, column: own, callee: callee(name), operands });
    const combiner = callee(name === 'COUNT' ? 'SUM' : name);
    combined.push({ ...call, column, callee: combiner, operands: [reference(own)], filter: undefined });
    return reference(column);
  };
  const resultOf = (call: AggregateCall): Expression => {
    const { callee, operands } = call;
    if (callee.inline === 'count') return { kind: 'coalesce', operands: [total(call, 'COUNT'), literal(0)] };
    if (callee.inline !== 'average') return total(call, callee.name);
    // AVG passes over blank text, which COUNT alone would count.
    const reading = typesOf(TYPES.decimal);
    const number: Expression = { kind: 'arithmetic', operator: '*', operands: [operands[0], literal(1)], reading };
    const parts = [total(call, 'SUM'), total(call, 'COUNT', [number])];
    return { kind: 'arithmetic', operator: '/', operands: parts, reading };
  };
  const results = plan.calls.map((call) => ({ column: call.column, expression: resultOf(call) }));
  const column: Column = { name: value.column.name, type: KEY, origin: originOf(value.column) };
  const groups: Aggregate = {
    ...plan,
    input: right,
    keys: [{ column, expression: key }],
    sets: [[0]],
    calls: totals,
    defersFailures: true,
  };
  const lookup = { ...input, right: groups, keys: [{ left: probe, right: reference(column) }] };
  return project({ ...plan, input: lookup, calls: combined }, results);
}

function visit(original: Plan): Plan {
  const plan = mapChildren(original, visit);
  return plan.kind === 'aggregate' ? grouped(plan) : plan;
}

export function groupLookups(query: Query): Query {
  return isLarge(query) ? mapPlans(query, visit) : query;
}
