/** Faults that generated code finds by itself. */
import { describe, fail } from './query-error.js';

export function failCardinality(): never {
  return fail(
    'CARDINALITY',
    'A subquery used as a value gave more than one row',
    'use IN or EXISTS, an aggregate such as MAX, or LIMIT 1',
  );
}

export function failMaxRows(limit: number): never {
  return fail('LIMIT_EXCEEDED', `The query holds more than ${limit} rows`, 'narrow it, or raise the maxRows option');
}

export function failRecursion(name: string, limit: number, unit: 'rounds' | 'rows'): never {
  return fail(
    'LIMIT_EXCEEDED',
    `The recursion of ${describe(name)} went past ${limit} ${unit}`,
    `add a condition that ends it, use UNION if the data has cycles, or set the ${unit === 'rows' ? 'maxRows' : 'maxRecursion'} option`,
  );
}

export function failOwnAggregate(name: string): never {
  const message = `${describe(name)} was built as an aggregate, but the functions module exports that name`;
  return fail('INVALID_QUERY', message, 'give `functions` as a relative path, so that its exports can be read');
}

const callersErrors = /* @__PURE__ */ new WeakSet<object>();

/** Notes that one of the caller's functions threw the error, so that it reaches the caller unchanged. */
export function fromCaller(error: unknown): unknown {
  if (Object(error) === error) callersErrors.add(error as object);
  return error;
}

export function isFromCaller(error: object): boolean {
  return callersErrors.has(error);
}
