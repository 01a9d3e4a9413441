import { printable } from '../errors/printable.js';
import { describe, fail } from '../runtime/query-error.js';

// `then` is no keyword, but `await import()` would call an export of that name.
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null package private protected public return static
  super switch then this throw true try typeof var void while with yield`.split(/\s+/),
);

/** A query's name becomes an export, so it must be one that `import { name }` can take. */
export function checkQueryName(name: string): void {
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) {
    const hint = 'use a JavaScript identifier, such as `topCustomers`';
    fail('INVALID_INPUT', `${printable(describe(name))} cannot be the name of a query`, hint);
  }
  if (RESERVED.has(name)) {
    fail('INVALID_INPUT', `\`${name}\` cannot be the name of a query: JavaScript reserves it`, `try \`${name}Query\``);
  }
}
