/** The cheapest way to read the rows of a snapshot that pass some conditions. Costs are roughly nanoseconds. */

import { columnsIn, hasSubquery, isInvariant, isRepeatable } from '../plan/dependencies.js';
import { type Comparison, type Expression, reference, split } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { filter, type JoinKey, join, type Plan, type PlanOf, SINGLE_ROW } from '../plan/plan.js';
import type { Bound, Bounds, RangeSeek } from '../plan/seek.js';
import { EQUALITY } from '../runtime/types/uses.js';
import { unkeyed } from '../types/reading.js';
import { rowsOf, shareOf } from './estimates.js';
import { storageOf } from './statistics.js';

const SCAN_COST = 2;
/** A row that an index finds is likely to miss the processor's cache. */
export const CANDIDATE_COST = 4;
/** A condition on text without codes, or on objects, follows a pointer. Out of table order that misses the cache too. */
const POINTER_COST = { inOrder: 20, scattered: 100 };

/** Another column in the index is not worth its memory once so few rows are left. */
const FEW_ROWS = 16;
const MOST_KEY_COLUMNS = 3;
const LARGEST_USEFUL_SHARE = 0.6;
/** The same for a subquery's values and for a hash table, where each key costs more. */
const LARGEST_LISTED_SHARE = 0.1;

/** A snapshot's scan, and the conditions of the filter above it. */
export interface Source {
  readonly scan: PlanOf<'scan'>;
  readonly conditions: readonly Expression[];
}

export interface AccessPath {
  readonly plan: Plan;
  readonly cost: number;
}

function followsPointers(conditions: readonly Expression[]): boolean {
  return [...columnsIn(conditions)].some((column) =>
    ['strings', 'any'].includes(storageOf(reference(column))?.kind ?? ''),
  );
}

export function candidateCost({ conditions }: Source): number {
  return CANDIDATE_COST + (followsPointers(conditions) ? POINTER_COST.scattered : 0);
}

export function asSource(plan: Plan): Source | undefined {
  if (plan.kind === 'scan') return plan.table.storage && !plan.seek ? { scan: plan, conditions: [] } : undefined;
  const source = plan.kind === 'filter' ? asSource(plan.input) : undefined;
  const conditions = plan.kind === 'filter' ? plan.conditions : [];
  return source && { ...source, conditions: [...source.conditions, ...conditions] };
}

/** The index on numerals is in the order of their numbers, which are their keys for order. */
function indexed(expression: Expression): Expression {
  const isByValue =
    expression.reading && !(expression.reading.use & EQUALITY) && storageOf(expression)?.kind === 'numerals';
  return isByValue ? unkeyed(expression) : expression;
}

function indexableName(given: Expression, { columns, table }: PlanOf<'scan'>): string | undefined {
  const expression = indexed(given);
  if (expression.kind !== 'column' || !columns.includes(expression.column)) return undefined;
  const name = expression.column.source?.column?.name;
  return name !== undefined && table.storage?.(name)?.mayIndex ? name : undefined;
}

/** Bigints and mixed kinds get a hash table in place of an index. It finds the items of a list, and no more. */
export function isHashed(column: Expression): boolean {
  return storageOf(column)?.kind === 'any';
}

/** The name of the scan's column that the expression is, if an index can be built on it. */
export function indexedName(expression: Expression, scan: PlanOf<'scan'>): string | undefined {
  return isHashed(expression) ? undefined : indexableName(expression, scan);
}

function isFixed(value: Expression): boolean {
  return columnsIn([value]).size === 0 && !hasSubquery(value) && isRepeatable(value);
}

/** A condition as `column <operator> values`. */
interface Term {
  readonly condition: Expression;
  readonly name: string;
  readonly column: Expression;
  readonly operator: Comparison | 'in';
  readonly values: readonly Expression[];
}

const MIRRORED: Record<Comparison, Comparison> = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** `a > x OR (a = x AND …)`, which is how a page is found by its last row, means `a >= x`. */
function boundOfOr(condition: Expression, scan: PlanOf<'scan'>): Term[] {
  const [first, ...others] = split('or', condition).map((branch) =>
    split('and', branch).flatMap((part) => (part.kind === 'compare' ? termOf(part, scan) : [])),
  );
  return first.flatMap((term): Term[] => {
    const [side] = term.operator;
    const agrees = ({ name, operator, values }: Term): boolean =>
      name === term.name &&
      [side, '='].includes(operator[0]) &&
      fingerprint(unkeyed(values[0])) === fingerprint(unkeyed(term.values[0]));
    const isBound = (side === '<' || side === '>') && others.every((terms) => terms.some(agrees));
    return isBound ? [{ ...term, condition, operator: `${side}=` }] : [];
  });
}

function termOf(condition: Expression, scan: PlanOf<'scan'>): Term[] {
  if (condition.kind === 'or') return boundOfOr(condition, scan);
  const isListed = condition.kind === 'subquery' && condition.test === '=' && condition.operands.length === 1;
  if (condition.kind !== 'compare' && condition.kind !== 'in' && !isListed) return [];
  const isMirrored = condition.kind === 'compare' && isFixed(condition.operands[0]);
  const [first, ...values] = isMirrored ? condition.operands.toReversed() : condition.operands;
  const column = indexed(first);
  const name = indexableName(column, scan);
  const operator = condition.kind !== 'compare' ? 'in' : isMirrored ? MIRRORED[condition.operator] : condition.operator;
  if (name === undefined || column.kind !== 'column' || operator === '<>' || !values.every(isFixed)) return [];
  const term: Term = { condition, name, column: reference(column.column), operator, values };
  if (!isListed && !isHashed(column)) return [term];
  const isList = isListed ? isInvariant(condition.plan) && isRepeatable(condition) : ['=', 'in'].includes(operator);
  if (!isList || shareOf([condition]) > LARGEST_LISTED_SHARE) return [];
  return [{ ...term, operator: 'in', values: isListed ? [condition] : values }];
}

