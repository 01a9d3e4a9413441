/** Calls that have no function of their own: the binder writes each in terms of other expressions. */

import { findCast, operators } from '../functions/operators.js';
import { arityOf, tableFunctions } from '../functions/table.js';
import type * as syntax from '../parse/syntax.js';
import { connect, type Expression, is, literal } from '../plan/expression.js';
import { JSON_VALUE } from '../runtime/types/traits.js';
import { innerType, isOfType, listOf, TYPES } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import { bindGrouping } from './aggregate-call.js';
import type { Binder } from './binder.js';
import { alternatives, apply, asText, builtIn, outside } from './coercion.js';
import type { Environment } from './environment.js';
import type { Arity } from './expression.js';
import { arithmetic, bindCast, bindExpression, call, cast, choose, once } from './expression.js';
import { compareValues } from './keys.js';
import { aggregateList, hasAll, reverseList, sortList } from './lists.js';
import { makeArray } from './nested.js';
import { atTimeZone, calculate } from './operator.js';
import { bindExpansion } from './table-function.js';

export interface CallForm extends Arity {
  readonly bind: (node: syntax.Call, environment: Environment) => Expression;
}

/** A form that takes from `required` to `most` arguments, as plain values. */
export function form(
  required: number,
  most: number,
  build: (operands: Expression[], binder: Binder, node: syntax.Call) => Expression,
): CallForm {
  return {
    required,
    parameters: { length: most },
    bind: (node, environment) =>
      build(
        node.operands.map((operand) => bindExpression(operand, environment)),
        environment.binder,
        node,
      ),
  };
}

export const ANY_NUMBER = Number.POSITIVE_INFINITY;

function coalesce(operands: Expression[], binder: Binder): Expression {
  return { kind: 'coalesce', operands: alternatives(operands, binder) };
}

/** MySQL's DATE_ADD and DATE_SUB, which take a number for so many days. */
function shift(operator: '+' | '-'): CallForm {
  return form(2, 2, ([date, amount], binder) => {
    const isInterval = isOfType(typeOf(amount), 'interval');
    return calculate(
      operator,
      [date, isInterval ? amount : apply(operators.interval, [amount, literal('day')], binder)],
      binder,
    );
  });
}

/** PostgreSQL reads `SUBSTRING(text FROM 'pattern')` as a search, which gives the first group or else the match. */
export function substring(otherwise: (operands: Expression[], binder: Binder) => Expression): CallForm {
  return form(2, 3, (operands, binder) => {
    const { text } = typeOf(operands[1]);
    if (operands.length > 2 || text === undefined || !Number.isNaN(+text)) return otherwise(operands, binder);
    return call(operators.subscript, builtIn(binder, 'REGEXP_MATCH', ...operands), literal(1));
  });
}

/** The position of the first choice that equals the value, or 0. */
function positionAmong([given, ...choices]: Expression[], binder: Binder): Expression {
  return once(given, { binder }, (value) => ({
    kind: 'case',
    operands: [
      ...choices.flatMap((choice, at) => [compareValues('=', value, choice, binder), literal(at + 1)]),
      literal(0),
    ],
  }));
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

function makeObject(operands: Expression[], binder: Binder, node: syntax.Call): Expression {
  if (operands.length % 2)
    binder.invalid(
      node,
      `${node.name.text.toUpperCase()} takes pairs of a key and a value`,
      "write ('id', id, 'name', name)",
    );
  return { ...apply(operators.makeObject, operands, binder), type: TYPES.json };
}

/** JSON_SET, JSON_INSERT and JSON_REPLACE. `makesParents`: they make the missing objects along a path. */
export function putJson(makesParents: boolean): CallForm {
  return form(3, ANY_NUMBER, (operands, binder, node) => {
    const name = node.name.text.toUpperCase();
    if (operands.length % 2 === 0) binder.invalid(node, `${name} takes a value after each path`);
    return apply(operators.jsonPut, [literal(name), literal(makesParents), ...operands], binder);
  });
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
  binder: Binder,
  build: (values: Expression[]) => Expression,
): Expression {
  const next = (values: Expression[]): Expression => {
    if (values.length < operands.length)
      return once(operands[values.length], { binder }, (value) => next([...values, value]));
    return choose(
      [
        connect(
          'or',
          values.map((value) => is(value, null)),
        ),
        literal(null),
        build(values),
      ],
      binder,
    );
  };
  return next([]);
}

/** GREATEST or LEAST as MySQL and SQLite have them: NULL if any argument is. */
export function strictExtreme(name: 'GREATEST' | 'LEAST', required: number): CallForm {
  return form(required, 100, (operands, binder) =>
    unlessAnyNull(operands, binder, (values) => builtIn(binder, name, ...values)),
  );
}

/** The time at which the query started, as the given type. */
function clock(type: string): CallForm {
  return form(0, 0, (_, binder) => cast(type, builtIn(binder, 'NOW'), binder));
}

export function byName(forms: Readonly<Record<string, CallForm>>): ReadonlyMap<string, CallForm> {
  return new Map(
    Object.entries(forms).flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)),
  );
}

