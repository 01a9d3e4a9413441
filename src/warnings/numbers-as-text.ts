/** Database drivers and CSV parsers hand over numbers as text, which `+` joins and `<` orders by character. */
import { columnsIn } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import { describe } from '../runtime/query-error.js';
import { isBlank, parseNumber } from '../runtime/values.js';
import { type Inspection, isText } from './check.js';
import { type Comparing, disagreement } from './comparing.js';

/**
 * The different texts, if all of them spell numbers. Blank text is NULL to arithmetic. Numbers may be among the values, as in
 * `COALESCE(price, 0)`.
 */
function numerals(values: readonly unknown[]): string[] {
  const isNumeral = (value: unknown): value is string =>
    isText(value) && (parseNumber(value) !== undefined || isBlank(value));
  const texts = values.filter((value) => typeof value !== 'number');
  return texts.every(isNumeral) ? [...new Set(texts)].filter((text) => !isBlank(text)) : [];
}

function castHint(expression: Expression, { textOf }: Inspection): string {
  return `write CAST(${textOf(expression)} AS DOUBLE)`;
}

export function checkSum(sum: Expression, inspection: Inspection): void {
  const [left, right] = sum.operands;
  const [first] = numerals(inspection.valuesOf(left));
  const [second] = first === undefined ? [] : numerals(inspection.valuesOf(right));
  if (second === undefined || columnsIn([sum]).size === 0) return;
  inspection.warn(
    'NUMBERS_AS_TEXT',
    sum,
    `Both sides of + are text, so it joins them: ${describe(first)} + ${describe(second)} is ${describe(first + second)}`,
    `${castHint(left, inspection)} to add them, or || to join them`,
  );
}

function warnOfOrder(place: Expression, subject: Expression, pair: readonly string[], inspection: Inspection): void {
  const [first, second] = [...pair].sort();
  const cause = `These numbers are text, so ${describe(first)} comes before ${describe(second)}`;
  inspection.warn('NUMBERS_AS_TEXT', place, cause, castHint(subject, inspection));
}

export function checkNumberOrder(key: Expression, inspection: Inspection): void {
  const sorted = numerals(inspection.valuesOf(key)).sort();
  const at = sorted.findIndex((text, next) => next > 0 && Number(sorted[next - 1]) > Number(text));
  if (at > 0) warnOfOrder(key, key, sorted.slice(at - 1, at + 1), inspection);
}

export function checkNumberComparison(
  { place, operator, left, right, subject }: Comparing,
  inspection: Inspection,
): void {
  if (operator === '=' || operator === '<>') return;
  const firsts = numerals(left);
  const pair = disagreement(operator, firsts, firsts.length ? numerals(right) : [], Number);
  if (pair) warnOfOrder(place, subject, pair, inspection);
}
