import * as runtime from '../runtime/index.js';
import type { Implementation } from './callables.js';
import type { Folding, ScalarFunction, TypeName } from './declaration.js';
import { declareScalar, EXACT, type Facts, TOTAL, withDecimals } from './declare-scalar.js';

export { castTypeNames, findCast } from './casts.js';

const PAIR: readonly TypeName[] = ['any', 'any'];
const TEXTS: readonly TypeName[] = ['string', 'string', 'string'];
const SUBSTRING: readonly TypeName[] = ['string', 'number', 'number'];
const INFIX: Facts = { isInfix: true };
const LIST_TEST: Facts = { nulls: 'sometimes', factory: true };
const MATCHER: Facts = { ...INFIX, required: 2, factory: true };
const TOTAL_INFIX: Facts = { ...TOTAL, ...INFIX };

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
  distinctFrom: declareScalar('IS DISTINCT FROM', runtime.distinctFrom, ['any', 'any'], 'boolean', {
    comparesArguments: true,
    isInfix: true,
    nulls: 'never',
  }),
  concatenate: declareScalar('||', runtime.concatenate, ['string', 'string'], 'string', { isInfix: true }),
  concatenateAny: declareScalar('||', runtime.concatenateAny, PAIR, 'any', { ...INFIX, nulls: 'sometimes' }),
  withoutKeys: declareScalar('WITHOUT KEYS', runtime.withoutKeys, PAIR, 'json', INFIX),
  bitAnd: declareScalar('&', runtime.bitAnd, ['number', 'number'], 'integer', { ...EXACT, isInfix: true }),
  bitOr: declareScalar('|', runtime.bitOr, ['number', 'number'], 'integer', { ...EXACT, isInfix: true }),
  bitXor: declareScalar('^', runtime.bitXor, ['number', 'number'], 'integer', { ...EXACT, isInfix: true }),
  bitNot: declareScalar('~', runtime.bitNot, ['number'], 'integer', EXACT),
  shiftLeft: declareScalar('<<', runtime.shiftLeft, ['number', 'number'], 'integer', {
    keepsBigint: true,
    isInfix: true,
  }),
  shiftRight: declareScalar('>>', runtime.shiftRight, ['number', 'number'], 'integer', {
    keepsBigint: true,
    isInfix: true,
  }),
  like: findLike(true, 'none'),
  ilike: findLike(true, 'unicode'),
  glob: declareLike('GLOB', runtime.createGlob, 'glob', 'none'),
  similarTo: declareScalar('SIMILAR TO', runtime.createSimilarTo, TEXTS, 'boolean', {
    ...MATCHER,
    isNeverFolded: true,
  }),
  substringFromEnd: declareScalar('SUBSTR FROM END', runtime.substringFromEnd, SUBSTRING, 'string', {
    ...TOTAL,
    required: 2,
  }),
  substringFromEndSqlite: declareScalar('SUBSTR EITHER WAY', runtime.substringEitherWay, SUBSTRING, 'string', {
    ...TOTAL,
    required: 2,
  }),
  trimWhole: declareScalar('TRIM WHOLE', runtime.trimWhole, TEXTS, 'string'),
  divideIntegers: declareScalar('/', runtime.divideIntegersByType, ['decimal', 'decimal'], 'numeric', {
    ...INFIX,
    keepsBigint: true,
    reads: 'types',
  }),
  posixZone: declareScalar('POSIX ZONE', runtime.posixZone, ['any'], 'first', {
    nulls: 'sometimes',
    cannotFail: true,
    coerces: [],
  }),
  interval: declareScalar('INTERVAL', runtime.intervalOf, ['number', 'string'], 'interval', TOTAL),
  compareIntervals: declareScalar('COMPARE', runtime.compareIntervals, ['interval', 'interval'], 'number', TOTAL),
  atTimeZone: declareScalar('AT TIME ZONE', runtime.atTimeZone, ['date', 'string'], 'clock', TOTAL_INFIX),
  atTimeZoneByType: declareScalar('AT TIME ZONE', runtime.atTimeZoneByType, ['date', 'string'], 'date', {
    ...TOTAL_INFIX,
    reads: 'types',
  }),
  timeLine: declareScalar('TIME LINE', runtime.onTimeLine, ['date'], 'date', TOTAL),
  subscript: declareScalar('SUBSCRIPT', runtime.subscript, PAIR, 'any', { shape: 'elementOfFirst' }),
  slice: declareScalar('SLICE', runtime.sliceArray, ['any', 'number', 'number'], 'array', {
    ...TOTAL,
    shape: 'partOfFirst',
  }),
  jsonMember: declareScalar('->', runtime.jsonMember, PAIR, 'json', { ...INFIX, shape: 'elementOfFirst' }),
  jsonMemberText: declareScalar('->>', runtime.jsonMemberText, PAIR, 'string', INFIX),
  jsonMemberValue: declareScalar('->>', runtime.jsonMemberValue, PAIR, 'any', INFIX),
  jsonPut: declareScalar('JSON_PUT', runtime.jsonPut, ['string', 'boolean', 'any'], 'json', {
    variadic: true,
    nulls: 'sometimes',
  }),
  jsonSetPath: declareScalar('JSONB_SET', runtime.jsonSetPath, ['any', 'any', 'any'], 'json', { nulls: 'sometimes' }),
  jsonTypeMysql: declareScalar('JSON_TYPE', runtime.jsonTypeMysql, ['any', 'string'], 'string', { required: 1 }),
  jsonPath: declareScalar('#>', runtime.jsonPath, PAIR, 'json', INFIX),
  jsonPathText: declareScalar('#>>', runtime.jsonPathText, PAIR, 'string', INFIX),
  contains: declareScalar('@>', runtime.createContainsAll, PAIR, 'boolean', { ...INFIX, factory: true }),
  hasElement: declareScalar('ARRAY_CONTAINS', runtime.createArrayContains, PAIR, 'boolean', {
    ...TOTAL,
    factory: true,
  }),
  overlaps: declareScalar('&&', runtime.createArraysOverlap, PAIR, 'boolean', { ...INFIX, factory: true }),
  concatArrays: declareScalar('ARRAY_CAT', runtime.concatArrays, PAIR, 'array', {
    nulls: 'sometimes',
    shape: 'elementsOfBoth',
  }),
  makeArray: declareScalar('ARRAY', runtime.makeArray, ['any'], 'array', {
    required: 0,
    variadic: true,
    nulls: 'never',
    cannotFail: true,
    shape: 'arrayOfAll',
  }),
  makeObject: declareScalar('OBJECT', runtime.makeObject, ['any'], 'object', {
    variadic: true,
    nulls: 'never',
    shape: 'objectOfPairs',
  }),
  memberOf: declareScalar('MEMBER OF', runtime.createMemberOf, PAIR, 'boolean', { ...INFIX, ...LIST_TEST }),
  anyElement: declareScalar('ANY', runtime.createAnyElement, [...PAIR, 'string'], 'boolean', LIST_TEST),
  allElements: declareScalar('ALL', runtime.createAllElements, [...PAIR, 'string'], 'boolean', LIST_TEST),
} as const;

