/** The functions of text. */
import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar, type Facts, TOTAL } from './declare-scalar.js';

const REGEXP: Facts = { required: 2, factory: true, cost: 80, isNeverFolded: true };

export const TEXT_FUNCTIONS: readonly ScalarFunction[] = [
  declareScalar('UPPER UCASE', runtime.upperCase, ['string'], 'string'),
  declareScalar('LOWER LCASE', runtime.lowerCase, ['string'], 'string'),
  declareScalar('REVERSE', runtime.reverseText, ['string'], 'string'),
  declareScalar('LENGTH CHAR_LENGTH CHARACTER_LENGTH', runtime.textLength, ['string'], 'integer'),
  declareScalar('LEN', runtime.lengthOfEither, ['string'], 'integer', { takesArray: true }),
  declareScalar('SUBSTR SUBSTRING', runtime.substring, ['string', 'number', 'number'], 'string', {
    ...TOTAL,
    required: 2,
  }),
  declareScalar('LEFT', runtime.leftPart, ['string', 'number'], 'string', TOTAL),
  declareScalar('RIGHT', runtime.rightPart, ['string', 'number'], 'string', TOTAL),
  declareScalar('SPLIT_PART', runtime.splitPart, ['string', 'string', 'number'], 'string'),
  declareScalar('TRIM BTRIM', runtime.trim, ['string', 'string'], 'string', { required: 1 }),
  declareScalar('LTRIM', runtime.trimStart, ['string', 'string'], 'string', { required: 1 }),
  declareScalar('RTRIM', runtime.trimEnd, ['string', 'string'], 'string', { required: 1 }),
  declareScalar('POSITION', runtime.positionIn, ['string', 'string'], 'integer'),
  declareScalar('INSTR STRPOS', runtime.findText, ['string', 'string'], 'integer'),
  declareScalar('STARTS_WITH', runtime.startsWith, ['string', 'string'], 'boolean'),
  declareScalar('ENDS_WITH', runtime.endsWith, ['string', 'string'], 'boolean'),
  declareScalar('REPLACE', runtime.replaceText, ['string', 'string', 'string'], 'string'),
  declareScalar('REPEAT REPLICATE', runtime.repeatText, ['string', 'number'], 'string', TOTAL),
  declareScalar('LPAD', runtime.padStart, ['string', 'number', 'string'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('RPAD', runtime.padEnd, ['string', 'number', 'string'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('CONCAT', runtime.joinText, ['string'], 'string', { variadic: true, nulls: 'never' }),
  declareScalar('CONCAT_WS', runtime.joinTextWith, ['string', 'string'], 'string', {
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('REGEXP_LIKE', runtime.createRegexpLike, ['string', 'string', 'string'], 'boolean', REGEXP),
  declareScalar('REGEXP_REPLACE', runtime.createRegexpReplace, ['string', 'string', 'string', 'string'], 'string', {
    ...REGEXP,
    required: 3,
  }),
  declareScalar('REGEXP_EXTRACT', runtime.createRegexpExtract, ['string', 'string', 'number', 'string'], 'string', {
    ...REGEXP,
    ...TOTAL,
  }),
  declareScalar(
    'REGEXP_EXTRACT_ALL',
    runtime.createRegexpExtractAll,
    ['string', 'string', 'number', 'string'],
    'array',
    {
      ...REGEXP,
      ...TOTAL,
      shape: 'arrayOfText',
    },
  ),
  declareScalar(
    'REGEXP_SUBSTR',
    runtime.createRegexpSubstring,
    ['string', 'string', 'number', 'number', 'string'],
    'string',
    REGEXP,
  ),
  declareScalar('REGEXP_MATCH', runtime.createRegexpMatch, ['string', 'string', 'string'], 'array', {
    ...REGEXP,
    nulls: 'strictOrMore',
    shape: 'arrayOfText',
  }),
  declareScalar('REGEXP_COUNT', runtime.createRegexpCount, ['string', 'string', 'number', 'string'], 'integer', {
    ...REGEXP,
    ...TOTAL,
  }),
  declareScalar('REGEXP_SPLIT_TO_ARRAY', runtime.createRegexpSplit, ['string', 'string', 'string'], 'array', {
    ...REGEXP,
    shape: 'arrayOfText',
  }),
  declareScalar('CONTAINS', runtime.containsPart, ['any', 'any'], 'boolean', { nulls: 'strict' }),
  declareScalar('LOCATE CHARINDEX', runtime.locateText, ['string', 'string', 'number'], 'integer', {
    ...TOTAL,
    required: 2,
  }),
  declareScalar('SUBSTRING_INDEX', runtime.substringIndex, ['string', 'string', 'number'], 'string', TOTAL),
  declareScalar('MID', runtime.substringFromEnd, ['string', 'number', 'number'], 'string', { ...TOTAL, required: 2 }),
  declareScalar('FIND_IN_SET', runtime.findInSet, ['string', 'string'], 'integer'),
  declareScalar('INITCAP', runtime.capitalizeWords, ['string'], 'string'),
  declareScalar('UNACCENT STRIP_ACCENTS', runtime.removeAccents, ['string'], 'string'),
  declareScalar('TRANSLATE', runtime.translateText, ['string', 'string', 'string'], 'string'),
  declareScalar('ASCII UNICODE', runtime.firstCodePoint, ['string'], 'integer'),
  declareScalar('CHR CHAR', runtime.fromCodePoints, ['number'], 'string', { ...TOTAL, variadic: true }),
  declareScalar('OCTET_LENGTH', runtime.byteLength, ['string'], 'integer'),
  declareScalar('HEX', runtime.toHex, ['any'], 'string'),
  declareScalar('PRINTF', runtime.printFormatted, ['string', 'string'], 'string', {
    required: 1,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('FORMAT', runtime.formatEither, ['any', 'string'], 'string', {
    takesDecimals: true,
    required: 1,
    variadic: true,
    nulls: 'sometimes',
  }),
];
