/** Decides what kind of function a call names, and binds the scalar ones. */
import { didYouMean } from '../errors/suggest.js';
import { aggregateFunctions } from '../functions/aggregate.js';
import type { AggregateFunction, ScalarFunction, Signature } from '../functions/declaration.js';
import { operators } from '../functions/operators.js';
import { findScalar, scalarFunctions } from '../functions/scalar.js';
import { windowFunctions } from '../functions/window.js';
import { MAX_ARGUMENTS } from '../limits.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal } from '../plan/expression.js';
import { isDateUnit } from '../runtime/index.js';
import { bindAggregate } from './aggregate-call.js';
import { asText } from './as-text.js';
import type { Binder } from './binder.js';
import { CALL_FORMS, dialectForm, readClock } from './call-forms.js';
import type { Environment } from './environment.js';
import { bindExpression, call } from './expression.js';
import { hintForForeign } from './foreign-functions.js';
import { bindIntervalText } from './interval.js';
import { makeArray } from './nested.js';
import { bindOwnCall, isPlainCall, ownName, ownOrBuiltIn } from './own-call.js';
import { unifyDates } from './typed-dates.js';
import { bindWindowCall } from './window-call.js';

export type Arity = Pick<Signature, 'required' | 'variadic'> & { readonly parameters: { readonly length: number } };

/** A call of the built-in function of that name, even if the caller has its own. */
export function builtIn(name: string, ...operands: Expression[]): Expression {
  return call(scalarFunctions.get(name) as ScalarFunction, ...operands);
}

/** CURRENT_DATE, CURRENT_TIME and CURRENT_TIMESTAMP need no parentheses. */
export function bindClock(
  { path }: syntax.ExpressionOf<'reference'>,
  environment: Environment,
): Expression | undefined {
  const [name] = path;
  if (path.length > 1 || name.quoted || !/^CURRENT_(DATE|TIME|TIMESTAMP)$/i.test(name.text)) return undefined;
  const upper = name.text.toUpperCase();
  const form = dialectForm(upper, 0, environment.binder.dialect) ?? CALL_FORMS.get(upper);
  return form?.bind(
    { ...name, kind: 'call', name, operands: [], star: false, distinct: false, orderBy: [] },
    environment,
  );
}

export function takes({ required, parameters, variadic }: Arity, count: number): boolean {
  return count >= required && (variadic || count <= parameters.length);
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
  const isScalar = ownName(node, binder) !== undefined || dialectForm(name, node.operands.length, binder.dialect);
  const isOfPopulation = binder.dialect.spreadIsOfPopulation && (name === 'STDDEV' || name === 'VARIANCE');
  return isScalar ? undefined : aggregateFunctions.get(isOfPopulation ? `${name}_POP` : name);
}

/** The later and the earlier date of `AGE(a, b)` or `AGE(b)`, if the node is that call. */
export function bindAge(node: syntax.Expression, environment: Environment): Expression[] | undefined {
  const isAge = node.kind === 'call' && /^AGE$/i.test(node.name.text) && !ownName(node, environment.binder);
  if (!isAge || node.operands.length === 0 || node.operands.length > 2) return undefined;
  return [readClock('DATE'), ...node.operands.map((date) => bindExpression(date, environment))].slice(-2);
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

function bindScalar(node: syntax.Call, callee: ScalarFunction, environment: Environment): Expression {
  const { operands } = node;
  const bind = (operand: syntax.Expression): Expression => bindExpression(operand, environment);
  // An age has years and months, which its number of days would lose.
  const dates = /^(EXTRACT|DATE_PART)$/.test(callee.name) && bindAge(operands[1], environment);
  if (dates) return call(operators.agePart, bind(operands[0]), ...dates);
  const unit = unitWordOf(node, callee);
  const bindOperand = (operand: syntax.Expression, at: number): Expression => {
    if (at === callee.intervalArgument) return bindIntervalText(operand, environment);
    if (at === 0 && unit) return literal(unit);
    const isText =
      callee.parameters[Math.min(at, callee.parameters.length - 1)] === 'string' ||
      (at > 0 && /^(FORMAT|PRINTF)$/.test(callee.name));
    return isText ? asText(bind(operand), environment.binder) : bind(operand);
  };
  const values = operands.map(bindOperand);
  return {
    kind: 'call',
    callee,
    operands: callee.returns === 'common' ? unifyDates(values, environment.binder) : values,
  };
}

export function bindCall(node: syntax.Call, environment: Environment): Expression {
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
  if (aggregate) return bindAggregate(node, aggregate, environment);
  const form =
    own === undefined
      ? (dialectForm(name, node.operands.length, binder.dialect) ??
        CALL_FORMS.get(name) ??
        findScalar(name, node.operands.length))
      : undefined;
  if (!form && own === undefined && typeof binder.functionNames !== 'function') failUnknown(node, environment);
  if (!isPlainCall(node)) {
    binder.invalid(node, `${name} is not an aggregate, so it takes no *, DISTINCT, ORDER BY, FILTER or OVER`);
  }
  if (!form) return bindOwnCall(node, own ?? node.name.text, environment);
  return ownOrBuiltIn(node, form, environment, () => {
    checkArity(node, form, environment);
    return 'bind' in form ? form.bind(node, environment) : bindScalar(node, form, environment);
  });
}
