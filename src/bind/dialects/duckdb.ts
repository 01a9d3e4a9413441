/** All that differs in DuckDB. */

import { NEAREST_CASTS } from '../../functions/casts.js';
import type { ScalarFunction } from '../../functions/declaration.js';
import { coercions, findCast, operators } from '../../functions/operators.js';
import { SERIES } from '../../functions/table.js';
import { regroupPowers } from '../../parse/precedence.js';
import type * as syntax from '../../parse/syntax.js';
import type { Expression } from '../../plan/expression.js';
import { compare, connect, is, literal } from '../../plan/expression.js';
import { FLOAT, INTERVAL } from '../../runtime/types/traits.js';
import { typesOf } from '../../types/reading.js';
import { computedType, isOfType, mayBe, settled, TYPES } from '../../types/type.js';
import { typeOf } from '../../types/type-of.js';
import type { Binder } from '../binder.js';
import type { CallForm } from '../call-forms.js';
import { ANY_NUMBER, byName, concatenate, form, unlessAnyNull } from '../call-forms.js';
import { apply, builtIn, outside } from '../coercion.js';
import { arithmetic, call, cast, choose, once } from '../expression.js';
import { aggregateElements, hasAll, mapList, sortList } from '../lists.js';
import { makeArray } from '../nested.js';
import { calculate, divideIntegers } from '../operator.js';
import { asDateAmong, asJsonBeside, asTimestampText, concatenateNested, subscriptOfJson } from './shared.js';
import type { Dialect } from './standard.js';
import { STANDARD } from './standard.js';

const ONE_LEVEL = /^(\|\|?|&|<<|>>)$/;

function refuse(span: syntax.Span, what: string, hint: string, binder: Binder): never {
  return binder.fail(span, 'UNSUPPORTED', `${what} cannot be given the meaning that it has in DuckDB`, hint);
}

function refused(hint: string): CallForm {
  return form(0, ANY_NUMBER, (_, binder, { name }) => refuse(name, name.text.toUpperCase(), hint, binder));
}

/** `^` is POWER, and the other signs for bits have one level with `||`. */
function regroup(node: syntax.Expression, binder: Binder): syntax.Expression {
  if (node.kind !== 'binary') return node;
  const { operator, left, right } = node;
  const inverted = [left, right].find((side) => side.kind === 'unary' && binder.sql[side.start] === '~');
  if (inverted && /^[-+*/%^]+$/.test(operator)) refuse(inverted, '`~` in arithmetic', 'write (~x) or ~(x + y)', binder);
  if (operator === '^') return regroup(regroupPowers(node), binder);
  // The span of an operation in parentheses starts before its left operand.
  if (!ONE_LEVEL.test(operator) || right.kind !== 'binary' || right.start < right.left.start) return node;
  const next = regroup(right, binder);
  if (next.kind !== 'binary' || !ONE_LEVEL.test(next.operator)) return node;
  return { ...next, start: node.start, left: { ...node, right: next.left, end: next.left.end } };
}

function orElse(value: Expression, fallback: Expression): Expression {
  return { kind: 'coalesce', operands: [value, fallback] };
}

function asInteger(value: Expression): Expression {
  return { ...value, type: TYPES.integer };
}

/** A quotient is a float, which is infinite where the divisor is zero. */
function divide(operands: Expression[], binder: Binder): Expression | undefined {
  if (mayBe(typeOf(operands[0]), INTERVAL)) return undefined;
  const quotient = (values: Expression[]): Expression => {
    const exact = calculate('/', values, binder);
    return { ...outside(exact), type: computedType('floatTraits', typeOf(exact)) };
  };
  if (typeOf(operands[1]).integer) return quotient(operands);
  return once(operands[0], { binder }, (left) =>
    once(operands[1], { binder }, (right) => {
      const infinite = arithmetic('*', cast('DOUBLE', left, binder), literal(Number.POSITIVE_INFINITY));
      const finite = quotient([left, right]);
      const isZero = compare('=', cast('DOUBLE', right, binder), literal(0));
      return { ...orElse(finite, { kind: 'case', operands: [isZero, infinite, literal(null)] }), type: typeOf(finite) };
    }),
  );
}

