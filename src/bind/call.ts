/** Decides what kind of function a call names, and binds the scalar ones. */

import { didYouMean } from '../errors/suggest.js';
import { aggregateFunctions } from '../functions/aggregate.js';
import type { AggregateFunction, ScalarFunction } from '../functions/declaration.js';
import { scalarFunctions } from '../functions/scalar.js';
import { windowFunctions } from '../functions/window.js';
import { MAX_ARGUMENTS } from '../limits.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal } from '../plan/expression.js';
import { isDateUnit } from '../runtime/index.js';
import { bindAggregate } from './aggregate-call.js';
import type { Binder } from './binder.js';
import type { CallForm } from './call-forms.js';
import { CALL_FORMS } from './call-forms.js';
import { applyOverloads } from './coercion.js';
import type { Environment } from './environment.js';
import type { Arity } from './expression.js';
import { bindExpression, takes } from './expression.js';
import { hintForForeign } from './foreign-functions.js';
import { makeArray } from './nested.js';
import { bindOwnCall, isPlainCall, ownName, ownOrBuiltIn, unlessOwn } from './own-call.js';
import { bindWindowCall } from './window-call.js';

/** CURRENT_DATE, CURRENT_TIME and CURRENT_TIMESTAMP need no parentheses. */
export function bindClock(
  { path }: syntax.ExpressionOf<'reference'>,
  environment: Environment,
): Expression | undefined {
  const [name] = path;
  if (path.length > 1 || name.quoted || !/^CURRENT_(DATE|TIME|TIMESTAMP)$/i.test(name.text)) return undefined;
  const upper = name.text.toUpperCase();
  const form = dialectForm(upper, 0, environment.binder) ?? CALL_FORMS.get(upper);
  return form?.bind(
    { ...name, kind: 'call', name, operands: [], star: false, distinct: false, orderBy: [] },
    environment,
  );
}

export function checkArity(
  node: syntax.Call,
  arity: Arity,
  { binder }: Environment,
  count: number = node.operands.length,
): void {
  const { required, parameters, variadic } = arity;
  const name = node.name.text.toUpperCase();
  if (node.star && name !== 'COUNT') binder.invalid(node, `${name} cannot take *`, 'only COUNT(*) does: name a column');
  if (takes(arity, count)) return;
  const range =
    variadic || parameters.length === Number.POSITIVE_INFINITY
      ? `at least ${required}`
      : required < parameters.length
        ? `${required} to ${parameters.length}`
        : required;
  const pairwise = name === 'MIN' ? 'LEAST' : name === 'MAX' ? 'GREATEST' : undefined;
  const hint = pairwise && count > 1 ? `${pairwise} compares several values of one row` : undefined;
  binder.invalid(node, `${name} takes ${range} argument${range === 1 ? '' : 's'}, not ${count}`, hint);
}

/** What the dialect makes of a call, where that is not the function of its name. */
function dialectForm(name: string, count: number, { dialect }: Binder): CallForm | undefined {
  const form = dialect.functions.get(name);
  return form && takes(form, count) ? form : undefined;
}

function failUnknown({ name }: syntax.Call, { binder }: Environment): never {
  const names = [scalarFunctions, aggregateFunctions, windowFunctions, CALL_FORMS].flatMap((table) => [
    ...table.keys(),
  ]);
  const hint =
    hintForForeign(name.text) ??
    didYouMean(name.text, [...(binder.functionNames as readonly string[]), ...names]) ??
    'add your own with the `functions` option';
  return binder.fail(name, 'UNKNOWN_FUNCTION', `There is no function \`${name.text}\``, hint);
}

/** The built-in aggregate that the call names. The caller's functions come first, so a new built-in takes no name from them. */
export function findAggregate(node: syntax.Call, binder: Binder): AggregateFunction | undefined {
  const name = node.name.text.toUpperCase();
  const isScalar = ownName(node, binder) !== undefined || dialectForm(name, node.operands.length, binder);
  return isScalar ? undefined : aggregateFunctions.get(binder.dialect.aggregates[name] ?? name);
}

