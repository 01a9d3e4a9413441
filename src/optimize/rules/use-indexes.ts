/** Reads snapshots through their indexes: for filters, for joins in either direction, and for ORDER BY with LIMIT. */
import { isInvariant, isRepeatable, outerColumns } from '../../plan/dependencies.js';
import { compare, type Expression, type ExpressionOf } from '../../plan/expression.js';
import { decidingKeys } from '../../plan/lookups.js';
import { type Aggregate, filter, type Join, type Plan, type PlanOf, type Query, SINGLE_ROW } from '../../plan/plan.js';
import type { OrderSeek } from '../../plan/seek.js';
import { inputsOf, mapExpressions, mapInputs, mapOperands, transform } from '../../plan/traverse.js';
import {
  type AccessPath,
  accessPath,
  asSource,
  boundsOn,
  CANDIDATE_COST,
  candidateCost,
  indexedName,
  indexJoin,
} from '../access-paths.js';
import { rowsOf, shareOf } from '../estimates.js';
import { mapPlansSharing, readAgain, type Share } from '../sharing.js';
import { distinctValues, storageOf } from '../statistics.js';

/** Roughly nanoseconds, as in `access-paths.ts`. */
const BUILD_COST = 15;
const PROBE_COST = 6;
/** A key's rows lie all over a large table, so that reading most of it by keys is far slower than a scan. */
const SCATTERED_COST = 12;
const MOST_CACHED_ROWS = 100_000;

/** With so few rows for each value of the first key, testing the others is faster than an index on all. */
const SMALL_GROUP = 4;
const USUAL_LIMIT = 100;

/** What a plan's place in the query says about it. */
interface Place {
  /** About how often it runs in one call. */
  readonly runs: number;
  /** Its subquery's result is kept for each key, so no key is looked up twice. */
  readonly isRemembered?: boolean;
}

function readCost(plan: Plan): number {
  const source = asSource(plan);
  return source ? accessPath(source, true).cost : 0;
}

/** The join with an index in place of its hash table. */
function probingRight(plan: Join, { runs, isRemembered }: Place): AccessPath | undefined {
  const source = asSource(plan.right);
  // The right side's conditions would be tested for each match, and no longer for each row.
  if (!source?.conditions.every(isRepeatable) || !isInvariant(plan.right)) return undefined;
  const { scan } = source;
  const distinctOf = (key: Join['keys'][number]): number => distinctValues(key.right) ?? 1;
  const usable = plan.keys.filter((key) => indexedName(key.right, scan) !== undefined);
  const keys: Join['keys'][number][] = [];
  let group = scan.table.rowCount;
  for (const key of usable.sort((one, other) => distinctOf(other) - distinctOf(one))) {
    if (keys.length > 0 && group <= SMALL_GROUP) break;
    keys.push(key);
    group = Math.max(group / distinctOf(key), 1);
  }
  if (keys.length === 0) return undefined;
  const others = plan.keys.filter((key) => !keys.includes(key)).map(({ left, right }) => compare('=', left, right));
  const conditions = [...others, ...source.conditions, ...plan.conditions];
  const rows = plan.left === SINGLE_ROW ? group * shareOf(source.conditions) : rowsOf(plan);
  const repeats = isRemembered && plan.left === SINGLE_ROW ? Math.min(runs, scan.table.rowCount / group) : runs;
  const stopsAtFirst = (plan.type === 'semi' || plan.type === 'anti') && conditions.length === 0;
  const isScattered = group > 1 && scan.table.rowCount > MOST_CACHED_ROWS && !storageOf(keys[0].right)?.isAscending?.();
  const rowCost = candidateCost(source) + (isScattered ? SCATTERED_COST : 0);
  return {
    plan: indexJoin({ ...plan, keys, conditions }, scan, rows),
    cost: repeats * rowsOf(plan.left) * (PROBE_COST + (stopsAtFirst ? 0 : group * rowCost)),
  };
}

/** The cheapest of a hash join and an index join in each direction. */
function chooseJoin(plan: Join, place: Place): Plan {
  if (plan.lateral || plan.search || plan.type === 'full' || plan.keys.length === 0) return plan;
  const { left, right } = plan;
  const [readLeft, readRight] = [readCost(left), readCost(right)];
  const probes = rowsOf(left) * place.runs;
  const matches = plan.left === SINGLE_ROW ? 0 : rowsOf(plan) * place.runs * CANDIDATE_COST;
  const options = [
    { plan: plan as Plan, cost: readLeft + readRight + rowsOf(right) * BUILD_COST + probes * PROBE_COST + matches },
  ];
  const forwards = probingRight(plan, place);
  if (forwards) options.push({ ...forwards, cost: forwards.cost + readLeft });
  const keys = plan.keys.map((key) => ({ left: key.right, right: key.left }));
  const mayTurn = plan.type === 'inner' && isInvariant(plan);
  const backwards = mayTurn && probingRight({ ...plan, left: right, right: left, keys }, place);
  if (backwards) options.push({ ...backwards, cost: backwards.cost + readRight });
  return options.reduce((best, option) => (option.cost < best.cost ? option : best)).plan;
}