export const CALL_FORMS: ReadonlyMap<string, CallForm> = byName({
  COALESCE: form(1, ANY_NUMBER, coalesce),
  'IFNULL NVL': form(2, 2, coalesce),
  // With one argument it is MySQL's test, and with two SQL Server's COALESCE.
  ISNULL: form(1, 2, (operands, binder) => (operands.length > 1 ? coalesce(operands, binder) : is(operands[0], null))),
  NULLIF: form(2, 2, ([given, other], binder) =>
    once(given, { binder }, (value) => ({
      kind: 'case',
      operands: [compareValues('=', value, other, binder), literal(null), value],
    })),
  ),
  'TO_JSON TO_JSONB': form(1, 1, ([value], binder) => {
    const json = builtIn(binder, 'TO_JSON', outside(value));
    return { ...json, type: { ...TYPES.json, inner: typeOf(value).inner } };
  }),
  FIELD: form(2, ANY_NUMBER, positionAmong),
  SUBSTRING: substring((operands, binder) => builtIn(binder, 'SUBSTRING', ...operands)),
  TIMEZONE: form(
    2,
    2,
    (operands, binder) =>
      binder.dialect.operators.AT?.(operands.toReversed(), binder) ?? atTimeZone(operands.toReversed(), binder),
  ),
  'IIF IF': form(3, 3, (operands, binder) => choose(operands, binder)),
  NVL2: form(3, 3, ([value, present, absent], binder) => choose([is(value, null), absent, present], binder)),
  ELT: form(2, ANY_NUMBER, ([position, ...choices], binder) =>
    call(
      operators.subscript,
      makeArray([literal(null), ...choices]),
      arithmetic('+', builtIn(binder, 'GREATEST', builtIn(binder, 'ROUND', position), literal(0)), literal(1)),
    ),
  ),
  TIMESTAMP: form(1, 1, ([value], binder) => cast('TIMESTAMP', value, binder)),
  GROUPING: { required: 1, parameters: { length: 31 }, bind: (node, environment) => bindGrouping(node, environment) },
  'CURRENT_TIMESTAMP GETDATE GETUTCDATE SYSDATE UTC_TIMESTAMP CLOCK_TIMESTAMP': clock('TIMESTAMPTZ'),
  LOCALTIMESTAMP: clock('TIMESTAMP'),
  'CURRENT_DATE CURDATE UTC_DATE TODAY': clock('DATE'),
  'CURRENT_TIME CURTIME UTC_TIME': form(0, 0, (_, binder) =>
    cast('TIME', builtIn(binder, 'TIME', builtIn(binder, 'NOW')), binder),
  ),
  ...Object.fromEntries(
    [...tableFunctions].map(([name, callee]): [string, CallForm] => [
      name,
      { ...arityOf(callee), bind: (node, environment) => bindExpansion(node, callee, environment) },
    ]),
  ),
  'LIST_SUM LIST_AVG LIST_MIN LIST_MAX LIST_COUNT LIST_MEDIAN LIST_FIRST LIST_LAST LIST_BOOL_AND LIST_BOOL_OR': form(
    1,
    1,
    aggregateList,
  ),
  'LIST_AGGREGATE LIST_AGGR': form(2, 3, aggregateList),
  'LIST_REVERSE ARRAY_REVERSE': form(1, 1, reverseList),
  LIST_REVERSE_SORT: form(1, 1, ([list], binder) => sortList(list, true, binder)),
  LIST_HAS_ALL: form(2, 2, hasAll),
  LIST_VALUE: form(0, ANY_NUMBER, makeArray),
  CONVERT: { required: 2, parameters: { length: 2 }, bind: convert },
  'DATE_ADD ADDDATE': shift('+'),
  'DATE_SUB SUBDATE': shift('-'),
  'JSON_BUILD_OBJECT JSONB_BUILD_OBJECT JSON_OBJECT': form(0, ANY_NUMBER, makeObject),
  'JSON_SET JSON_INSERT JSON_REPLACE': putJson(false),
  // PostgreSQL reads a constant or a parameter there as JSON text.
  JSONB_SET: form(3, 3, ([document, path, value], binder) =>
    apply(
      operators.jsonSetPath,
      [document, path, typeOf(value).isConstant ? builtIn(binder, 'JSON', value) : value],
      binder,
    ),
  ),
  'JSON_BUILD_ARRAY JSONB_BUILD_ARRAY JSON_ARRAY': form(0, ANY_NUMBER, (operands) => {
    const array = makeArray(operands);
    return { ...array, type: listOf(innerType(typeOf(array), null), JSON_VALUE) };
  }),
});