/** The `day` of `DATEADD(day, 1, x)`. */
export function unitWordOf(
  { operands }: syntax.Call,
  callee: Arity & Pick<ScalarFunction, 'takesUnitWord'>,
): string | undefined {
  const [first] = operands;
  if (!callee.takesUnitWord || operands.length !== callee.parameters.length || first.kind !== 'reference')
    return undefined;
  const [word, ...others] = first.path;
  return others.length === 0 && !word.quoted && isDateUnit(word.text) ? word.text : undefined;
}

/** The arguments of a call that names its last ones, in the order of the parameters. */
function byNames(
  { names = [] }: syntax.Call,
  { name, parameterNames = [] }: ScalarFunction,
  operands: Expression[],
  binder: Binder,
): Expression[] {
  const placed: (Expression | undefined)[] = operands.slice(0, -names.length);
  for (const [at, given] of names.entries()) {
    const position = parameterNames.indexOf(given.text.toLowerCase());
    if (position < 0)
      binder.invalid(given, `${name} has no parameter \`${given.text}\``, `use one of ${parameterNames.join(', ')}`);
    if (placed[position]) binder.invalid(given, `\`${given.text}\` is given twice`);
    placed[position] = operands.at(at - names.length);
  }
  return Array.from(placed, (operand) => operand ?? literal(0));
}

/** A name's overloads as one form, with the arity of those that take this many arguments, or else of the last. */
function overloadedForm(name: string, count: number): (CallForm & Pick<ScalarFunction, 'takesUnitWord'>) | undefined {
  const all = scalarFunctions.get(name);
  if (!all) return undefined;
  const callee = all.find((one) => takes(one, count)) ?? all.findLast((one) => one.required <= count) ?? all[0];
  const bind = (node: syntax.Call, environment: Environment): Expression => {
    const unit = unitWordOf(node, callee);
    const operands = node.operands.map((operand, at) =>
      at === 0 && unit ? literal(unit) : bindExpression(operand, environment),
    );
    return applyOverloads(
      all,
      node.names ? byNames(node, callee, operands, environment.binder) : operands,
      environment.binder,
    );
  };
  return { ...callee, bind };
}

export function bindCall(node: syntax.Call, environment: Environment): Expression {
  if (
    node.names &&
    (ownName(node, environment.binder) || !scalarFunctions.get(node.name.text.toUpperCase())?.[0].parameterNames)
  )
    environment.binder.invalid(
      node.names[0],
      `${node.name.text.toUpperCase()} takes no named arguments`,
      'give them in order',
    );
  const { binder } = environment;
  const name = node.name.text.toUpperCase();
  if (node.operands.length > MAX_ARGUMENTS) {
    binder.fail(node.name, 'LIMIT_EXCEEDED', `A function takes at most ${MAX_ARGUMENTS} arguments`);
  }
  const own = ownName(node, binder);
  const aggregate = findAggregate(node, binder);
  const overWindow = own === undefined && (windowFunctions.get(name) ?? (node.over && aggregate));
  if (overWindow) return bindWindowCall(node, overWindow, overWindow === aggregate, environment);
  const [first] = node.operands;
  // PostgreSQL's `PERCENTILE_CONT(ARRAY[0.5, 0.9]) WITHIN GROUP (…)` gives a value for each fraction.
  if (aggregate?.withinGroup && aggregate.required === 2 && node.operands.length === 1 && first.kind === 'array')
    return makeArray(first.items.map((fraction) => bindCall({ ...node, operands: [fraction] }, environment)));
  if (aggregate) return unlessOwn(node, bindAggregate(node, aggregate, environment), binder);
  const form =
    own === undefined
      ? (dialectForm(name, node.operands.length, binder) ??
        CALL_FORMS.get(name) ??
        overloadedForm(name, node.operands.length))
      : undefined;
  if (!form && own === undefined && typeof binder.functionNames !== 'function') failUnknown(node, environment);
  if (!isPlainCall(node)) {
    binder.invalid(node, `${name} is not an aggregate, so it takes no *, DISTINCT, ORDER BY, FILTER or OVER`);
  }
  if (!form) return bindOwnCall(node, own ?? node.name.text, environment);
  return ownOrBuiltIn(node, form, environment, () => {
    checkArity(node, form, environment);
    return form.bind(node, environment);
  });
}
