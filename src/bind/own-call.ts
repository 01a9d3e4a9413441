/** Calls of the caller's own functions. They win over built-ins, so that a new built-in takes no name from a program. */

import { declareScalar } from '../functions/declare-scalar.js';
import type * as syntax from '../parse/syntax.js';
import type { Expression, ExpressionOf } from '../plan/expression.js';
import { literal } from '../plan/expression.js';
import { failOwnAggregate } from '../runtime/failures.js';
import { matchName } from '../runtime/input/table-path.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { unitWordOf } from './call.js';
import { outside } from './coercion.js';
import type { Environment } from './environment.js';
import type { Arity } from './expression.js';
import { bindExpression, call, takes } from './expression.js';

const FAIL_OWN_AGGREGATE = declareScalar('FAIL_OWN_AGGREGATE', failOwnAggregate, ['string'], 'any');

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
  return functionNames(text) === true ? text : undefined;
}

export function bindOwnCall(node: syntax.Call, name: string, environment: Environment): ExpressionOf<'userCall'> {
  return {
    kind: 'userCall',
    name,
    operands: node.operands.map((operand) => outside(bindExpression(operand, environment))),
  };
}

function mayBeOwn({ name }: syntax.Call, { functionNames }: Binder): boolean {
  return typeof functionNames === 'function' && functionNames(name.text) === 'maybe';
}

function isExported(name: string): Expression {
  return { kind: 'userCall', name, optional: 'test', operands: [] };
}

/** Where the exports of the caller's module are unknown, binds both calls, and the generated code picks one. */
export function ownOrBuiltIn(
  node: syntax.Call,
  arity: Arity,
  environment: Environment,
  bindBuiltIn: () => Expression,
): Expression {
  const { ownBranches } = environment.binder;
  const name = node.name.text;
  if (
    !mayBeOwn(node, environment.binder) ||
    node.operands.some(({ kind }) => kind === 'interval') ||
    unitWordOf(node, arity)
  )
    return bindBuiltIn();
  if (!takes(arity, node.operands.length)) return bindOwnCall(node, name, environment);
  const bindOwn = (): Expression => ({ ...bindOwnCall(node, name, environment), optional: 'call' });
  // Without this, each level of IF(…, IF(…)) would double the code.
  if (ownBranches.has(name)) return ownBranches.get(name) ? bindOwn() : bindBuiltIn();
  const branches = [bindOwn, bindBuiltIn].map((bind) => {
    ownBranches.set(name, bind === bindOwn);
    return bind();
  });
  ownBranches.delete(name);
  return { kind: 'case', operands: [isExported(name), ...branches], type: typeOf(branches[1]) };
}

/** An aggregate changes the whole plan, so the code cannot pick. It refuses to pass over the caller's function. */
export function unlessOwn(node: syntax.Call, aggregate: Expression, binder: Binder): Expression {
  if (!isPlainCall(node) || !mayBeOwn(node, binder)) return aggregate;
  const { text } = node.name;
  return {
    kind: 'case',
    operands: [isExported(text), call(FAIL_OWN_AGGREGATE, literal(text)), aggregate],
    type: typeOf(aggregate),
  };
}
