import type { Folding, RuntimeName, ScalarFunction, ValueType } from './declaration.js';
import { declareScalar, EXACT, TOTAL } from './declare-scalar.js';

export { castTypeNames, findCast } from './casts.js';

const PAIR: readonly ValueType[] = ['any', 'any'];
const TEXTS: readonly ValueType[] = ['string', 'string', 'string'];
const SUBSTRING: readonly ValueType[] = ['string', 'number', 'number'];
const INFIX: Partial<ScalarFunction> = { isInfix: true };
const MATCHER: Partial<ScalarFunction> = { ...INFIX, required: 2, factory: true };
const SHIFT: Partial<ScalarFunction> = { ...TOTAL, ...INFIX, keepsDays: true };

function declareLike(
  name: string,
  implementation: RuntimeName,
  syntax: 'classes' | 'plain' | 'glob',
  folding: Folding,
): ScalarFunction {
  return declareScalar(name, implementation, TEXTS, 'boolean', { ...MATCHER, like: { syntax, folding } });
}

const LIKES: readonly ScalarFunction[] = [
  declareLike('LIKE', 'createLike', 'classes', 'none'),
  declareLike('ILIKE', 'createLikeIgnoringCase', 'classes', 'unicode'),
  declareLike('PLAIN LIKE', 'createPlainLike', 'plain', 'none'),
  declareLike('PLAIN ILIKE', 'createPlainLikeIgnoringCase', 'plain', 'unicode'),
  declareLike('PLAIN ASCII ILIKE', 'createPlainLikeIgnoringAsciiCase', 'plain', 'ascii'),
];

/** The operands are the text, the pattern and any escape character. With classes, any folding is Unicode's. */
export function findLike(classes: boolean, folding: Folding): ScalarFunction {
  return LIKES[(classes ? 0 : 2) + (folding === 'none' ? 0 : folding === 'ascii' && !classes ? 2 : 1)];
}

/** The operators that the plan holds as calls. Each `name` is how the plan prints it. */
export const operators = {
  negate: declareScalar('-', 'negate', ['number'], 'number', EXACT),
  quotient: declareScalar('DIV', 'quotient', ['number', 'number'], 'number', { keepsBigint: true, isInfix: true }),
  distinctFrom: declareScalar('IS DISTINCT FROM', 'distinctFrom', ['any', 'any'], 'boolean', {
    comparesArguments: true,
    isInfix: true,
    nulls: 'never',
  }),
  concatenate: declareScalar('||', 'concatenate', ['string', 'string'], 'string', { isInfix: true }),
  bitAnd: declareScalar('&', 'bitAnd', ['number', 'number'], 'number', { ...EXACT, isInfix: true }),
  bitOr: declareScalar('|', 'bitOr', ['number', 'number'], 'number', { ...EXACT, isInfix: true }),
  bitXor: declareScalar('^', 'bitXor', ['number', 'number'], 'number', { ...EXACT, isInfix: true }),
  bitNot: declareScalar('~', 'bitNot', ['number'], 'number', EXACT),
  shiftLeft: declareScalar('<<', 'shiftLeft', ['number', 'number'], 'number', { keepsBigint: true, isInfix: true }),
  shiftRight: declareScalar('>>', 'shiftRight', ['number', 'number'], 'number', { keepsBigint: true, isInfix: true }),
  like: findLike(true, 'none'),
  ilike: findLike(true, 'unicode'),
  glob: declareLike('GLOB', 'createGlob', 'glob', 'none'),
  similarTo: declareScalar('SIMILAR TO', 'createSimilarTo', TEXTS, 'boolean', MATCHER),
  substringFromEnd: declareScalar('SUBSTR FROM END', 'substringFromEnd', SUBSTRING, 'string', {
    ...TOTAL,
    required: 2,
  }),
  substringFromEndSqlite: declareScalar('SUBSTR EITHER WAY', 'substringEitherWay', SUBSTRING, 'string', {
    ...TOTAL,
    required: 2,
  }),

  addInterval: declareScalar('ADD_INTERVAL', 'addInterval', ['date', 'number', 'string'], 'date', {
    ...TOTAL,
    keepsDays: true,
  }),
  shiftDate: declareScalar('+ INTERVAL', 'shiftDate', ['date', 'string'], 'date', SHIFT),
  shiftDateBack: declareScalar('- INTERVAL', 'shiftDateBack', ['date', 'string'], 'date', SHIFT),
  interval: declareScalar('INTERVAL', 'intervalOf', ['number', 'string'], 'string', TOTAL),
  scaleInterval: declareScalar('SCALE_INTERVAL', 'scaleInterval', ['string', 'number'], 'string', TOTAL),
  intervalDays: declareScalar('INTERVAL_DAYS', 'intervalDays', ['string'], 'number', TOTAL),
  atTimeZone: declareScalar('AT TIME ZONE', 'atTimeZone', ['date', 'string'], 'date', { ...TOTAL, isInfix: true }),
  agePart: declareScalar('AGE_PART', 'agePart', ['string', 'date', 'date'], 'number', TOTAL),

  subscript: declareScalar('SUBSCRIPT', 'subscript', PAIR, 'any', { shape: 'elementOfFirst' }),
  slice: declareScalar('SLICE', 'sliceArray', ['any', 'number', 'number'], 'any', { ...TOTAL, shape: 'partOfFirst' }),
  jsonMember: declareScalar('->', 'jsonMember', PAIR, 'any', INFIX),
  jsonMemberText: declareScalar('->>', 'jsonMemberText', PAIR, 'string', INFIX),
  jsonPath: declareScalar('#>', 'jsonPath', PAIR, 'any', INFIX),
  jsonPathText: declareScalar('#>>', 'jsonPathText', PAIR, 'string', INFIX),
  contains: declareScalar('@>', 'jsonContains', PAIR, 'boolean', INFIX),
  overlaps: declareScalar('&&', 'arraysOverlap', PAIR, 'boolean', INFIX),
  concatArrays: declareScalar('ARRAY_CAT', 'concatArrays', PAIR, 'any', { nulls: 'sometimes' }),
  makeArray: declareScalar('ARRAY', 'makeArray', ['any'], 'any', {
    required: 0,
    variadic: true,
    nulls: 'never',
    cannotFail: true,
    shape: 'arrayOfAll',
  }),
  makeObject: declareScalar('OBJECT', 'makeObject', ['any'], 'any', {
    variadic: true,
    nulls: 'never',
    shape: 'objectOfPairs',
  }),
  memberOf: declareScalar('MEMBER OF', 'memberOf', PAIR, 'boolean', { ...INFIX, nulls: 'sometimes' }),
  anyElement: declareScalar('ANY', 'anyElement', [...PAIR, 'string'], 'boolean', { nulls: 'sometimes' }),
  allElements: declareScalar('ALL', 'allElements', [...PAIR, 'string'], 'boolean', { nulls: 'sometimes' }),
} as const;
