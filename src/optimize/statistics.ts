/** Column statistics, from a table's sample or a snapshot. They affect the plan, and never a result. */

import { columnsIn, hasSubquery, remembered } from '../plan/dependencies.js';
import { type Column, type Expression, literal, originOf, uncoerced } from '../plan/expression.js';
import { isPredicate } from '../plan/operations.js';
import { MANY_ROWS, type Storage, type Table } from '../plan/table.js';
import { contains, mapOperands } from '../plan/traverse.js';
import { spelledBy } from '../runtime/comparison.js';
import { isDate } from '../runtime/realms.js';
import { isStatic } from '../types/reading.js';
import { asLiteral, fold, truthOf } from './fold.js';

const ROWS_TESTED = 64;
/** Testing a long condition on the sample would cost more than it saves. */
const MOST_OPERANDS_TESTED = 100;

function valueIn(column: Column, row: number): unknown {
  const source = originOf(column)?.source;
  return source?.column ? source.table.sample.values(source.column.name)[row] : null;
}

export function tableOf(column: Column): Table | undefined {
  return originOf(column)?.source?.table;
}

/** How many different values a scanned column has, judged by how often its sample repeats one. */
const distinctInTable: (column: Column) => number = remembered((column: Column): number => {
  const { sample, rowCount } = tableOf(column) as Table;
  const seen = new Map<unknown, number>();
  let repeats = 0;
  let [least, greatest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let row = 0; row < sample.length; row++) {
    const raw = valueIn(column, row);
    const value = isDate(raw) ? raw.getTime() : raw;
    const count = seen.get(value) ?? 0;
    seen.set(value, count + 1);
    repeats += count;
    least = Number.isInteger(value) ? Math.min(least, value as number) : Number.NEGATIVE_INFINITY;
    greatest = Number.isInteger(value) ? Math.max(greatest, value as number) : Number.POSITIVE_INFINITY;
  }
  if (sample.length === 0 || sample.length === rowCount) return Math.max(seen.size || rowCount, 1);
  const pairs = (sample.length * (sample.length - 1)) / 2;
  return Math.max(Math.min(rowCount, greatest - least + 1, repeats > 3 ? pairs / repeats : rowCount), seen.size);
});

/** How a snapshot stores the values that a column carries. */
export function storageOf(given: Expression): Storage | undefined {
  const expression = uncoerced(given);
  const source = expression.kind === 'column' ? originOf(expression.column)?.source : undefined;
  return source?.column && source.table.storage?.(source.column.name);
}

export function distinctValues(given: Expression): number | undefined {
  const expression = uncoerced(given);
  const exact = storageOf(expression)?.distinctCount?.();
  if (exact !== undefined) return Math.max(exact, 1);
  const origin = expression.kind === 'column' ? originOf(expression.column) : undefined;
  return origin && distinctInTable(origin);
}

function needsCall({ reading }: Expression): boolean {
  return reading !== undefined && !isStatic(reading);
}

/** For some rows of the sample, whether the condition holds; `undefined` for a row on which it fails. */
export const outcomesOf: (condition: Expression) => (boolean | undefined)[] = remembered(
  (condition: Expression): (boolean | undefined)[] => {
    const [first, ...others] = columnsIn([condition]);
    const table = first && tableOf(first);
    const isOpaque = (part: Expression): boolean =>
      part.kind === 'parameter' ||
      part.kind === 'userCall' ||
      part.kind === 'property' ||
      part.operands.length > MOST_OPERANDS_TESTED ||
      (part.kind === 'call' && (part.callee.changes !== undefined || (needsCall(part) && !part.callee.coerces)));
    const isLocal = others.every((column) => tableOf(column) === table && column.qualifier === first.qualifier);
    if (!table || table.rowCount <= ROWS_TESTED || !isLocal || hasSubquery(condition) || contains(condition, isOpaque))
      return [];
    const step = Math.ceil(table.sample.length / ROWS_TESTED);
    const rows = Array.from({ length: Math.ceil(table.sample.length / step) }, (_, at) => at * step);
    return rows.map((row) => {
      // An estimate does without the types that only a call can show.
      const fill = (part: Expression): Expression => {
        if (part.kind === 'column' && tableOf(part.column))
          return asLiteral(valueIn(part.column, row)) ?? literal(true);
        if (!needsCall(part)) return mapOperands(part, fill);
        return part.kind === 'call' ? fill(part.operands[0]) : mapOperands({ ...part, reading: undefined }, fill);
      };
      const truth = truthOf(fold(fill(condition)));
      return truth === undefined ? undefined : truth === true;
    });
  },
);

function hasWordsAmongOthers(column: Column): boolean {
  const source = originOf(column)?.source;
  if (source?.column?.type !== 'any' || source.table.rowCount <= MANY_ROWS) return false;
  const isWord = (value: unknown): boolean => typeof value === 'string' && spelledBy(value) === undefined;
  return source.table.sample.values(source.column.name).some(isWord);
}

/**
 * Whether an expression on one large table would fail on many rows if it ran ahead of its guards. That is no error, but
 * each failure costs an exception.
 */
export function isLikelyToFail(expression: Expression): boolean {
  const converts = (part: Expression): boolean =>
    part.kind === 'compare'
      ? part.operator !== '=' && part.operator !== '<>'
      : part.kind === 'arithmetic' || (part.kind === 'call' && !part.callee.cannotFail && !part.callee.coerces);
  if (!contains(expression, converts)) return false;
  const [first, ...others] = columnsIn([expression]);
  if (!first || (tableOf(first)?.rowCount ?? 0) <= MANY_ROWS) return false;
  if (others.some((column) => column.qualifier !== first.qualifier)) return false;
  const outcomes = isPredicate(expression) ? outcomesOf(expression) : [];
  if (outcomes.length > 0) return outcomes.includes(undefined);
  return contains(
    expression,
    (part) =>
      converts(part) &&
      part.operands.map(uncoerced).some((item) => item.kind === 'column' && hasWordsAmongOthers(item.column)),
  );
}
