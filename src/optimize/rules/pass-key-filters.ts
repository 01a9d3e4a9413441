import { isInvariant, isRepeatable, outerColumns, readsOnly } from '../../plan/dependencies.js';
import { type Column, type Expression, prefilter, reference } from '../../plan/expression.js';
import { isLookup } from '../../plan/lookups.js';
import type { Relation } from '../../plan/plan.js';
import { type Join, type JoinKey, type Plan, type PlanOf, project, type Query, SINGLE_ROW } from '../../plan/plan.js';
import { MANY_ROWS } from '../../plan/table.js';
import { columnsOf, inputsOf, mapChildren, mapExpressions, mapInputs, mapSubqueries } from '../../plan/traverse.js';
import { unkeyed } from '../../types/reading.js';
import { columnFor } from '../../types/type-of.js';
import { isHashed } from '../access-paths.js';
import { domainOf, isLarge, rowsOf } from '../estimates.js';
import { push } from '../push.js';
import { mapPlansSharing, readAgain, type Share } from '../sharing.js';
import { distinctValues } from '../statistics.js';

/** A filter that keeps more than this share costs more than it saves. */
const LARGEST_USEFUL_SHARE = 0.3;

/** A semi-join reduction: the small side's values of one key filter the large side's scan. */
interface Sieve {
  readonly from: Column;
  /** The column itself, or its key. */
  readonly key: Expression;
  readonly to: Expression;
  readonly keeps: number;
}

/** An index join does the same work better on a snapshot, unless it is grouped first or its key has no index. */
function largestScan(plan: Plan, countsSnapshots: boolean): number {
  return inputsOf(plan).reduce(
    (most, input) => Math.max(most, largestScan(input, countsSnapshots || plan.kind === 'aggregate')),
    plan.kind === 'scan' && (countsSnapshots || !plan.table.storage) ? rowsOf(plan) : 0,
  );
}

/** `keys` have their `left` on the large side. */
function bestSieve(keys: readonly JoinKey[], large: Plan, small: Plan): Sieve | undefined {
  let best: Sieve | undefined;
  const available = columnsOf(small);
  const lacksIndex = keys.every(({ left }) => isHashed(left));
  if (largestScan(large, lacksIndex) < Math.max(MANY_ROWS, rowsOf(small) * 4) || !isInvariant(small)) return undefined;
  for (const key of keys) {
    const { left: to, right } = key;
    const from = unkeyed(right);
    if (
      from.kind !== 'column' ||
      unkeyed(to).kind !== 'column' ||
      !available.has(from.column) ||
      !readsOnly(to, columnsOf(large))
    )
      continue;
    const keeps = Math.min(rowsOf(small), distinctValues(from) ?? rowsOf(small)) / domainOf([key], large, small);
    if (keeps < (best?.keeps ?? LARGEST_USEFUL_SHARE)) best = { from: from.column, key: right, to, keeps };
  }
  return best;
}

function applySieve({ from, key, to, keeps }: Sieve, small: PlanOf<'sharedScan'>, large: Plan): Plan {
  let { plan, columns }: Relation = readAgain(small, from);
  if (key.kind !== 'column') {
    const expression = { ...key, operands: columns.map(reference) };
    columns = [columnFor(from.name, expression)];
    plan = project(plan, [{ column: columns[0], expression }]);
  }
  return push(large, [prefilter({ kind: 'subquery', test: '=', plan, columns, operands: [to], keeps })]);
}

function swapped(keys: readonly JoinKey[]): JoinKey[] {
  return keys.map(({ left, right }) => ({ left: right, right: left }));
}

function nameOf(sieve: Sieve): string {
  return `${sieve.from.qualifier ?? 'matching'} rows`;
}

function acrossJoin(plan: Join, visit: (plan: Plan) => Plan, share: Share): Plan | undefined {
  const { left, right, keys, type } = plan;
  // The join's own probe is the same test, so a filter pays only if other work comes before that probe, or
  // if it spares the scan.
  const sparesWork = left.kind !== 'scan' || keys.length > 1 || keys.some((key) => isHashed(key.left));
  const forLeft = type === 'inner' && sparesWork && left !== SINGLE_ROW ? bestSieve(keys, left, right) : undefined;
  if (forLeft) {
    const small = share(visit(right), nameOf(forLeft));
    return { ...plan, left: visit(applySieve(forLeft, small, left)), right: small };
  }
  const forRight = type !== 'full' && left !== SINGLE_ROW ? bestSieve(swapped(keys), right, left) : undefined;
  if (!forRight) return undefined;
  const small = share(visit(left), nameOf(forRight));
  return { ...plan, left: small, right: visit(applySieve(forRight, small, right)) };
}

/** A subquery's hash table needs only the keys that the rows which run it have. */
function intoSubqueries(plan: PlanOf<'filter' | 'project'>, visit: (plan: Plan) => Plan, share: Share): Plan {
  // A filter's plain conditions come first, and make the input small.
  const isPlain = (condition: Expression): boolean =>
    mapSubqueries(condition, (inner) => (outerColumns(inner).size ? SINGLE_ROW : inner)) === condition;
  const plain =
    plan.kind === 'filter' ? plan.conditions.filter((condition) => isPlain(condition) && isRepeatable(condition)) : [];
  const input = plain.length ? { ...plan, conditions: plain } : plan.input;
  let small: PlanOf<'sharedScan'> | undefined;
  const sift = (inner: Plan): Plan => {
    const node = mapInputs(inner, sift);
    const sieve = isLookup(node) ? bestSieve(swapped(node.keys), node.right, input) : undefined;
    if (!sieve) return node;
    const scan = small ?? share(visit(input), nameOf(sieve));
    small = scan;
    return { ...(node as Join), right: applySieve(sieve, scan, (node as Join).right) };
  };
  const rest: Plan =
    plan.kind === 'filter'
      ? { ...plan, conditions: plan.conditions.filter((condition) => !plain.includes(condition)) }
      : plan;
  const sifted = mapExpressions(rest, (expression) => mapSubqueries(expression, sift));
  if (!small) return mapChildren(plan, visit);
  return mapChildren({ ...(sifted as typeof plan), input: small }, visit);
}

/** Where one side of a join has few keys, they filter the other side's scan before any other work is done on it. */
export function passKeyFilters(query: Query): Query {
  if (!isLarge(query)) return query;
  return mapPlansSharing(query, (root, share) => {
    const visit = (plan: Plan): Plan => {
      if (plan.kind === 'filter' || plan.kind === 'project') return intoSubqueries(plan, visit, share);
      return (plan.kind === 'join' && acrossJoin(plan, visit, share)) || mapChildren(plan, visit);
    };
    return visit(root);
  });
}
