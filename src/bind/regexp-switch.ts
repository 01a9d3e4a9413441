/**
 * A program turns regular expressions off by giving its own REGEXP_LIKE and REGEXP_REPLACE. Every other function or
 * operator that runs one must then be refused, or untrusted SQL could go round those two.
 */
import { matchName } from '../catalog/table-path.js';
import type { Span } from '../parse/syntax.js';
import type { ExpressionOf } from '../plan/expression.js';
import type { Query } from '../plan/plan.js';
import { findExpression } from '../plan/traverse.js';
import type { Binder } from './binder.js';

export function checkRegexpSwitch(query: Query, whole: Span, binder: Binder): void {
  const { functionNames } = binder;
  if (typeof functionNames === 'function') return;
  if (!['REGEXP_LIKE', 'REGEXP_REPLACE'].every((name) => matchName(functionNames, name))) return;
  const call = findExpression(query, (part) => part.kind === 'call' && part.callee.runsRegexp === true);
  if (!call) return;
  binder.fail(
    call.span ?? whole,
    'UNKNOWN_FUNCTION',
    `The built-in ${(call as ExpressionOf<'call'>).callee.name} is off, as \`functions\` replaces regular expressions`,
    'call REGEXP_LIKE or REGEXP_REPLACE',
  );
}
