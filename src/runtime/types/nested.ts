/** Nested properties and the elements of arrays are columns too. */
import { columnNames, hasColumn, matchIgnoringCase, readProperty } from '../input/columns.js';
import { nearestName } from '../nearest-name.js';
import { reportWork } from '../progress.js';
import { describe, QueryError } from '../query-error.js';
import { isCollection, isDate, isObject } from '../realms.js';
import { isNull } from '../values.js';
import type { CellReader } from './shown-type.js';

/** A property's name, or `null` for each element. */
export type Step = string | null;

/** Hands over each value that the steps lead to. A value that is no list stands for its own elements. */
export function eachAt(value: unknown, steps: readonly Step[], take: (value: unknown) => void, at: number = 0): void {
  const step = steps[at];
  if (step === undefined) take(value);
  else if (step !== null) eachAt(readProperty(value, step), steps, take, at + 1);
  else if (!Array.isArray(value) && !isCollection(value)) eachAt(value, steps, take, at + 1);
  else {
    for (const element of value as Iterable<unknown>) {
      reportWork();
      eachAt(element, steps, take, at + 1);
    }
  }
}

/** `emailVerified` is another property than `email`, and `line2` another than `line1`. */
function couldBeMeant(name: string, candidate: string): boolean {
  const letters = (text: string): string => text.replace(/[\d\s_]/g, '');
  return (
    name.replace(/\D/g, '') === candidate.replace(/\D/g, '') && letters(candidate).length <= letters(name).length + 2
  );
}

/** How to read what the name plainly asks of a value that has no properties. */
function cureFor(owner: unknown, name: string): string | undefined {
  if (Array.isArray(owner))
    return hasColumn(owner[0], name) ? 'read its elements with UNNEST, or one of them as in list[1]' : undefined;
  if (isDate(owner) && /^(year|month|day|hour|minute|second)/i.test(name))
    return 'read the parts of a date with functions, such as YEAR(…)';
  if (typeof owner !== 'string') return undefined;
  if (/^length$/i.test(name)) return 'write LENGTH(…)';
  return /^\s*\{/.test(owner) ? `read JSON text with ->, as in data->>'${name}'` : undefined;
}

/** Refuses a nested name that no row has, where the rows show what was meant. It stops at the first row that has it. */
export function checkProperty(length: number, read: CellReader, name: string, line: number, column: number): void {
  const names = new Set<string>();
  let cure: string | undefined;
  let isFound = false;
  const take = (owner: unknown): void => {
    isFound ||= hasColumn(owner, name) || (Array.isArray(owner) && /^length$/i.test(name));
    if (isFound || isNull(owner)) return;
    const isRecord = isObject(owner) && !Array.isArray(owner) && !ArrayBuffer.isView(owner) && !isDate(owner);
    if (!isRecord) cure ??= cureFor(owner, name);
    for (const other of isRecord ? columnNames([owner]) : []) {
      isFound ||= !names.has(other) && matchIgnoringCase([other], name).length > 0;
      names.add(other);
    }
  };
  for (let at = 0; at < length && !isFound; at++) {
    reportWork();
    read(at, take);
  }
  if (isFound) return;
  const near = nearestName(
    name,
    [...names].filter((other) => couldBeMeant(name, other)),
  );
  const hint = names.size ? near && `did you mean ${describe(near)}? If not, declare it in the schema` : cure;
  if (!hint) return;
  const message = `No row has the property ${describe(name)} (line ${line}, column ${column})`;
  throw new QueryError('UNKNOWN_COLUMN', message, { line, column, hint });
}