/** The first rows come from the index on the first key, unless so few pass the filter that it would be read far. */
function inIndexOrder(plan: PlanOf<'top'>): Plan | undefined {
  const source = asSource(plan.input);
  const [{ expression, descending, nullsFirst, collation }] = plan.orderBy;
  const name = source && indexedName(expression, source.scan);
  if (!source || !name || plan.partitionBy.length > 0 || collation !== undefined) return undefined;
  // An index has its NULLs first.
  if (nullsFirst === descending && storageOf(expression)?.hasNulls) return undefined;
  const { scan, conditions } = source;
  const wanted = plan.counts.reduce(
    (sum, count) => sum + (count.kind === 'literal' ? Number(count.value) : USUAL_LIMIT),
    0,
  );
  const ties = scan.table.rowCount / (distinctValues(expression) ?? 1);
  const { others, ...bounds } = boundsOn(name, source);
  const cost = (wanted / shareOf(others) + ties) * CANDIDATE_COST * 4;
  if (!conditions.every(isRepeatable) || !isInvariant(plan) || cost >= accessPath(source, true).cost) return undefined;
  const seek: OrderSeek = { kind: 'order', columns: [name], descending, ...bounds };
  return { ...plan, input: filter({ ...scan, seek }, conditions) };
}

/** A sum of fractions would round otherwise in another order. */
function ignoresOrder({ keys, calls }: Aggregate): boolean {
  return (
    keys.length === 0 &&
    calls.every(({ callee, operands, reading }) => {
      // Values with one key may be spelt otherwise, and the first wins.
      if (reading) return false;
      const kind = operands.length === 1 && storageOf(operands[0])?.kind;
      const isSum = callee.inline === 'sum' || callee.inline === 'average';
      return callee.inline === 'count' || (isSum ? kind === 'int' : callee.inline && kind && kind !== 'any');
    })
  );
}

function visit(original: Plan, outer: Place, keepsOrder: boolean = true): Plan {
  // An invariant plan runs once, however often its reader does.
  const place = outer.runs > 1 && original !== SINGLE_ROW && isInvariant(original) ? { runs: 1 } : outer;
  const inSubqueries = (expression: Expression): Expression => {
    const mapped = mapOperands(expression, inSubqueries);
    if (mapped.kind !== 'subquery') return mapped;
    const rows = Math.max(rowsOf(original), ...inputsOf(original).map(rowsOf));
    const runs = outerColumns(mapped.plan).size > 0 ? place.runs * rows : 1;
    return { ...mapped, plan: visit(mapped.plan, { runs, isRemembered: decidingKeys(mapped) !== undefined }) };
  };
  const source = asSource(original);
  if (source) return mapExpressions(accessPath(source, keepsOrder).plan, inSubqueries);
  const ordered = original.kind === 'top' ? inIndexOrder(original) : undefined;
  const plan = ordered ?? (original.kind === 'join' ? chooseJoin(original, place) : original);
  const placeOf = (input: Plan): Place => {
    const isLateral = plan.kind === 'join' && plan.lateral && input === plan.right;
    const repeats = isLateral ? rowsOf(plan.left) : plan.kind === 'recursion' ? USUAL_LIMIT : 1;
    return repeats === 1 ? place : { runs: place.runs * repeats };
  };
  const needsOrder = !(plan.kind === 'aggregate' && ignoresOrder(plan));
  return mapExpressions(
    mapInputs(plan, (input) => visit(input, placeOf(input), needsOrder)),
    inSubqueries,
  );
}

/** The rows of an IN's subquery go to both the index and the filter, so they are held. */
function shareListed(plan: Plan, share: Share): Plan {
  if (plan.kind !== 'filter' || plan.input.kind !== 'scan' || plan.input.seek?.kind !== 'range') return plan;
  const { seek } = plan.input;
  const listed = seek.among?.[0];
  if (listed?.kind !== 'subquery') return plan;
  const isListed = (condition: Expression): condition is ExpressionOf<'subquery'> =>
    condition.kind === 'subquery' && condition.columns === listed.columns;
  const condition = plan.conditions.find(isListed) as ExpressionOf<'subquery'>;
  const isHeld = condition.plan.kind === 'sharedScan';
  const rows = isHeld ? (condition.plan as PlanOf<'sharedScan'>) : share(condition.plan, 'listed rows');
  const among: Expression[] = [{ ...condition, ...readAgain(rows, listed.columns[0]), operands: [] }];
  const conditions = plan.conditions.map((other) => (other === condition ? { ...condition, plan: rows } : other));
  return filter({ ...plan.input, seek: { ...seek, among } }, conditions);
}

export function useIndexes(query: Query): Query {
  const hasSnapshot = [...query.tables.keys()].some((table) => table.storage);
  if (!hasSnapshot) return query;
  return mapPlansSharing(query, (root, share) =>
    transform(visit(root, { runs: 1 }), (plan) => shareListed(plan, share)),
  );
}