function shareOfTerms(terms: readonly Term[]): number {
  return shareOf(terms.map(({ condition }) => condition));
}

/** The most selective equalities, until few rows are left. */
function chooseEqualities(terms: readonly Term[], rowCount: number): Term[] {
  const chosen: Term[] = [];
  const equalities = terms.filter(({ operator }) => operator === '=');
  for (const term of equalities.sort((one, other) => shareOfTerms([one]) - shareOfTerms([other]))) {
    const isEnough = chosen.length > 0 && rowCount * shareOfTerms(chosen) <= FEW_ROWS;
    if (isEnough || chosen.length === MOST_KEY_COLUMNS) break;
    if (shareOfTerms([term]) <= LARGEST_USEFUL_SHARE && chosen.every(({ name }) => name !== term.name))
      chosen.push(term);
  }
  return chosen;
}

function rangeOn(name: string, terms: readonly Term[]): Term[] {
  return ['>', '<'].flatMap((side) => terms.find((term) => term.name === name && term.operator[0] === side) ?? []);
}

/** The most selective IN, or bounds on one column. */
function chooseRange(terms: readonly Term[], taken: readonly Term[]): Term[] | undefined {
  const free = terms.filter(({ name, operator }) => operator !== '=' && taken.every((term) => term.name !== name));
  const options = free.map((term) => (term.operator === 'in' ? [term] : rangeOn(term.name, free)));
  const [best] = options.sort((one, other) => shareOfTerms(one) - shareOfTerms(other));
  return best && shareOfTerms(best) <= LARGEST_USEFUL_SHARE ? best : undefined;
}

function boundsOf(range: readonly Term[]): Bounds {
  const bound = (side: string): Bound | undefined => {
    const term = range.find(({ operator }) => operator[0] === side);
    return term && { value: term.values[0], isOpen: term.operator === side };
  };
  return { lower: bound('>'), upper: bound('<') };
}

/** The bounds that the source's conditions put on a column, and the conditions that are none of those. */
export function boundsOn(name: string, { scan, conditions }: Source): Bounds & { others: Expression[] } {
  const terms = conditions.flatMap((condition) => termOf(condition, scan));
  const range = rangeOn(name, terms);
  return { ...boundsOf(range), others: conditions.filter((other) => range.every((term) => term.condition !== other)) };
}

function rangeSeek(equalities: readonly Term[], range: readonly Term[], keepsOrder: boolean): RangeSeek {
  return {
    kind: 'range',
    columns: [...equalities, range[0]].map(({ name }) => name),
    equal: equalities.map(({ values }) => values[0]),
    ...boundsOf(range),
    among: range[0].operator === 'in' ? range[0].values : undefined,
    keepsOrder,
  };
}

/** `left` probes the snapshot's index. The keys' right sides are its columns. */
export function indexJoin(
  base: Pick<PlanOf<'join'>, 'type' | 'left' | 'keys' | 'conditions'>,
  scan: PlanOf<'scan'>,
  rows: number,
): Plan {
  const columns = base.keys.map((key) => indexedName(key.right, scan) as string);
  const right: Plan = { ...scan, seek: { kind: 'keys', columns, rows } };
  return { ...join(base.type, base.left, right, base.conditions), keys: base.keys };
}

export function accessPath({ scan, conditions }: Source, keepsOrder: boolean): AccessPath {
  const { rowCount } = scan.table;
  const plain = filter(scan, conditions);
  const terms = rowCount > FEW_ROWS ? conditions.flatMap((condition) => termOf(condition, scan)) : [];
  const equalities = chooseEqualities(terms, rowCount);
  const found = rowCount * shareOfTerms(equalities);
  const range = found > FEW_ROWS * 4 ? chooseRange(terms, equalities) : undefined;
  // Putting a range's rows back in order costs about as much as testing them.
  if (range && (equalities.length === 0 || shareOfTerms(range) < 0.2)) {
    const seek = rangeSeek(isHashed(range[0].column) ? [] : equalities, range, keepsOrder);
    const plan = filter({ ...scan, seek }, conditions);
    return { plan, cost: found * shareOfTerms(range) * CANDIDATE_COST * 1.5 };
  }
  if (equalities.length === 0)
    return { plan: plain, cost: rowCount * (SCAN_COST + (followsPointers(conditions) ? POINTER_COST.inOrder : 0)) };
  const keys = equalities.map(({ values, column }): JoinKey => ({ left: values[0], right: column }));
  const rest = conditions.filter((condition) => equalities.every((term) => term.condition !== condition));
  const plan = indexJoin({ type: 'inner', left: SINGLE_ROW, keys, conditions: rest }, scan, rowsOf(plain));
  return { plan, cost: found * CANDIDATE_COST };
}
