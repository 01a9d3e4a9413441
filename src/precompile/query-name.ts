import { KEYWORDS } from '../../codegen/keywords.js';
import { printable } from '../errors/printable.js';
import { describe, fail } from '../runtime/query-error.js';

/** A query's name becomes an export, so it must be one that `import { name }` can take. */
export function checkQueryName(name: string): void {
  if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) {
    const hint = 'use a JavaScript identifier, such as `topCustomers`';
    fail('INVALID_INPUT', `${printable(describe(name))} cannot be the name of a query`, hint);
  }
  // `then` is no keyword, but `await import()` would call an export of that name.
  if (name === 'then' || (KEYWORDS.has(name) && name !== 'default')) {
    fail('INVALID_INPUT', `\`${name}\` cannot be the name of a query: JavaScript reserves it`, `try \`${name}Query\``);
  }
}
