/** Calls that have no function of their own: the binder writes each in terms of other expressions. */
import type { ScalarFunction } from '../functions/declaration.js';
import { findCast, operators } from '../functions/operators.js';
import { arityOf, tableFunctions } from '../functions/table.js';
import type * as syntax from '../parse/syntax.js';
import { connect, type Expression, is, literal } from '../plan/expression.js';
import { bindGrouping } from './aggregate-call.js';
import { asText } from './as-text.js';
import type { Binder } from './binder.js';
import { type Arity, builtIn } from './call.js';
import type { Dialect } from './dialects.js';
import { engineForm } from './engine-forms.js';
import type { Environment } from './environment.js';
import { arithmetic, bindCast, bindExpression, call, choose, once } from './expression.js';
import { bindShift } from './interval.js';
import { makeArray } from './nested.js';
import { bindExpansion } from './table-function.js';
import { unifyDates } from './typed-dates.js';

export interface CallForm extends Arity {
  readonly bind: (node: syntax.Call, environment: Environment) => Expression;
}

/** A form that takes from `required` to `most` arguments, as plain values. */
export function form(
  required: number,
  most: number,
  build: (operands: Expression[], environment: Environment, node: syntax.Call) => Expression,
): CallForm {
  return {
    required,
    parameters: { length: most },
    bind: (node, environment) =>
      build(
        node.operands.map((operand) => bindExpression(operand, environment)),
        environment,
        node,
      ),
  };
}

const ANY_NUMBER = Number.POSITIVE_INFINITY;

/** The name of the function that the node calls, perhaps as the one column of a subquery. */
function calledName(node: syntax.Expression): string {
  const item = node.kind === 'subquery' && node.query.body.kind === 'select' && node.query.body.items[0];
  if (item && item.kind === 'item') return calledName(item.expression);
  return node.kind === 'call' ? node.name.text.toUpperCase() : '';
}

/** Beside an aggregate's array or object, `'[]'` and `'{}'` are empty ones, as the engines cast that text. */
function coalesce(operands: Expression[], { binder }: Environment, node: syntax.Call): Expression {
  const name = calledName(node.operands[0]);
  const isArray = name === 'ARRAY_AGG' && binder.dialect.bracesAreArray;
  const asEmpty = (operand: Expression): Expression => {
    if (operand.kind !== 'literal' || (operand.value !== '[]' && operand.value !== '{}')) return operand;
    return call(isArray || operand.value === '[]' ? operators.makeArray : operators.makeObject);
  };
  return {
    kind: 'coalesce',
    operands: isArray || /^JSON.*AGG$/.test(name) ? operands.map(asEmpty) : unifyDates(operands, binder),
  };
}

function shift(isBack: boolean): CallForm {
  return {
    required: 2,
    parameters: { length: 2 },
    bind: ({ operands: [date, amount] }, environment) =>
      bindShift(bindExpression(date, environment), isBack, amount, environment),
  };
}

/** MySQL's `CONVERT(x, SIGNED)` and `CONVERT(x, DECIMAL(5, 2))`, whose type was parsed as a column or a call. */
function convert(node: syntax.Call, environment: Environment): Expression {
  const [operand, target] = node.operands;
  const name = target.kind === 'call' ? target.name : target.kind === 'reference' && target.path[0];
  if (!name || !findCast(name.text, false))
    return environment.binder.invalid(target, 'This is no type', 'write CAST(x AS type)');
  const sizes = target.kind === 'call' ? target.operands.map((size) => Number(environment.binder.textOf(size))) : [];
  const type = { ...name, name: name.text.toUpperCase(), sizes };
  return bindCast({ ...node, kind: 'cast', operand, type, lenient: false }, environment);
}

function makeObject(operands: Expression[], { binder }: Environment, node: syntax.Call): Expression {
  if (operands.length % 2)
    binder.invalid(
      node,
      `${node.name.text.toUpperCase()} takes pairs of a key and a value`,
      "write ('id', id, 'name', name)",
    );
  return { kind: 'call', callee: operators.makeObject, operands };
}

function putJson(operands: Expression[], { binder }: Environment, node: syntax.Call): Expression {
  const name = node.name.text.toUpperCase();
  if (operands.length % 2 === 0) binder.invalid(node, `${name} takes a value after each path`);
  return call(operators.jsonPut, literal(name), literal(binder.dialect.jsonMakesParents), ...operands);
}

export function concatenate(operands: Expression[], binder: Binder): Expression {
  // Halving keeps the tree shallow, however many arguments there are.
  const half = operands.length >> 1;
  if (half === 0) return asText(operands[0], binder);
  return call(
    operators.concatenate,
    concatenate(operands.slice(0, half), binder),
    concatenate(operands.slice(half), binder),
  );
}

/** NULL if any operand is, and otherwise what `build` makes of them. */
export function unlessAnyNull(
  operands: readonly Expression[],
  environment: Pick<Environment, 'binder'>,
  build: (values: Expression[]) => Expression,
): Expression {
  const next = (values: Expression[]): Expression => {
    if (values.length < operands.length)
      return once(operands[values.length], environment, (value) => next([...values, value]));
    return choose(
      [
        connect(
          'or',
          values.map((value) => is(value, null)),
        ),
        literal(null),
        build(values),
      ],
      environment.binder,
    );
  };
  return next([]);
}

