import * as runtime from '../runtime/index.js';
import type { Implementation } from './callables.js';
import type { Folding, ScalarFunction, ValueType } from './declaration.js';
import { declareScalar, EXACT, type Facts, TOTAL } from './declare-scalar.js';

export { castTypeNames, findCast } from './casts.js';

const PAIR: readonly ValueType[] = ['any', 'any'];
const TEXTS: readonly ValueType[] = ['string', 'string', 'string'];
const SUBSTRING: readonly ValueType[] = ['string', 'number', 'number'];
const INFIX: Facts = { isInfix: true };
const MATCHER: Facts = { ...INFIX, required: 2, factory: true };
const SHIFT: Facts = { ...TOTAL, ...INFIX, keepsDays: true };

function declareLike(
  name: string,
  implementation: Implementation,
  syntax: 'classes' | 'plain' | 'glob',
  folding: Folding,
): ScalarFunction {
  return declareScalar(name, implementation, TEXTS, 'boolean', { ...MATCHER, like: { syntax, folding } });
}

const LIKES: readonly ScalarFunction[] = [
  declareLike('LIKE', runtime.createLike, 'classes', 'none'),
  declareLike('ILIKE', runtime.createLikeIgnoringCase, 'classes', 'unicode'),
  declareLike('PLAIN LIKE', runtime.createPlainLike, 'plain', 'none'),
  declareLike('PLAIN ILIKE', runtime.createPlainLikeIgnoringCase, 'plain', 'unicode'),
  declareLike('PLAIN ASCII ILIKE', runtime.createPlainLikeIgnoringAsciiCase, 'plain', 'ascii'),
];

/** The operands are the text, the pattern and any escape character. With classes, any folding is Unicode's. */
export function findLike(classes: boolean, folding: Folding): ScalarFunction {
  return LIKES[(classes ? 0 : 2) + (folding === 'none' ? 0 : folding === 'ascii' && !classes ? 2 : 1)];
}

