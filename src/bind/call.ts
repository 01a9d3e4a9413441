/** Decides what kind of function a call names, and binds the scalar ones. */
import { matchName } from '../catalog/table-path.js';
import { didYouMean } from '../errors/suggest.js';
import { aggregateFunctions } from '../functions/aggregate.js';
import type { ScalarFunction, Signature } from '../functions/declaration.js';
import { findCast } from '../functions/operators.js';
import { scalarFunctions } from '../functions/scalar.js';
import { windowFunctions } from '../functions/window.js';
import { MAX_ARGUMENTS } from '../limits.js';
import type * as syntax from '../parse/syntax.js';
import type { Expression } from '../plan/expression.js';
import { bindAggregate, bindGrouping } from './aggregate-call.js';
import type { Environment } from './environment.js';
import { bindExpression, call } from './expression.js';
import { bindWindowCall } from './window-call.js';

type Arity = Pick<Signature, 'required' | 'variadic'> & { readonly parameters: { readonly length: number } };

/** Functions that evaluate only the arguments they need. */
const LAZY_FORMS: ReadonlyMap<string, Arity & { readonly kind: 'coalesce' | 'case' }> = new Map([
  ['COALESCE', { kind: 'coalesce', required: 1, parameters: { length: 1 }, variadic: true }],
  ['IFNULL', { kind: 'coalesce', required: 2, parameters: { length: 2 } }],
  ['ISNULL', { kind: 'coalesce', required: 2, parameters: { length: 2 } }],
  ['IIF', { kind: 'case', required: 3, parameters: { length: 3 } }],
]);

/** The type that each reads the clock as. */
const CLOCKS: ReadonlyMap<string, string> = new Map([
  ['CURRENT_TIMESTAMP', 'TIMESTAMP'],
  ['CURRENT_DATE', 'DATE'],
  ['CURRENT_TIME', 'TIME'],
]);

const NAMES_ELSEWHERE: ReadonlyMap<string, string> = new Map([
  ['GETDATE', 'NOW()'],
  ['NVL', 'COALESCE'],
  ['IF', 'IIF'],
  ['DATE', 'CAST(x AS DATE)'],
]);

function readClock(name: syntax.Name): Expression | undefined {
  const type = name.quoted ? undefined : CLOCKS.get(name.text.toUpperCase());
  if (type === undefined) return undefined;
  return call(findCast(type, false) as ScalarFunction, call(scalarFunctions.get('NOW') as ScalarFunction));
}

export function bindClock({ path }: syntax.ExpressionOf<'reference'>): Expression | undefined {
  return path.length === 1 ? readClock(path[0]) : undefined;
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
  if (count >= required && (variadic || count <= parameters.length)) return;
  const range = variadic
    ? `at least ${required}`
    : required < parameters.length
      ? `${required} to ${parameters.length}`
      : required;
  const pairwise = name === 'MIN' ? 'LEAST' : name === 'MAX' ? 'GREATEST' : undefined;
  const hint = pairwise && count > 1 ? `${pairwise} compares several values of one row` : undefined;
  binder.invalid(node, `${name} takes ${range} argument${range === 1 ? '' : 's'}, not ${count}`, hint);
}

function failUnknown({ name }: syntax.Call, { binder }: Environment): never {
  const names = [scalarFunctions, aggregateFunctions, windowFunctions, LAZY_FORMS].flatMap((table) => [
    ...table.keys(),
  ]);
  const known = NAMES_ELSEWHERE.get(name.text.toUpperCase());
  const hint =
    (known && `write ${known}`) ??
    didYouMean(name.text, [...binder.functionNames, ...names]) ??
    'add your own with the `functions` option';
  return binder.fail(name, 'UNKNOWN_FUNCTION', `There is no function \`${name.text}\``, hint);
}

export function bindCall(node: syntax.Call, environment: Environment): Expression {
  const { binder } = environment;
  const { functionNames } = binder;
  const name = node.name.text.toUpperCase();
  if (node.operands.length > MAX_ARGUMENTS) {
    binder.fail(node.name, 'LIMIT_EXCEEDED', `A function takes at most ${MAX_ARGUMENTS} arguments`);
  }
  if (node.separator || node.ignoreNulls) binder.fail(node, 'UNSUPPORTED', 'This form is not supported');
  // The caller's own come first, so that a function which the dialect gains later takes no name from them.
  const own = functionNames === 'any' ? undefined : matchName(functionNames, node.name.text);
  if (own === undefined) {
    const aggregate = aggregateFunctions.get(name);
    const overWindow = windowFunctions.get(name) ?? (node.over && aggregate);
    if (overWindow) return bindWindowCall(node, overWindow, overWindow === aggregate, environment);
    if (aggregate) return bindAggregate(node, aggregate, environment);
  }
  const form = own === undefined ? (LAZY_FORMS.get(name) ?? scalarFunctions.get(name)) : undefined;
  const special = own === undefined && (name === 'GROUPING' || (CLOCKS.has(name) && !node.operands.length));
  if (!form && !special && own === undefined && functionNames !== 'any') failUnknown(node, environment);
  if (node.distinct || node.filter || node.over || node.orderBy.length || node.star) {
    binder.invalid(node, `${name} is not an aggregate, so it takes no *, DISTINCT, ORDER BY, FILTER or OVER`);
  }
  if (special) return readClock({ ...node.name, quoted: false }) ?? bindGrouping(node, environment);
  if (form) checkArity(node, form, environment);
  const operands = node.operands.map((operand) => bindExpression(operand, environment));
  if (!form) return { kind: 'userCall', name: own ?? node.name.text, operands };
  return 'kind' in form ? { kind: form.kind, operands } : { kind: 'call', callee: form, operands };
}
