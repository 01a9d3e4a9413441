/** Calls of the caller's own functions. They win over built-ins, so that a new built-in takes no name from a program. */
import { matchName } from '../catalog/table-path.js';
import { aggregateFunctions } from '../functions/aggregate.js';
import type * as syntax from '../parse/syntax.js';
import type { Expression, ExpressionOf } from '../plan/expression.js';
import type { Binder } from './binder.js';
import { type Arity, takes, unitWordOf } from './call.js';
import type { Environment } from './environment.js';
import { bindExpression } from './expression.js';
import { isInterval } from './interval.js';

/** Whether the call has none of the parts that only an aggregate or a window function takes. */
export function isPlainCall(node: syntax.Call): boolean {
  return !(
    node.distinct ||
    node.filter ||
    node.over ||
    node.orderBy.length ||
    node.star ||
    node.separator ||
    node.ignoreNulls
  );
}

/** The name under which the caller gave the function, if it is known to have. */
export function ownName(node: syntax.Call, { functionNames }: Binder): string | undefined {
  const { text } = node.name;
  if (typeof functionNames !== 'function') return matchName(functionNames, text);
  // An aggregate changes the whole plan, so decide now and not at run time. A one-word name such as FIRST is likely the caller's.
  const isLikelyOwn = isPlainCall(node) && !text.includes('_') && aggregateFunctions.has(text.toUpperCase());
  const isExported = functionNames(text);
  return isExported === true || (isExported === 'maybe' && isLikelyOwn) ? text : undefined;
}

export function bindOwnCall(node: syntax.Call, name: string, environment: Environment): ExpressionOf<'userCall'> {
  return { kind: 'userCall', name, operands: node.operands.map((operand) => bindExpression(operand, environment)) };
}

/** Where the exports of the caller's module are unknown, binds both calls, and the generated code picks one. */
export function ownOrBuiltIn(
  node: syntax.Call,
  arity: Arity,
  environment: Environment,
  bindBuiltIn: () => Expression,
): Expression {
  const { functionNames, ownBranches } = environment.binder;
  const name = node.name.text;
  const odds = typeof functionNames === 'function' && functionNames(name);
  if (typeof odds === 'boolean' || node.operands.some(isInterval) || unitWordOf(node, arity)) return bindBuiltIn();
  if (!takes(arity, node.operands.length))
    return odds === 'maybe' ? bindOwnCall(node, name, environment) : bindBuiltIn();
  const bindOwn = (): Expression => ({ ...bindOwnCall(node, name, environment), optional: 'call' });
  // Without this, each level of IF(…, IF(…)) would double the code.
  if (ownBranches.has(name)) return ownBranches.get(name) ? bindOwn() : bindBuiltIn();
  const branches = [bindOwn, bindBuiltIn].map((bind) => {
    ownBranches.set(name, bind === bindOwn);
    return bind();
  });
  ownBranches.delete(name);
  const test: Expression = { kind: 'userCall', name, optional: 'test', isUnlikely: odds === 'unlikely', operands: [] };
  return { kind: 'case', operands: [test, ...branches] };
}
