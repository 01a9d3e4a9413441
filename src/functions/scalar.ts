import type { ScalarFunction } from './declaration.js';
import { declareScalar, EXACT, TOTAL } from './declare-scalar.js';

const DECLARATIONS: readonly ScalarFunction[] = [
  declareScalar('NULLIF', 'nullIf', ['any', 'any'], 'first', { comparesArguments: true, nulls: 'sometimes' }),
  declareScalar('GREATEST', 'greatest', ['any'], 'common', {
    comparesArguments: true,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('LEAST', 'least', ['any'], 'common', { comparesArguments: true, variadic: true, nulls: 'sometimes' }),
  declareScalar('CARDINALITY', 'cardinality', ['any'], 'number', TOTAL),
  declareScalar('ELEMENT_AT', 'elementAt', ['any', 'number'], 'any'),

  declareScalar('ABS', 'absolute', ['number'], 'number', EXACT),
  declareScalar('SIGN', 'sign', ['number'], 'number', TOTAL),
  declareScalar('FLOOR', 'floor', ['number'], 'number', EXACT),
  declareScalar('CEIL', 'ceiling', ['number'], 'number', EXACT),
  declareScalar('SQRT', 'squareRoot', ['number'], 'number'),
  declareScalar('EXP', 'exponential', ['number'], 'number'),
  declareScalar('LN', 'naturalLog', ['number'], 'number'),
  declareScalar('LOG10', 'log10', ['number'], 'number'),
  declareScalar('LOG2', 'log2', ['number'], 'number'),
  declareScalar('SIN', 'sine', ['number'], 'number'),
  declareScalar('COS', 'cosine', ['number'], 'number'),
  declareScalar('TAN', 'tangent', ['number'], 'number'),
  declareScalar('COT', 'cotangent', ['number'], 'number'),
  declareScalar('ASIN', 'arcSine', ['number'], 'number'),
  declareScalar('ACOS', 'arcCosine', ['number'], 'number'),
  declareScalar('ATAN', 'arcTangent', ['number'], 'number'),
  declareScalar('DEGREES', 'degrees', ['number'], 'number'),
  declareScalar('RADIANS', 'radians', ['number'], 'number'),
  declareScalar('ATAN2', 'arcTangent2', ['number', 'number'], 'number'),
  declareScalar('MOD', 'modulo', ['number', 'number'], 'number', { keepsBigint: true }),
  declareScalar('POWER', 'power', ['number', 'number'], 'number'),
  declareScalar('ROUND', 'round', ['number', 'number'], 'number', { ...EXACT, required: 1 }),
  declareScalar('TRUNC', 'truncate', ['number', 'number'], 'number', { ...EXACT, required: 1 }),
  declareScalar('LOG', 'logarithm', ['number', 'number'], 'number', { required: 1 }),
  declareScalar('PI', 'pi', [], 'number', { cannotFail: true }),
  declareScalar('RANDOM', 'random', [], 'number', { cannotFail: true, changes: 'call' }),

  declareScalar('UPPER', 'upperCase', ['string'], 'string'),
  declareScalar('LOWER', 'lowerCase', ['string'], 'string'),
  declareScalar('REVERSE', 'reverseText', ['string'], 'string'),
  declareScalar('LENGTH', 'textLength', ['string'], 'number'),
  declareScalar('SUBSTR', 'substring', ['string', 'number', 'number'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('LEFT', 'leftPart', ['string', 'number'], 'string', TOTAL),
  declareScalar('RIGHT', 'rightPart', ['string', 'number'], 'string', TOTAL),
  declareScalar('SPLIT_PART', 'splitPart', ['string', 'string', 'number'], 'string'),
  declareScalar('TRIM', 'trim', ['string', 'string'], 'string', { required: 1 }),
  declareScalar('LTRIM', 'trimStart', ['string', 'string'], 'string', { required: 1 }),
  declareScalar('RTRIM', 'trimEnd', ['string', 'string'], 'string', { required: 1 }),
  declareScalar('POSITION', 'positionIn', ['string', 'string'], 'number'),
  declareScalar('INSTR', 'findText', ['string', 'string'], 'number'),
  declareScalar('STARTS_WITH', 'startsWith', ['string', 'string'], 'boolean'),
  declareScalar('ENDS_WITH', 'endsWith', ['string', 'string'], 'boolean'),
  declareScalar('REPLACE', 'replaceText', ['string', 'string', 'string'], 'string'),
  declareScalar('REPEAT', 'repeatText', ['string', 'number'], 'string', TOTAL),
  declareScalar('LPAD', 'padStart', ['string', 'number', 'string'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('RPAD', 'padEnd', ['string', 'number', 'string'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('CONCAT', 'joinText', ['string'], 'string', { variadic: true, nulls: 'never' }),
  declareScalar('CONCAT_WS', 'joinTextWith', ['string', 'string'], 'string', { variadic: true, nulls: 'sometimes' }),
  declareScalar('REGEXP_LIKE', 'createRegexpLike', ['string', 'string', 'string'], 'boolean', {
    cost: 80,
    required: 2,
    factory: true,
  }),
  declareScalar('REGEXP_REPLACE', 'createRegexpReplace', ['string', 'string', 'string', 'string'], 'string', {
    cost: 80,
    required: 3,
    factory: true,
  }),

  declareScalar('NOW', 'currentTimestamp', [], 'date', { cannotFail: true, changes: 'run' }),
  declareScalar('EXTRACT', 'extract', ['string', 'date'], 'number', TOTAL),
  declareScalar('YEAR', 'yearOf', ['date'], 'number', TOTAL),
  declareScalar('MONTH', 'monthOf', ['date'], 'number', TOTAL),
  declareScalar('DAY', 'dayOf', ['date'], 'number', TOTAL),
  declareScalar('HOUR', 'hourOf', ['date'], 'number', TOTAL),
  declareScalar('MINUTE', 'minuteOf', ['date'], 'number', TOTAL),
  declareScalar('SECOND', 'secondOf', ['date'], 'number', TOTAL),
  declareScalar('DATE_TRUNC', 'truncateDate', ['string', 'date'], 'date', TOTAL),
  declareScalar('DATE_DIFF', 'dateDifference', ['string', 'date', 'date'], 'number', TOTAL),
  declareScalar('STRFTIME', 'createFormatDate', ['any', 'any'], 'string', { ...TOTAL, factory: true }),
];

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  CEIL: ['CEILING'],
  POWER: ['POW'],
  UPPER: ['UCASE'],
  LOWER: ['LCASE'],
  LENGTH: ['CHAR_LENGTH', 'CHARACTER_LENGTH'],
  SUBSTR: ['SUBSTRING'],
};

/** An alias carries its own name, so that messages and plans spell it as the query does. */
function entriesOf(declaration: ScalarFunction): [string, ScalarFunction][] {
  const names = [declaration.name, ...(ALIASES[declaration.name] ?? [])];
  return names.map((name: string): [string, ScalarFunction] => [name, { ...declaration, name }]);
}

/** By upper-case name. COALESCE, IFNULL, ISNULL and IIF are not here: they evaluate their arguments lazily. */
export const scalarFunctions: ReadonlyMap<string, ScalarFunction> = new Map(DECLARATIONS.flatMap(entriesOf));