/** The operators that the plan holds as calls. Each `name` is how the plan prints it. */
export const operators = {
  negate: declareScalar('-', runtime.negate, ['number'], 'number', EXACT),
  quotient: declareScalar('DIV', runtime.quotient, ['number', 'number'], 'number', {
    keepsBigint: true,
    isInfix: true,
  }),
  distinctFrom: declareScalar('IS DISTINCT FROM', runtime.distinctFrom, ['any', 'any'], 'boolean', {
    comparesArguments: true,
    isInfix: true,
    nulls: 'never',
  }),
  concatenate: declareScalar('||', runtime.concatenate, ['string', 'string'], 'string', { isInfix: true }),
  concatenateAny: declareScalar('||', runtime.concatenateAny, PAIR, 'any', { ...INFIX, nulls: 'sometimes' }),
  withoutKeys: declareScalar('WITHOUT KEYS', runtime.withoutKeys, PAIR, 'any', INFIX),
  bitAnd: declareScalar('&', runtime.bitAnd, ['number', 'number'], 'number', { ...EXACT, isInfix: true }),
  bitOr: declareScalar('|', runtime.bitOr, ['number', 'number'], 'number', { ...EXACT, isInfix: true }),
  bitXor: declareScalar('^', runtime.bitXor, ['number', 'number'], 'number', { ...EXACT, isInfix: true }),
  bitNot: declareScalar('~', runtime.bitNot, ['number'], 'number', EXACT),
  shiftLeft: declareScalar('<<', runtime.shiftLeft, ['number', 'number'], 'number', {
    keepsBigint: true,
    isInfix: true,
  }),
  shiftRight: declareScalar('>>', runtime.shiftRight, ['number', 'number'], 'number', {
    keepsBigint: true,
    isInfix: true,
  }),
  like: findLike(true, 'none'),
  ilike: findLike(true, 'unicode'),
  glob: declareLike('GLOB', runtime.createGlob, 'glob', 'none'),
  similarTo: declareScalar('SIMILAR TO', runtime.createSimilarTo, TEXTS, 'boolean', { ...MATCHER, runsRegexp: true }),
  substringFromEnd: declareScalar('SUBSTR FROM END', runtime.substringFromEnd, SUBSTRING, 'string', {
    ...TOTAL,
    required: 2,
  }),
  substringFromEndSqlite: declareScalar('SUBSTR EITHER WAY', runtime.substringEitherWay, SUBSTRING, 'string', {
    ...TOTAL,
    required: 2,
  }),
  trimWhole: declareScalar('TRIM WHOLE', runtime.trimWhole, TEXTS, 'string'),
  dateText: declareScalar('DATE AS TEXT', runtime.dateText, ['string', 'boolean'], 'string', { nulls: 'sometimes' }),

  addInterval: declareScalar('ADD_INTERVAL', runtime.addInterval, ['date', 'number', 'string'], 'date', {
    ...TOTAL,
    keepsDays: true,
  }),
  shiftDate: declareScalar('+ INTERVAL', runtime.shiftDate, ['date', 'string'], 'date', SHIFT),
  shiftDateBack: declareScalar('- INTERVAL', runtime.shiftDateBack, ['date', 'string'], 'date', SHIFT),
  interval: declareScalar('INTERVAL', runtime.intervalOf, ['number', 'string'], 'string', TOTAL),
  scaleInterval: declareScalar('SCALE_INTERVAL', runtime.scaleInterval, ['string', 'number'], 'string', TOTAL),
  intervalDays: declareScalar('INTERVAL_DAYS', runtime.intervalDays, ['string'], 'number', TOTAL),
  atTimeZone: declareScalar('AT TIME ZONE', runtime.atTimeZone, ['date', 'string'], 'date', {
    ...TOTAL,
    isInfix: true,
  }),
  agePart: declareScalar('AGE_PART', runtime.agePart, ['string', 'date', 'date'], 'number', TOTAL),

  subscript: declareScalar('SUBSCRIPT', runtime.subscript, PAIR, 'any', { shape: 'elementOfFirst' }),
  slice: declareScalar('SLICE', runtime.sliceArray, ['any', 'number', 'number'], 'any', {
    ...TOTAL,
    shape: 'partOfFirst',
  }),
  jsonMember: declareScalar('->', runtime.jsonMember, PAIR, 'any', { ...INFIX, shape: 'elementOfFirst' }),
  jsonMemberText: declareScalar('->>', runtime.jsonMemberText, PAIR, 'string', INFIX),
  jsonMemberValue: declareScalar('->>', runtime.jsonMemberValue, PAIR, 'any', INFIX),
  jsonPut: declareScalar('JSON_PUT', runtime.jsonPut, ['string', 'boolean', 'any'], 'any', {
    variadic: true,
    nulls: 'sometimes',
  }),
  jsonSetPath: declareScalar('JSONB_SET', runtime.jsonSetPath, ['any', 'any', 'any'], 'any', { nulls: 'sometimes' }),
  jsonTypeMysql: declareScalar('JSON_TYPE', runtime.jsonTypeMysql, ['any', 'string'], 'string', { required: 1 }),
  jsonPath: declareScalar('#>', runtime.jsonPath, PAIR, 'any', INFIX),
  jsonPathText: declareScalar('#>>', runtime.jsonPathText, PAIR, 'string', INFIX),
  contains: declareScalar('@>', runtime.containsAll, PAIR, 'boolean', INFIX),
  overlaps: declareScalar('&&', runtime.arraysOverlap, PAIR, 'boolean', INFIX),
  concatArrays: declareScalar('ARRAY_CAT', runtime.concatArrays, PAIR, 'any', {
    nulls: 'sometimes',
    shape: 'elementsOfBoth',
  }),
  makeArray: declareScalar('ARRAY', runtime.makeArray, ['any'], 'any', {
    required: 0,
    variadic: true,
    nulls: 'never',
    cannotFail: true,
    shape: 'arrayOfAll',
  }),
  makeObject: declareScalar('OBJECT', runtime.makeObject, ['any'], 'any', {
    variadic: true,
    nulls: 'never',
    shape: 'objectOfPairs',
  }),
  memberOf: declareScalar('MEMBER OF', runtime.memberOf, PAIR, 'boolean', { ...INFIX, nulls: 'sometimes' }),
  anyElement: declareScalar('ANY', runtime.anyElement, [...PAIR, 'string'], 'boolean', { nulls: 'sometimes' }),
  allElements: declareScalar('ALL', runtime.allElements, [...PAIR, 'string'], 'boolean', { nulls: 'sometimes' }),
} as const;
