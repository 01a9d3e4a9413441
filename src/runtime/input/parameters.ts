import { describe, fail } from '../query-error.js';
import { isDate, isSet } from '../realms.js';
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

/** Values with no `?` to take them are a mistake, as in `LIKE '%?%'`. */
export function noParameters(parameters: unknown): void {
  if (Array.isArray(parameters) && parameters.length) fail('PARAMETER', 'There is no ? for the parameters');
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
  const hint = count > 0 ? 'DIV divides without a fraction' : undefined;
  return fail('PARAMETER', `LIMIT and OFFSET take a whole number from 0, not ${describe(value)}`, hint);
}

/** The table of `FROM ?` or `FROM :name`, under the given name as if it were among the `tables`. */
export function tableParameter(parameters: unknown, key: string | number, name: string): object {
  if (typeof key === 'string') return { [name]: namedParameter(parameters, key) };
  if (Array.isArray(parameters) && key < parameters.length) return { [name]: parameters[key] };
  return fail(
    'PARAMETER',
    `The table for ${name} is missing`,
    'parameters follow the tables, as in query(sql, {}, [rows])',
  );
}

function isSameValue(one: unknown, other: unknown): boolean {
  if (one === other || (isNull(one) && isNull(other))) return true;
  if (isDate(one) && isDate(other)) return one.getTime() === other.getTime();
  if (!(Array.isArray(one) || isSet(one)) || !(Array.isArray(other) || isSet(other))) return false;
  const [items, others] = [[...one], [...other]];
  return (
    items.length === others.length &&
    items.every((item, at) => item === others[at] || (!Array.isArray(item) && isSameValue(item, others[at])))
  );
}

/** For an expression that repeats a key of GROUP BY or DISTINCT, with another `?` in it. */
export function isSameParameter(one: unknown, other: unknown, isRequired: unknown): boolean {
  if (isSameValue(one, other)) return true;
  const cause = `An expression repeats a key, but their ? have the different values ${describe(one)} and ${describe(other)}`;
  return isRequired ? fail('PARAMETER', cause, "pass the same value, or write the item's alias as the key") : false;
}
