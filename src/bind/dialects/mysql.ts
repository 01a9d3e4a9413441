/** All that differs in MySQL. */

import { operators } from '../../functions/operators.js';
import type * as syntax from '../../parse/syntax.js';
import type { Expression } from '../../plan/expression.js';
import { compare, literal, NEGATED } from '../../plan/expression.js';
import { isOfType } from '../../types/type.js';
import { typeOf } from '../../types/type-of.js';
import type { Binder } from '../binder.js';
import type { CallForm } from '../call-forms.js';
import { ANY_NUMBER, byName, concatenate, form, strictExtreme, substring } from '../call-forms.js';
import { apply, builtIn } from '../coercion.js';
import { choose, once } from '../expression.js';
import { pickFirstRow } from '../over-groups.js';
import { asDateAmong, asTypedText, roundingCasts } from './shared.js';
import type { Dialect } from './standard.js';
import { STANDARD } from './standard.js';

/** Among its escapes, `\%` and `\_` keep their backslash for LIKE. */
function readText(written: string): string {
  return written.replace(/\\([^%_])/gs, (_, mark: string) => '\0\b\n\r\t\x1a'['0bnrtZ'.indexOf(mark)] ?? mark);
}

/** `a LIKE 'x' || b = 2` would be read as `(a LIKE ('x' || b)) = 2`, which is valid and never true. */
function refusePipes(node: syntax.Expression, binder: Binder): syntax.Expression {
  const sidesOf = (test: syntax.Expression): syntax.Expression[] => {
    if (test.kind === 'binary') return test.operator in NEGATED ? [test.left, test.right] : [];
    if (test.kind === 'like') return [test.operand, test.pattern];
    return test.kind === 'is' || test.kind === 'inList' || test.kind === 'between' ? [test.operand] : [];
  };
  const between = sidesOf(node).flatMap((side, at) => sidesOf(side)[1 - at] ?? []);
  const pipes = between.find((side) => side.kind === 'binary' && side.operator === '||');
  return pipes ? binder.invalid(pipes, '`||` joins text, and not conditions', 'write OR') : node;
}

/** A call of the standard function of the same name, with other operands. */
function standardWith(
  required: number,
  most: number,
  change: (operands: Expression[], binder: Binder) => Expression[],
): CallForm {
  return form(required, most, (operands, binder, { name }) =>
    builtIn(binder, name.text.toUpperCase(), ...change(operands, binder)),
  );
}

function searchingWithoutCase(most: number): CallForm {
  return standardWith(2, most, (operands, binder) =>
    operands.map((text, at) => (at < 2 ? builtIn(binder, 'LOWER', text) : text)),
  );
}

/** A function of a text and a length, which may have a further text. */
function withNegativeLengthAs(replacement: 0 | null, most: number): CallForm {
  return standardWith(2, most, ([text, length, ...rest], binder) => [
    text,
    once(length, { binder }, (size) => choose([compare('<', size, literal(0)), literal(replacement), size], binder)),
    ...rest,
  ]);
}

function extract([unit, date]: Expression[], binder: Binder): Expression {
  const word = typeOf(unit).text?.toUpperCase();
  const isOwn = (word === 'WEEK' || word === 'SECOND') && !isOfType(typeOf(date), 'interval');
  return isOwn ? builtIn(binder, word, date) : builtIn(binder, 'EXTRACT', unit, date);
}

export function mysql(): Dialect {
  const fromEnd = (operands: Expression[], binder: Binder): Expression =>
    apply(operators.substringFromEnd, operands, binder);
  return {
    ...STANDARD,
    doubleQuotes: 'text',
    readText,
    regroup: refusePipes,
    functions: byName({
      CONCAT: form(1, ANY_NUMBER, (operands, binder) =>
        concatenate(operands.length > 1 ? operands : [...operands, literal('')], binder),
      ),
      SUBSTR: form(2, 3, fromEnd),
      SUBSTRING: substring(fromEnd),
      LOG: form(1, 1, (operands, binder) => builtIn(binder, 'LN', ...operands)),
      GREATEST: strictExtreme('GREATEST', 1),
      LEAST: strictExtreme('LEAST', 1),
      LENGTH: form(1, 1, (operands, binder) => builtIn(binder, 'OCTET_LENGTH', ...operands)),
      'INSTR POSITION FIND_IN_SET': searchingWithoutCase(2),
      LOCATE: searchingWithoutCase(3),
      'LEFT RIGHT': withNegativeLengthAs(0, 2),
      'LPAD RPAD': withNegativeLengthAs(null, 3),
      'TRIM LTRIM RTRIM': form(2, 2, (operands, binder, { name }) =>
        apply(operators.trimWhole, [...operands, literal(name.text.toUpperCase())], binder),
      ),
      REGEXP_LIKE: standardWith(2, 2, (operands) => [...operands, literal('i')]),
      REGEXP_REPLACE: standardWith(3, 3, (operands) => [...operands, literal('gi')]),
      REGEXP_SUBSTR: standardWith(2, 4, ([text, pattern, from = literal(1), nth = literal(1)]) => [
        text,
        pattern,
        from,
        nth,
        literal('i'),
      ]),
      EXTRACT: form(2, 2, extract),
      JSON_TYPE: form(1, 2, (operands, binder) => apply(operators.jsonTypeMysql, operands, binder)),
    }),
    operators: {
      ...roundingCasts(),
      REGEXP: (operands, binder) => builtIn(binder, 'REGEXP_LIKE', ...operands, literal('i')),
    },
    aggregates: { STDDEV: 'STDDEV_POP', VARIANCE: 'VARIANCE_POP' },
    groupConcatJoins: true,
    like: { hasClasses: false, folding: 'unicode', escapeCharacter: '\\' },
    asText: asTypedText,
    asAlternative: asDateAmong,
    ignoresCase: true,
    pickUngrouped: pickFirstRow,
    ordersDistinctByAnyRow: true,
    havingGroups: false,
    sortsRollup: true,
    allowsBareJoin: true,
  };
}