/** A day that an interval has moved is a timestamp. */
function moving(operator: '+' | '-'): (operands: Expression[], binder: Binder) => Expression {
  return (operands, binder) => {
    const result = calculate(operator, operands, binder);
    const isMoved = operands.some((operand) => isOfType(typeOf(operand), 'interval'));
    return isMoved ? { ...result, type: computedType('timestampTraits', typeOf(result)) } : result;
  };
}

/** A whole float shows `.0`, and an interval spells its months out. */
function asText(value: Expression, binder: Binder): Expression {
  const type = typeOf(value);
  if (isOfType(type, 'interval'))
    return builtIn(
      binder,
      'REPLACE',
      call(operators.concatenate, value, literal('')),
      literal('mon'),
      literal('month'),
    );
  const text = asTimestampText(value);
  return mayBe(settled(type), FLOAT) ? { ...call(coercions.floatText, text), reading: typesOf(type) } : text;
}

function matchesWhole([text, pattern, ...flags]: Expression[], binder: Binder): Expression {
  return builtIn(binder, 'REGEXP_LIKE', text, concatenate([literal('^(?:'), pattern, literal(')$')], binder), ...flags);
}

/** In the replacement `\0` is the match, and `$` is itself. */
function replaceMatches([text, pattern, written, ...flags]: Expression[], binder: Binder): Expression {
  const escaped = builtIn(binder, 'REPLACE', written, literal('$'), literal('$$'));
  const replacement = builtIn(binder, 'REPLACE', escaped, literal('\\0'), literal('\\&'));
  return builtIn(binder, 'REGEXP_REPLACE', text, pattern, replacement, ...flags);
}

/** Empty text has one part, an empty separator splits into characters, and a NULL one splits nothing. */
function split([given, written]: Expression[], binder: Binder): Expression {
  return unlessAnyNull([cast('TEXT', given, binder)], binder, ([text]) =>
    once(written, { binder }, (separator) => {
      const isEmpty = (value: Expression): Expression => compare('=', value, literal(''));
      const parts = (by: Expression): Expression => builtIn(binder, 'STRING_TO_ARRAY', text, by);
      const isWhole = connect('or', [isEmpty(text), is(separator, null)]);
      return choose([isWhole, makeArray([text]), isEmpty(separator), parts(literal(null)), parts(separator)], binder);
    }),
  );
}

function splitPart(operands: Expression[], binder: Binder): Expression {
  if (typeOf(operands[1]).text) return builtIn(binder, 'SPLIT_PART', ...operands);
  return unlessAnyNull(operands, binder, ([text, separator, position]) =>
    orElse(builtIn(binder, 'ELEMENT_AT', split([text, separator], binder), position), literal('')),
  );
}

/** The text of an argument that changes what a function does. */
function constantText(value: Expression, binder: Binder): string {
  return typeOf(value).text ?? refuse(value.span as syntax.Span, 'A computed value here', 'write it as text', binder);
}

/** Every part but the epoch is a whole number. */
function extract([unit, date]: Expression[], binder: Binder): Expression {
  const part = builtIn(binder, 'EXTRACT', unit, date);
  return /^epoch$/i.test(constantText(unit, binder)) ? part : asInteger(builtIn(binder, 'TRUNC', part));
}

/** Weeks are whole spans of seven days, and not the Mondays that were passed. */
function dateDifference([unit, ...dates]: Expression[], binder: Binder): Expression {
  const count = (units: Expression): Expression => builtIn(binder, 'DATE_DIFF', units, ...dates);
  if (!/^w/i.test(constantText(unit, binder))) return count(unit);
  return divideIntegers([count(literal('day')), literal(7)], binder) as Expression;
}

/** A path that starts with a slash would be taken for a key. */
function refusePointer([, path]: Expression[], binder: Binder): undefined {
  if (typeOf(path).text?.startsWith('/')) refuse(path.span as syntax.Span, 'A JSON pointer', "write '$.a[0]'", binder);
}

