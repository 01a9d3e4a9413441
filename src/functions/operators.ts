import { declareScalar } from './declare-scalar.js';

export { castTypeNames, findCast } from './casts.js';

/** The operators that the plan holds as calls. Each `name` is how the plan prints it. */
export const operators = {
  negate: declareScalar('-', 'negate', ['number'], 'number'),
  quotient: declareScalar('DIV', 'quotient', ['number', 'number'], 'number'),
  distinctFrom: declareScalar('IS DISTINCT FROM', 'distinctFrom', ['any', 'any'], 'boolean', { nulls: 'never' }),
  concatenate: declareScalar('||', 'concatenate', ['string', 'string'], 'string'),
  bitAnd: declareScalar('&', 'bitAnd', ['number', 'number'], 'number'),
  bitOr: declareScalar('|', 'bitOr', ['number', 'number'], 'number'),
  bitXor: declareScalar('^', 'bitXor', ['number', 'number'], 'number'),
  bitNot: declareScalar('~', 'bitNot', ['number'], 'number'),
  shiftLeft: declareScalar('<<', 'shiftLeft', ['number', 'number'], 'number'),
  shiftRight: declareScalar('>>', 'shiftRight', ['number', 'number'], 'number'),
  like: declareScalar('LIKE', 'createLike', ['string', 'string', 'string'], 'boolean', { required: 2, factory: true }),
  ilike: declareScalar('ILIKE', 'createLikeIgnoringCase', ['string', 'string', 'string'], 'boolean', {
    required: 2,
    factory: true,
  }),
  addInterval: declareScalar('ADD_INTERVAL', 'addInterval', ['date', 'number', 'string'], 'date'),
} as const;
