import { describe, fail } from '../query-error.js';
import { toNumber } from '../values.js';

/** An argument that counts rows or buckets, or NULL. */
export function wholeArgument(value: unknown, name: string, mustBePositive: boolean): number | null {
  const number = toNumber(value);
  if (number === null || (Number.isInteger(number) && (number > 0 || !mustBePositive))) return number;
  return fail(
    'INVALID_QUERY',
    `${name} needs a whole number${mustBePositive ? ' from 1' : ''}, not ${describe(value)}`,
  );
}