/** GREATEST or LEAST as MySQL and SQLite have them: NULL if any argument is. */
function strictExtreme(name: 'GREATEST' | 'LEAST'): CallForm {
  return form(1, 100, (operands, environment) =>
    unlessAnyNull(operands, environment, (values) => builtIn(name, ...unifyDates(values, environment.binder))),
  );
}

/** The time at which the query started, as the given type. */
export function readClock(type: string): Expression {
  return call(findCast(type, false) as ScalarFunction, builtIn('NOW'));
}

function byName(forms: Readonly<Record<string, CallForm>>): ReadonlyMap<string, CallForm> {
  return new Map(
    Object.entries(forms).flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)),
  );
}

export const CALL_FORMS: ReadonlyMap<string, CallForm> = byName({
  COALESCE: form(1, ANY_NUMBER, coalesce),
  'IFNULL NVL': form(2, 2, coalesce),
  // With one argument it is MySQL's test, and with two SQL Server's COALESCE.
  ISNULL: form(1, 2, (operands) => (operands.length > 1 ? { kind: 'coalesce', operands } : is(operands[0], null))),
  'IIF IF': form(3, 3, (operands, { binder }) => choose(operands, binder)),
  NVL2: form(3, 3, ([value, present, absent], { binder }) => choose([is(value, null), absent, present], binder)),
  ELT: form(2, ANY_NUMBER, ([position, ...choices]) =>
    call(
      operators.subscript,
      makeArray([literal(null), ...choices]),
      arithmetic('+', builtIn('GREATEST', builtIn('ROUND', position), literal(0)), literal(1)),
    ),
  ),
  TIMESTAMP: form(1, 1, (operands) => call(findCast('TIMESTAMP', false) as ScalarFunction, ...operands)),
  GROUPING: { required: 1, parameters: { length: 31 }, bind: (node, environment) => bindGrouping(node, environment) },
  'CURRENT_TIMESTAMP LOCALTIMESTAMP GETDATE GETUTCDATE SYSDATE UTC_TIMESTAMP CLOCK_TIMESTAMP': form(0, 0, () =>
    readClock('TIMESTAMP'),
  ),
  'CURRENT_DATE CURDATE UTC_DATE TODAY': form(0, 0, () => readClock('DATE')),
  'CURRENT_TIME CURTIME UTC_TIME': form(0, 0, () => readClock('TIME')),
  ...Object.fromEntries(
    [...tableFunctions].map(([name, callee]): [string, CallForm] => [
      name,
      { ...arityOf(callee), bind: (node, environment) => bindExpansion(node, callee, environment) },
    ]),
  ),
  CONVERT: { required: 2, parameters: { length: 2 }, bind: convert },
  'DATE_ADD ADDDATE': shift(false),
  'DATE_SUB SUBDATE': shift(true),
  'JSON_BUILD_OBJECT JSONB_BUILD_OBJECT JSON_OBJECT': form(0, ANY_NUMBER, makeObject),
  'JSON_SET JSON_INSERT JSON_REPLACE': form(3, ANY_NUMBER, putJson),
  // PostgreSQL reads a constant or a parameter there as JSON text.
  JSONB_SET: form(3, 3, ([document, path, value]) =>
    call(
      operators.jsonSetPath,
      document,
      path,
      value.kind === 'literal' || value.kind === 'parameter' ? builtIn('JSON', value) : value,
    ),
  ),
  'JSON_BUILD_ARRAY JSONB_BUILD_ARRAY JSON_ARRAY': form(0, ANY_NUMBER, (operands) => makeArray(operands)),
});

/** What the dialect makes of a call, where that is not the function of its name. */
export function dialectForm(name: string, count: number, dialect: Dialect): CallForm | undefined {
  switch (name) {
    case 'CONCAT':
      return dialect.concatSkipsNull
        ? undefined
        : form(1, ANY_NUMBER, (operands, { binder }) =>
            concatenate(count > 1 ? operands : [...operands, literal('')], binder),
          );
    case 'SUBSTR':
    case 'SUBSTRING': {
      if (dialect.substring === 'standard') return undefined;
      const callee = dialect.substring === 'mysql' ? operators.substringFromEnd : operators.substringFromEndSqlite;
      return form(2, 3, ([text, ...range], { binder }) => call(callee, asText(text, binder), ...range));
    }
    case 'DATE':
    case 'DATETIME':
    case 'CURRENT_DATE':
    case 'CURRENT_TIMESTAMP': {
      const format = literal(name.endsWith('DATE') ? '%Y-%m-%d' : '%Y-%m-%d %H:%M:%S');
      const write = (operands: Expression[]): Expression => builtIn('STRFTIME', format, ...operands);
      return dialect.datesAreText ? form(0, ANY_NUMBER, write) : undefined;
    }
    case 'LOG':
      return dialect.logIsNatural && count === 1 ? form(1, 1, (operands) => builtIn('LN', ...operands)) : undefined;
    case 'GREATEST':
    case 'LEAST':
      return dialect.greatestSkipsNull ? undefined : strictExtreme(name);
    case 'MAX':
    case 'MIN':
      return dialect.hasScalarMax && count > 1 ? strictExtreme(name === 'MAX' ? 'GREATEST' : 'LEAST') : undefined;
    default:
      return engineForm(name, count, dialect);
  }
}
