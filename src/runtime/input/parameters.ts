import { describe, fail } from '../query-error.js';
import { isSet } from '../realms.js';
import { isNull, parseNumber } from '../values.js';
import { hasColumn, type Row } from './columns.js';

/** The values of `?`. Too many is as likely a mistake as too few: `IN (?)` with the list not wrapped. */
export function positionalParameters(parameters: unknown, count: number): readonly unknown[] {
  if (Array.isArray(parameters) && parameters.length === count) return parameters;
  const given = Array.isArray(parameters) ? `an array of ${parameters.length}` : describe(parameters);
  return fail(
    'PARAMETER',
    `The query has ${count} ? and takes an array of ${count}, but was given ${given}`,
    'pass one value for each ?, as in [18]; a list for IN (?) is one value, as in [[1, 2]]',
  );
}

export function namedParameter(parameters: unknown, name: string): unknown {
  if (!Array.isArray(parameters) && hasColumn(parameters, name)) return (parameters as Row)[name];
  return fail(
    'PARAMETER',
    `The parameter :${name} is missing`,
    `pass an object after the tables, as in { ${name}: … }`,
  );
}

/** A parameter in an IN list stands for all its items. */
export function listOf(parameter: unknown): Iterable<unknown> {
  return Array.isArray(parameter) || isSet(parameter) ? parameter : [parameter];
}

/** The value of LIMIT or OFFSET. NULL is as if the clause were left out. */
export function rowCount(value: unknown, ifNull: number): number {
  if (isNull(value)) return ifNull;
  const numeric = typeof value === 'string' ? parseNumber(value) : value;
  const count = typeof numeric === 'number' || typeof numeric === 'bigint' ? Number(numeric) : -1;
  if (count >= 0 && Math.floor(count) === count) return count;
  return fail('PARAMETER', `LIMIT and OFFSET take a whole number from 0, not ${describe(value)}`);
}
