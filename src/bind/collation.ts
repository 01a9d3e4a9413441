/** COLLATE on an operand. That of a sort key is in sort-key.ts. */
import { coercions } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import type { Expression } from '../plan/expression.js';
import { typeOf } from '../types/type-of.js';
import type { Environment } from './environment.js';
import { bindExpression, call } from './expression.js';

/** The collation is part of the type, so it holds wherever the value is compared or grouped. */
export function bindCollate(
  { operand, collation }: syntax.ExpressionOf<'collate'>,
  environment: Environment,
): Expression {
  const ignoresCase = /^NOCASE$|_ci$/i.test(collation.text);
  if (!ignoresCase && !/^(BINARY|C)$|_(bin|cs)$/i.test(collation.text)) {
    const cause = 'Outside ORDER BY, the only collations are NOCASE and BINARY';
    environment.binder.fail(collation, 'UNSUPPORTED', cause, 'to ignore case, write LOWER(x)');
  }
  const value = bindExpression(operand, environment);
  return { ...call(ignoresCase ? coercions.noCase : coercions.binary, value), type: { ...typeOf(value), ignoresCase } };
}
