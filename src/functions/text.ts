/** The functions of text. */
import type { ScalarFunction } from './declaration.js';
import { declareScalar, TOTAL } from './declare-scalar.js';

const REGEXP: Partial<ScalarFunction> = { required: 2, factory: true, cost: 80 };

export const TEXT_FUNCTIONS: readonly ScalarFunction[] = [
  declareScalar('UPPER UCASE', 'upperCase', ['string'], 'string'),
  declareScalar('LOWER LCASE', 'lowerCase', ['string'], 'string'),
  declareScalar('REVERSE', 'reverseText', ['string'], 'string'),
  declareScalar('LENGTH CHAR_LENGTH CHARACTER_LENGTH LEN', 'textLength', ['string'], 'number'),
  declareScalar('SUBSTR SUBSTRING', 'substring', ['string', 'number', 'number'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('LEFT', 'leftPart', ['string', 'number'], 'string', TOTAL),
  declareScalar('RIGHT', 'rightPart', ['string', 'number'], 'string', TOTAL),
  declareScalar('SPLIT_PART', 'splitPart', ['string', 'string', 'number'], 'string'),
  declareScalar('TRIM BTRIM', 'trim', ['string', 'string'], 'string', { required: 1 }),
  declareScalar('LTRIM', 'trimStart', ['string', 'string'], 'string', { required: 1 }),
  declareScalar('RTRIM', 'trimEnd', ['string', 'string'], 'string', { required: 1 }),
  declareScalar('POSITION', 'positionIn', ['string', 'string'], 'number'),
  declareScalar('INSTR STRPOS', 'findText', ['string', 'string'], 'number'),
  declareScalar('STARTS_WITH', 'startsWith', ['string', 'string'], 'boolean'),
  declareScalar('ENDS_WITH', 'endsWith', ['string', 'string'], 'boolean'),
  declareScalar('REPLACE', 'replaceText', ['string', 'string', 'string'], 'string'),
  declareScalar('REPEAT REPLICATE', 'repeatText', ['string', 'number'], 'string', TOTAL),
  declareScalar('LPAD', 'padStart', ['string', 'number', 'string'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('RPAD', 'padEnd', ['string', 'number', 'string'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('CONCAT', 'joinText', ['string'], 'string', { variadic: true, nulls: 'never' }),
  declareScalar('CONCAT_WS', 'joinTextWith', ['string', 'string'], 'string', { variadic: true, nulls: 'sometimes' }),
  declareScalar('REGEXP_LIKE', 'createRegexpLike', ['string', 'string', 'string'], 'boolean', REGEXP),
  declareScalar('REGEXP_REPLACE', 'createRegexpReplace', ['string', 'string', 'string', 'string'], 'string', {
    ...REGEXP,
    required: 3,
  }),
  declareScalar('REGEXP_EXTRACT', 'createRegexpExtract', ['string', 'string', 'number', 'string'], 'string', {
    ...REGEXP,
    ...TOTAL,
  }),
  declareScalar('REGEXP_EXTRACT_ALL', 'createRegexpExtractAll', ['string', 'string', 'number', 'string'], 'any', {
    ...REGEXP,
    ...TOTAL,
    shape: 'arrayOfText',
  }),
  declareScalar(
    'REGEXP_SUBSTR',
    'createRegexpSubstring',
    ['string', 'string', 'number', 'number', 'string'],
    'string',
    REGEXP,
  ),
  declareScalar('REGEXP_MATCH', 'createRegexpMatch', ['string', 'string', 'string'], 'any', {
    ...REGEXP,
    nulls: 'strictOrMore',
    shape: 'arrayOfText',
  }),
  declareScalar('REGEXP_COUNT', 'createRegexpCount', ['string', 'string', 'number', 'string'], 'number', {
    ...REGEXP,
    ...TOTAL,
  }),
  declareScalar('REGEXP_SPLIT_TO_ARRAY', 'createRegexpSplit', ['string', 'string', 'string'], 'any', {
    ...REGEXP,
    shape: 'arrayOfText',
  }),
  declareScalar('CONTAINS', 'containsPart', ['any', 'any'], 'boolean', { nulls: 'strict' }),
  declareScalar('LOCATE CHARINDEX', 'locateText', ['string', 'string', 'number'], 'number', { ...TOTAL, required: 2 }),
  declareScalar('SUBSTRING_INDEX', 'substringIndex', ['string', 'string', 'number'], 'string', TOTAL),
  declareScalar('MID', 'substringFromEnd', ['string', 'number', 'number'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('FIND_IN_SET', 'findInSet', ['string', 'string'], 'number'),
  declareScalar('INITCAP', 'capitalizeWords', ['string'], 'string'),
  declareScalar('UNACCENT STRIP_ACCENTS', 'removeAccents', ['string'], 'string'),
  declareScalar('TRANSLATE', 'translateText', ['string', 'string', 'string'], 'string'),
  declareScalar('ASCII UNICODE', 'firstCodePoint', ['string'], 'number'),
  declareScalar('CHR CHAR', 'fromCodePoints', ['number'], 'string', { ...TOTAL, variadic: true }),
  declareScalar('OCTET_LENGTH', 'byteLength', ['string'], 'number'),
  declareScalar('PRINTF', 'printFormatted', ['string', 'any'], 'string', {
    required: 1,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('FORMAT', 'formatEither', ['any', 'any'], 'string', {
    required: 1,
    variadic: true,
    nulls: 'sometimes',
  }),
];
