/** All that differs in SQLite. */

import { operators } from '../../functions/operators.js';
import type { Expression } from '../../plan/expression.js';
import { compare, literal } from '../../plan/expression.js';
import { EXACT } from '../../runtime/types/traits.js';
import { computedType, mayBe, TYPES } from '../../types/type.js';
import { typeOf } from '../../types/type-of.js';
import type { Binder } from '../binder.js';
import type { CallForm } from '../call-forms.js';
import { ANY_NUMBER, byName, form, putJson, strictExtreme, substring } from '../call-forms.js';
import { apply, builtIn, outside } from '../coercion.js';
import { arithmetic, call, choose, once } from '../expression.js';
import { makeArray } from '../nested.js';
import { divideIntegers } from '../operator.js';
import { pickExtremeRow } from '../over-groups.js';
import { asJsonBeside } from './shared.js';
import type { Dialect } from './standard.js';
import { STANDARD } from './standard.js';

/** It has no dates, so its functions of them give text. */
function writingDate(format: string): CallForm {
  return form(0, ANY_NUMBER, (operands, binder) => builtIn(binder, 'STRFTIME', literal(format), ...operands));
}

/** A rounded number is a real, which shows at least `.0`. */
function asText(value: Expression, binder: Binder): Expression {
  if (typeOf(value).scale === undefined || mayBe(typeOf(value), EXACT)) return value;
  return once(value, { binder }, (held) => {
    const ending = choose([compare('=', held, builtIn(binder, 'FLOOR', held)), literal('.0'), literal('')], binder);
    return call(operators.concatenate, held, ending);
  });
}

/** Its integers have 64 bits, and these have as many as a number holds exactly. */
function random(_: Expression[], binder: Binder): Expression {
  const centred = arithmetic('-', builtIn(binder, 'RANDOM'), literal(0.5));
  return { ...builtIn(binder, 'FLOOR', arithmetic('*', centred, literal(2 ** 53))), type: TYPES.integer };
}

/** Any value but a blob is read as text. */
function hex([operand]: Expression[], binder: Binder): Expression {
  return once(operand, { binder }, (value) => {
    const isBlob = compare('=', builtIn(binder, 'TYPEOF', value), literal('blob'));
    return builtIn(binder, 'HEX', choose([isBlob, value, builtIn(binder, 'CONCAT', value)], binder));
  });
}

export function sqlite(): Dialect {
  const eitherWay = (operands: Expression[], binder: Binder): Expression =>
    apply(operators.substringFromEndSqlite, operands, binder);
  return {
    ...STANDARD,
    doubleQuotes: 'nameOrText',
    functions: byName({
      SUBSTR: form(2, 3, eitherWay),
      SUBSTRING: substring(eitherWay),
      'DATE CURRENT_DATE': writingDate('%Y-%m-%d'),
      'DATETIME CURRENT_TIMESTAMP': writingDate('%Y-%m-%d %H:%M:%S'),
      MAX: strictExtreme('GREATEST', 2),
      MIN: strictExtreme('LEAST', 2),
      ROUND: form(1, 2, (operands, binder) => ({
        ...outside(builtIn(binder, 'ROUND', ...operands)),
        type: { ...TYPES.number, scale: 0 },
      })),
      // These keep an integer one.
      'FLOOR CEIL CEILING': form(1, 1, ([value], binder, { name }) => ({
        ...builtIn(binder, name.text.toUpperCase(), value),
        type: computedType('productTraits', typeOf(value)),
      })),
      RANDOM: form(0, 0, random),
      HEX: form(1, 1, hex),
      'JSON_SET JSON_INSERT JSON_REPLACE': putJson(true),
    }),
    operators: { '/': divideIntegers, '->>': (operands, binder) => apply(operators.jsonMemberValue, operands, binder) },
    like: { hasClasses: false, folding: 'ascii' },
    seriesColumn: 'value',
    moreEntryColumns: (value, binder) => [
      { name: 'type', expression: builtIn(binder, 'JSON_TYPE', makeArray([value]), literal('$[0]')) },
    ],
    asText,
    asCompared: asJsonBeside,
    pickUngrouped: pickExtremeRow,
    ordersDistinctByAnyRow: true,
    // SQLite refuses HAVING without groups, so this follows MySQL.
    havingGroups: false,
    takesFirstRow: true,
    impliesRecursive: true,
    allowsNegativeLimit: true,
    allowsBareJoin: true,
  };
}