/** The operators that have overloads, in the order in which those are tried. Where none fits, the plan's own arithmetic applies. */
export const overloads = {
  '+': [
    declareScalar('+', runtime.addIntervals, ['interval', 'interval'], 'interval', TOTAL_INFIX),
    declareScalar('+', runtime.shiftDate, ['date', 'interval'], 'moved', TOTAL_INFIX),
    declareScalar('+', runtime.shiftDate, ['date', 'interval'], 'moved', { ...TOTAL_INFIX, isReversed: true }),
  ],
  '-': [
    declareScalar('-', runtime.subtractIntervals, ['interval', 'interval'], 'interval', TOTAL_INFIX),
    declareScalar('-', runtime.shiftDateBack, ['date', 'interval'], 'moved', TOTAL_INFIX),
  ],
  '*': [
    declareScalar('*', runtime.multiplyInterval, ['interval', 'number'], 'interval', TOTAL_INFIX),
    declareScalar('*', runtime.multiplyInterval, ['interval', 'number'], 'interval', {
      ...TOTAL_INFIX,
      isReversed: true,
    }),
  ],
  '/': [declareScalar('/', runtime.divideInterval, ['interval', 'number'], 'interval', INFIX)],
  '%': [],
  negate: [
    declareScalar('-', runtime.negateInterval, ['interval'], 'interval', TOTAL),
    ...withDecimals('-', [runtime.negateExactly, runtime.negate], ['decimal'], 'numeric', EXACT),
  ],
  DIV: withDecimals('DIV', [runtime.quotientExactly, runtime.quotient], ['decimal', 'decimal'], 'integer', {
    ...INFIX,
    keepsBigint: true,
  }),
  AT: [
    declareScalar('AT TIME ZONE', runtime.fromTimeZone, ['clock', 'string'], 'date', TOTAL_INFIX),
    operators.atTimeZone,
  ],
} as const satisfies Record<string, readonly ScalarFunction[]>;

function declareCoercion(
  name: string,
  run: Implementation,
  coerces: ScalarFunction['coerces'],
  facts?: Facts,
): ScalarFunction {
  return declareScalar(name, run, ['any'], 'first', { nulls: 'strictOrMore', cost: 1, coerces, ...facts });
}

const BY_TYPE: Facts = { reads: 'types', cannotFail: true };

/** What the binder puts around an operand. Those with a reading take it first. */
export const coercions = {
  key: declareCoercion('KEY', runtime.keyIn, [], { reads: 'order' }),
  keys: declareCoercion('KEYS', runtime.keysOf, [], { reads: 'order' }),
  noCase: declareCoercion('NOCASE', runtime.orNull, ['string'], { cannotFail: true }),
  binary: declareCoercion('BINARY', runtime.orNull, ['string'], { cannotFail: true }),
  plain: declareCoercion('PLAIN', runtime.plain, ['number', 'string'], { cannotFail: true }),
  outside: declareCoercion('OUTSIDE', runtime.toOutside, ['number', 'string']),
  decimalKey: declareCoercion('DECIMAL KEY', runtime.toKey, ['number', 'string'], { cannotFail: true }),
  exact: declareCoercion('EXACT', runtime.asExact, []),
  calendarDay: declareCoercion('CALENDAR DAY', runtime.calendarDay, ['number', 'string'], BY_TYPE),
  dayText: declareCoercion('DAY TEXT', runtime.dayText, ['number', 'string'], BY_TYPE),
  interval: declareCoercion('AS INTERVAL', runtime.spanAsInterval, [], BY_TYPE),
  spanText: declareCoercion('SPAN TEXT', runtime.spanText, ['string'], BY_TYPE),
  floatText: declareCoercion('FLOAT TEXT', runtime.floatText, ['string'], BY_TYPE),
  timestampText: declareCoercion('TIMESTAMP TEXT', runtime.timestampText, ['number', 'string'], { cannotFail: true }),
} as const;
