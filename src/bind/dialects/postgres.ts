/** All that differs in PostgreSQL. */

import { operators } from '../../functions/operators.js';
import { regroupPowers } from '../../parse/precedence.js';
import type * as syntax from '../../parse/syntax.js';
import type { Expression } from '../../plan/expression.js';
import { literal } from '../../plan/expression.js';
import type { Type } from '../../types/type.js';
import { isOfType } from '../../types/type.js';
import { typeOf } from '../../types/type-of.js';
import type { Binder } from '../binder.js';
import { call } from '../expression.js';
import { makeArray } from '../nested.js';
import { atTimeZone, divideIntegers } from '../operator.js';
import { pickOnlyValue } from '../over-groups.js';
import { asDateAmong, asJsonBeside, asTypedText, concatenateNested, roundingCasts, subscriptOfJson } from './shared.js';
import type { Dialect } from './standard.js';
import { STANDARD } from './standard.js';

type Binary = syntax.ExpressionOf<'binary'>;

/** Text that spells a number or a date is subtracted. */
function isKey(text: unknown): boolean {
  return typeof text === 'string' && /^[a-z_$@]/i.test(text);
}

/** Its `-` binds tighter than its arrows, so `data - 'a' ->> 'b'` reads into the difference. */
function removingFirst(node: Binary): Binary | undefined {
  const { right } = node;
  if (right.kind !== 'binary' || !/^[-#]>>?$/.test(right.operator)) return undefined;
  const removal = { ...node, right: right.left, end: right.left.end };
  const keys = right.left;
  const namesKeys =
    keys.kind === 'literal'
      ? isKey(keys.value)
      : keys.kind === 'cast'
        ? keys.type.name === 'TEXT[]'
        : keys.kind === 'array';
  const left = namesKeys ? removal : removingFirst(removal);
  return left && { ...right, left, start: node.start };
}

function regroup(node: syntax.Expression): syntax.Expression {
  if (node.kind !== 'binary') return node;
  return node.operator === '^' ? regroupPowers(node) : (node.operator === '-' && removingFirst(node)) || node;
}

/** `data - 'key'` and `data - ARRAY['a', 'b']`. */
function withoutKeys(operands: Expression[]): Expression | undefined {
  const keys = typeOf(operands[1]);
  return isKey(keys.text) || isOfType(keys, 'array') ? call(operators.withoutKeys, ...operands) : undefined;
}

/** Its empty array is written `'{}'`. */
function asAlternative(value: Expression, others: Type, binder: Binder): Expression {
  if (typeOf(value).text !== '{}' || !isOfType(others, 'array')) return asDateAmong(value, others, binder);
  return value.kind === 'literal' ? makeArray([]) : call(operators.concatArrays, literal(null), value);
}

export function postgres(): Dialect {
  return {
    ...STANDARD,
    regroup,
    operators: {
      ...roundingCasts(),
      '/': divideIntegers,
      '||': concatenateNested,
      '-': withoutKeys,
      AT: ([value, zone], binder) => atTimeZone([value, call(operators.posixZone, zone)], binder),
      '[]': subscriptOfJson,
    },
    like: { hasClasses: false, folding: 'none', escapeCharacter: '\\' },
    asText: asTypedText,
    asAlternative,
    asCompared: asJsonBeside,
    putsNullsFirst: (descending) => descending,
    pickUngrouped: pickOnlyValue,
    namesCalls: true,
  };
}
