import { declareScalar, EXACT, TOTAL } from './declare-scalar.js';

export { castTypeNames, findCast } from './casts.js';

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
  like: declareScalar('LIKE', 'createLike', ['string', 'string', 'string'], 'boolean', {
    isInfix: true,
    required: 2,
    factory: true,
  }),
  ilike: declareScalar('ILIKE', 'createLikeIgnoringCase', ['string', 'string', 'string'], 'boolean', {
    isInfix: true,
    required: 2,
    factory: true,
  }),
  addInterval: declareScalar('ADD_INTERVAL', 'addInterval', ['date', 'number', 'string'], 'date', TOTAL),
} as const;