function member(callee: ScalarFunction): CallForm {
  return form(2, 2, (operands, binder) => refusePointer(operands, binder) ?? apply(callee, operands, binder));
}

function standard(name: string, required: number, most: number, ...more: Expression[]): CallForm {
  return form(required, most, (operands, binder) => builtIn(binder, name, ...operands, ...more));
}

export function duckdb(): Dialect {
  const { strict, lenient } = NEAREST_CASTS;
  const sized =
    (type: string, isLenient: boolean, change: (operands: Expression[]) => Expression[]) =>
    (operands: Expression[], binder: Binder): Expression =>
      apply(findCast(type, isLenient) as ScalarFunction, change(operands), binder);
  const withScale = (operands: Expression[]): Expression[] =>
    operands.length > 1 ? operands : [...operands, literal(18), literal(3)];
  const withoutLength = (operands: Expression[]): Expression[] => operands.slice(0, 1);
  return {
    ...STANDARD,
    bracketsAreLists: true,
    regroup,
    functions: byName({
      'SUBSTR SUBSTRING': form(2, 3, (operands, binder) => apply(operators.substringFromEndSqlite, operands, binder)),
      LENGTH: standard('LEN', 1, 1),
      'STRING_SPLIT STR_SPLIT STRING_TO_ARRAY SPLIT': form(2, 2, split),
      SPLIT_PART: form(3, 3, splitPart),
      UNICODE: form(1, 1, ([given], binder) =>
        once(given, { binder }, (text) =>
          choose([compare('=', text, literal('')), literal(-1), builtIn(binder, 'UNICODE', text)], binder),
        ),
      ),
      PRINTF: form(1, 100, (operands, binder) =>
        unlessAnyNull(operands, binder, (values) => builtIn(binder, 'PRINTF', ...values)),
      ),
      REGEXP_MATCHES: standard('REGEXP_LIKE', 2, 3),
      REGEXP_FULL_MATCH: form(2, 3, matchesWhole),
      REGEXP_REPLACE: form(3, 4, replaceMatches),
      // The first keep an integer one, and the next make it a float.
      'ROUND TRUNC': form(1, 2, (operands, binder, { name }) => ({
        ...builtIn(binder, name.text.toUpperCase(), ...operands),
        type: computedType('productTraits', typeOf(operands[0])),
      })),
      'FLOOR CEIL CEILING': form(1, 1, ([value], binder, { name }) => ({
        ...builtIn(binder, name.text.toUpperCase(), value),
        type: computedType('quotientTraits', typeOf(value)),
      })),
      SIGN: form(1, 1, (operands, binder) => asInteger(builtIn(binder, 'SIGN', ...operands))),
      'EXTRACT DATE_PART DATEPART': form(2, 2, extract),
      'DAYOFWEEK WEEKDAY': form(1, 1, ([date], binder) => extract([literal('dow'), date], binder)),
      ISODOW: form(1, 1, ([date], binder) => extract([literal('isodow'), date], binder)),
      WEEK: standard('WEEKOFYEAR', 1, 1),
      YEARWEEK: standard('YEARWEEK', 1, 1, literal(3)),
      'DATE_DIFF DATEDIFF': form(3, 3, dateDifference),
      'DATE_SUB DATESUB': standard('TIMESTAMPDIFF', 3, 3),
      // With the format first, the standard function has SQLite's codes.
      STRFTIME: form(2, 2, (operands, binder) =>
        builtIn(binder, 'STRFTIME', ...(typeOf(operands[0]).text?.includes('%') ? operands.toReversed() : operands)),
      ),
      // Outside FROM it gives a list.
      GENERATE_SERIES: form(2, 3, (operands, binder) =>
        unlessAnyNull(operands, binder, (values) => apply(SERIES, [literal(binder.mostSeriesRows), ...values], binder)),
      ),
      ARRAY_LENGTH: form(2, 2, ([list, depth], binder, node) =>
        typeOf(depth).integer === 1
          ? builtIn(binder, 'CARDINALITY', list)
          : refuse(node, 'This dimension', 'write LEN(x[1])', binder),
      ),
      'LIST_CONCAT LIST_CAT ARRAY_CONCAT ARRAY_CAT': form(1, 100, (lists, binder) =>
        lists.reduce((all, list) => builtIn(binder, 'ARRAY_CAT', all, list), makeArray([])),
      ),
      // Elements that are all NULL give NULL.
      ARRAY_TO_STRING: form(2, 2, ([given, separator], binder) =>
        once(given, { binder }, (list) => {
          const isEmpty = compare('=', builtIn(binder, 'CARDINALITY', list), literal(0));
          return choose([isEmpty, literal(''), aggregateElements('STRING_AGG', [list, separator], binder)], binder);
        }),
      ),
      'LIST_SORT ARRAY_SORT': form(2, 2, ([list, order], binder) =>
        sortList(list, /^desc/i.test(constantText(order, binder)), binder),
      ),
      'JSON_EXTRACT JSON_EXTRACT_PATH': member(operators.jsonMember),
      'JSON_EXTRACT_STRING JSON_EXTRACT_PATH_TEXT': member(operators.jsonMemberText),
      JSON_KEYS: form(1, 1, (operands, binder) =>
        unlessAnyNull(operands, binder, (values) => orElse(builtIn(binder, 'JSON_KEYS', ...values), makeArray([]))),
      ),
      JSON_VALUE: refused('write JSON_EXTRACT_STRING'),
      JSON_CONTAINS: refused("compare a member, as in x->>'a' = 'b'"),
      JSON_TYPE: refused('write JSON_TYPEOF, which has the names of JSON'),
      TYPEOF: refused('DESCRIBE gives the types of columns'),
      FORMAT: refused("write PRINTF('%s', x)"),
    }),
    operators: {
      'CAST AS INTEGER': (operands, binder) => apply(strict, operands, binder),
      'TRY_CAST AS INTEGER': (operands, binder) => apply(lenient, operands, binder),
      'CAST AS INTEGER[]': ([list], binder) => mapList(list, binder, (element) => apply(strict, [element], binder)),
      'CAST AS DECIMAL': sized('DECIMAL', false, withScale),
      'TRY_CAST AS DECIMAL': sized('DECIMAL', true, withScale),
      'CAST AS VARCHAR': sized('VARCHAR', false, withoutLength),
      'TRY_CAST AS VARCHAR': sized('VARCHAR', true, withoutLength),
      '+': moving('+'),
      '-': moving('-'),
      '/': divide,
      '//': (operands, binder) => divideIntegers(operands, binder) ?? calculate('/', operands, binder),
      '||': (operands, binder) =>
        concatenateNested(operands, binder) &&
        unlessAnyNull(operands, binder, (values) => concatenateNested(values, binder) ?? concatenate(values, binder)),
      '~': matchesWhole,
      SIMILAR: matchesWhole,
      GLOB: ([, pattern], binder) =>
        /\[[!^]|\\/.test(constantText(pattern, binder))
          ? refuse(pattern.span as syntax.Span, 'This pattern', 'write REGEXP_FULL_MATCH', binder)
          : undefined,
      '@>': hasAll,
      '<@': (operands, binder) => hasAll(operands.toReversed(), binder),
      '->': refusePointer,
      '->>': refusePointer,
      '[]': subscriptOfJson,
      IN: ([value, list], binder) =>
        builtIn(binder, list.kind === 'parameter' ? 'LIST_CONTAINS' : 'CONTAINS', list, value),
      ANY: ([list]) => orElse(list, makeArray([])),
    },
    aggregates: {
      ARBITRARY: 'FIRST',
      COUNT_IF: 'SUM',
      COUNTIF: 'SUM',
      JSON_GROUP_ARRAY: 'JSON_AGG',
      JSON_GROUP_OBJECT: 'JSON_OBJECT_AGG',
    },
    like: { hasClasses: false, folding: 'none' },
    aliasNamesColumn: false,
    asText,
    asAlternative: asDateAmong,
    asCompared: asJsonBeside,
    ranksNullsInRows: true,
    putsNullsFirst: () => false,
    ordersDistinctByAnyRow: true,
  };
}
