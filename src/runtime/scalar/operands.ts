/**
 * Reading the arguments of scalar functions. Two rules hold throughout this folder:
 * - NULL arguments are tested before any conversion can fail, so a call with a NULL constant may be folded to NULL.
 * - Optional arguments are rest parameters, because a default would take a missing property for a missing argument.
 */
import { describe, fail } from '../query-error.js';
import { failConversion, isBlank, isNull, type Numeric, orNull, toNumber, toNumeric, toText } from '../values.js';

/** In UTF-16 code units. Far below the engines' own ceilings, so that one value cannot exhaust the heap. */
export const MAX_TEXT_LENGTH = 20_000_000;

export const MAX_PATTERN_LENGTH = 100_000;

export function checkLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) fail('LIMIT_EXCEEDED', `Cannot build text of more than ${MAX_TEXT_LENGTH} characters`);
}

export function checkPattern(pattern: string): void {
  if (pattern.length > MAX_PATTERN_LENGTH)
    fail('LIMIT_EXCEEDED', `A pattern may have at most ${MAX_PATTERN_LENGTH} characters`);
}

/** Converts to text. The caller has already checked that the value is not NULL. */
export function readText(value: unknown): string {
  return typeof value === 'string' ? value : (toText(value) as string);
}

export function readNumeric(value: unknown): Numeric | null {
  return typeof value === 'number' && value === value ? value : toNumeric(value);
}

export function readNumber(value: unknown): number | null {
  return typeof value === 'number' && value === value ? value : toNumber(value);
}

/** A position or a count: any fraction is dropped. */
export function readInteger(value: unknown): number | null {
  const number = readNumber(value);
  return number === null ? null : Math.trunc(number);
}

/** Handles a value that did not convert: NULL and blank text give NULL, and anything else is a TYPE error. */
export function unconverted(value: unknown, target: string): null {
  if (isNull(value) || isBlank(value)) return null;
  const mayBeEpoch =
    /date|time/.test(target) && /^-?\d+(\.\d+)?$/.test(typeof value === 'string' ? value : describe(value));
  if (mayBeEpoch) failConversion(value, target, 'use TO_TIMESTAMP(seconds) or EPOCH_MS(milliseconds)');
  // MySQL and SQLite cast the number that a text starts with.
  const hasNumber = /integer|number/.test(target) && typeof value === 'string' && /^\s*-?\d/.test(value);
  const hint = "REGEXP_SUBSTR(x, '-?[0-9.]+') takes the number from such text, and TRY_CAST gives NULL";
  return failConversion(value, target, hasNumber ? hint : undefined);
}

export function failChoice(kind: string, given: string, choices: readonly string[]): never {
  return fail('INVALID_QUERY', `Unknown ${kind} ${describe(given)}`, `use one of ${choices.join(', ')}`);
}

/** An argument, or a part of one, as a function's result: `null` for every NULL, and 0 for -0. */
export function asResult(value: unknown): unknown {
  return value === 0 ? 0 : orNull(value);
}

/** More than there are time zones, as each row may name its own. */
const MOST_REMEMBERED = 1000;

/** Remembers what was made from recent texts. A query has few formats, paths or intervals, and meets them on every row. */
export function memoized<Made>(make: (text: string) => Made): (text: string) => Made {
  const known = new Map<string, Made>();
  let lastText: string | undefined;
  let last: Made;
  const lookUp = (text: string): Made => {
    let made = known.get(text);
    if (made === undefined) {
      made = make(text);
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(text, made);
    }
    lastText = text;
    last = made;
    return made;
  };
  return (text: string): Made => (text === lastText ? last : lookUp(text));
}
