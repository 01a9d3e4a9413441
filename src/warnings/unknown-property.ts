/** A step into nested data gives NULL for any name, so a misspelt one is no error. */
import { asIdentifier, didYouMean } from '../errors/suggest.js';
import type { ExpressionOf } from '../plan/expression.js';
import { typeOfValue } from '../plan/type-of.js';
import { columnNames, hasColumn, isObject, matchIgnoringCase } from '../runtime/input/columns.js';
import { describe } from '../runtime/query-error.js';
import { type Inspection, isText } from './check.js';

/** `emailVerified` is another property than `email`, not a spelling of it. */
const MOST_EXTRA_LETTERS = 2;

function isRecord(value: unknown): boolean {
  return isObject(value) && !Array.isArray(value) && !ArrayBuffer.isView(value) && typeOfValue(value) !== 'date';
}

function hintFor(value: unknown, name: string): string {
  if (Array.isArray(value)) return 'read its elements with UNNEST, or one of them as in list[1]';
  if (typeOfValue(value) === 'date') return 'read the parts of a date with functions, such as YEAR(…)';
  if (isText(value) && name.toLowerCase() === 'length') return 'write LENGTH(…)';
  if (isText(value) && /^\s*\{/.test(value)) return `read JSON text with ->, as in data->>'${name}'`;
  return `leave out .${name}`;
}

/** `line2` beside `line1` is an optional property, not a slip. */
function couldBeMeant(name: string, candidate: string): boolean {
  const letters = (text: string): string => text.replace(/[\d\s_]/g, '').toLowerCase();
  const digits = (text: string): string => text.replace(/\D/g, '');
  return digits(name) === digits(candidate) && letters(candidate).length <= letters(name).length + MOST_EXTRA_LETTERS;
}

export function checkProperty(step: ExpressionOf<'property'>, { valuesOf, warn }: Inspection): void {
  const { name } = step;
  const owners = valuesOf(step.operands[0]);
  const hasName = (owner: unknown): boolean =>
    hasColumn(owner, name) || (/^length$/i.test(name) && Array.isArray(owner));
  if (owners.length === 0 || owners.some(hasName)) return;
  const records = owners.filter(isRecord);
  if (records.length === 0) {
    const cause = `\`${name}\` is always NULL: it is read from values such as ${describe(owners[0])}, which have no properties`;
    return warn('UNKNOWN_PROPERTY', step, cause, hintFor(owners[0], name));
  }
  const names = columnNames(records);
  if (matchIgnoringCase(names, name).length > 0) return;
  const hint = didYouMean(
    name,
    names.filter((candidate) => couldBeMeant(name, candidate)),
    asIdentifier,
  );
  if (hint) warn('UNKNOWN_PROPERTY', step, `No sampled object has the property \`${name}\``, hint);
}
