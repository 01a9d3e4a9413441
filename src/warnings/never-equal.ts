/** `=` between a number and a date is false, not an error, so such a filter silently finds nothing. */
import { typeOfValue } from '../plan/type-of.js';
import { parseDate } from '../runtime/values.js';
import { type Inspection, isText } from './check.js';
import type { Comparing } from './comparing.js';

/** As seconds this is the year 5138, and as milliseconds 1973. */
const LEAST_MILLISECONDS = 1e11;

function isNumber(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint';
}

function isDate(value: unknown): boolean {
  return typeOfValue(value) === 'date' || (isText(value) && parseDate(value) !== undefined);
}

export function checkNeverEqual({ place, operator, left, right, subject }: Comparing, inspection: Inspection): void {
  if (operator !== '=' && operator !== '<>') return;
  const warn = (hint: string): void => inspection.warn('NEVER_EQUAL', place, 'A number is never equal to a date', hint);
  const conversion = (numbers: readonly unknown[]): string =>
    numbers.some((number) => Number(number) >= LEAST_MILLISECONDS) ? 'EPOCH_MS' : 'TO_TIMESTAMP';
  if (left.every(isNumber) && right.every(isDate)) {
    warn(`if the numbers count from 1970, write ${conversion(left)}(${inspection.textOf(subject)})`);
  } else if (right.every(isNumber) && left.every(isDate)) {
    warn(`if the number counts from 1970, put it in ${conversion(right)}(…)`);
  }
}
