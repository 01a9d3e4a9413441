/** Guesses at how many rows each part of a plan yields. */
import { SERIES } from '../functions/table.js';
import { MAX_RECURSION_ROWS } from '../limits.js';
import { columnsIn, remembered } from '../plan/dependencies.js';
import { type Expression, reference } from '../plan/expression.js';
import type { Join, JoinKey, Plan, Query } from '../plan/plan.js';
import { isIndexJoin } from '../plan/seek.js';
import { MANY_ROWS, type Table } from '../plan/table.js';
import { inputsOf } from '../plan/traverse.js';
import { distinctValues, outcomesOf, storageOf, tableOf } from './statistics.js';

/** The assumed value of a LIMIT that is a parameter. */
const USUAL_LIMIT = 100;

/** More rows than any table has, even after filters. */
const ENDLESS = 1e15;

export function isLarge(query: Query): boolean {
  return [...query.tables.keys()].some((table) => table.rowCount > MANY_ROWS);
}

function guessShare(condition: Expression): number {
  const [operand] = condition.operands;
  if (condition.kind === 'subquery')
    return condition.keeps ?? (condition.test === '=' ? shareInSubquery(operand, condition.plan) : 0.5);
  if (condition.kind === 'not') return 0.7;
  const isEquality = condition.kind === 'in' || (condition.kind === 'compare' && condition.operator === '=');
  if (!isEquality) return 0.3;
  return Math.min((condition.operands.length - 1) / (distinctValues(operand) ?? 10), 0.9);
}

function shareInSubquery(operand: Expression, plan: Plan): number {
  return Math.min(rowsOf(plan) / (distinctValues(operand) ?? rowsOf(plan) * 2 + 1), 0.9);
}

/** The share of rows that pass all the conditions. Those that the sample can test are tested together. */
export function shareOf(conditions: readonly Expression[]): number {
  const tested = conditions.map(outcomesOf);
  const count = tested.reduce((most, outcomes) => Math.max(most, outcomes.length), 0);
  const sampled = tested.filter((outcomes) => outcomes.length > 0 && outcomes.length === count);
  const guessed = conditions.reduce(
    (share, condition, at) => (sampled.includes(tested[at]) ? share : share * guessShare(condition)),
    1,
  );
  if (count === 0) return guessed;
  const passing = sampled[0].filter((_, row) => sampled.every((outcomes) => outcomes[row] !== false)).length;
  const share = (guessed * Math.max(passing, 0.4)) / count;
  // A snapshot's exact counts tell how far below one sampled row the share is.
  const isExact = passing === 0 && conditions.some(({ operands }) => operands.some(storageOf));
  return isExact
    ? Math.min(
        share,
        conditions.reduce((product, condition) => product * guessShare(condition), 1),
      )
    : share;
}

function tableIn(key: Expression): Table | undefined {
  const [column] = columnsIn([key]);
  return column && tableOf(column);
}

/** The number of distinct key combinations. Between two tables it is capped at the smaller one's row count. */
export function domainOf(keys: readonly JoinKey[], left: Plan, right: Plan): number {
  const pairs: { tables: (Table | undefined)[]; domain: number; most: number }[] = [];
  for (const key of keys) {
    const tables = [tableIn(key.left), tableIn(key.right)];
    const counted = [key.left, key.right].map(
      (side) => (storageOf(side) && tableIn(side)?.sample.length && distinctValues(side)) || 1,
    );
    const most = Math.max(
      Math.min(tables[0]?.rowCount ?? rowsOf(left), tables[1]?.rowCount ?? rowsOf(right)),
      ...counted,
    );
    const domain = Math.max(distinctValues(key.left) ?? most, distinctValues(key.right) ?? most);
    const pair = pairs.find((other) => other.tables[0] === tables[0] && other.tables[1] === tables[1]);
    if (pair) pair.domain *= domain;
    else pairs.push({ tables, domain, most });
  }
  return pairs.reduce((product, { domain, most }) => product * Math.min(domain, most), 1);
}

function joinRows(plan: Join): number {
  if (isIndexJoin(plan)) return plan.right.seek.rows;
  const left = rowsOf(plan.left);
  const matches =
    ((left * rowsOf(plan.right)) / domainOf(plan.keys, plan.left, plan.right)) *
    plan.conditions.reduce((share, condition) => share * guessShare(condition), 1);
  if (plan.type === 'semi' || plan.type === 'anti') return left / 2;
  return plan.type === 'inner' ? matches : Math.max(matches, left, plan.type === 'full' ? rowsOf(plan.right) : 0);
}

function groupsOf(keys: readonly Expression[], input: Plan): number {
  const rows = rowsOf(input);
  // The keys from one table cannot make more groups than that table has rows.
  const byTable = new Map<Table | undefined, number>();
  for (const key of keys) {
    const table = tableIn(key);
    const product = (byTable.get(table) ?? 1) * (distinctValues(key) ?? Math.sqrt(rows));
    byTable.set(table, Math.min(product, table?.rowCount ?? rows));
  }
  const groups = [...byTable.values()].reduce((product, count) => product * count, 1);
  const isSampled = keys.every((key) => tableIn(key)?.sample.length !== 0);
  return Math.max(Math.min(groups, isSampled ? rows : rows / 100), 1);
}

function countOf(count: Expression): number {
  return count.kind === 'literal' && typeof count.value === 'number' ? count.value : USUAL_LIMIT;
}

function lengthOf(list: Expression): number {
  if (list.kind !== 'call' || list.callee !== SERIES) return 4;
  const [, start, stop, step = 1] = list.operands.map((operand) => (operand.kind === 'literal' ? operand.value : null));
  const isCounted = typeof start === 'number' && typeof stop === 'number' && typeof step === 'number';
  return isCounted ? Math.min(Math.max((stop - start) / step + 1, 1), MAX_RECURSION_ROWS) || 1 : USUAL_LIMIT;
}

export const rowsOf: (plan: Plan) => number = remembered((plan: Plan): number => {
  if ('mayBeEndless' in plan) return ENDLESS;
  switch (plan.kind) {
    case 'scan':
      return plan.table.rowCount;
    case 'values':
      return plan.rows.length;
    case 'sharedScan':
      return plan.source.estimate ? rowsOf(plan.source.estimate) : MANY_ROWS;
    case 'unnest':
      return lengthOf(plan.list);
    case 'workingScan':
      return 4;
    case 'filter':
      return rowsOf(plan.input) * shareOf(plan.conditions);
    case 'join':
      return joinRows(plan);
    case 'aggregate':
      return (
        groupsOf(
          plan.keys.map((key) => key.expression),
          plan.input,
        ) * plan.sets.length
      );
    case 'distinct':
      return groupsOf(plan.columns.map(reference), plan.input);
    case 'limit':
      return Math.min(rowsOf(plan.input), plan.count ? countOf(plan.count) : Number.POSITIVE_INFINITY);
    case 'top':
      return Math.min(rowsOf(plan.input), groupsOf(plan.partitionBy, plan.input) * countOf(plan.counts[0]));
    case 'recursion':
      return rowsOf(plan.arms[0].plan) * 100;
    case 'project':
    case 'sort':
    case 'window':
    case 'setOperation':
      return inputsOf(plan).reduce((rows, input) => rows + rowsOf(input), 0);
  }
});
