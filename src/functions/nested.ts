/** The functions of arrays, objects and JSON text. */
import type { ScalarFunction } from './declaration.js';
import { declareScalar, TOTAL } from './declare-scalar.js';

const SAME_ELEMENTS: Partial<ScalarFunction> = { ...TOTAL, shape: 'partOfFirst' };
const KEEPS_NULLS: Partial<ScalarFunction> = { nulls: 'sometimes' };

export const NESTED_FUNCTIONS: readonly ScalarFunction[] = [
  declareScalar('CARDINALITY', 'cardinality', ['any'], 'number', TOTAL),
  declareScalar('ELEMENT_AT LIST_EXTRACT', 'elementAt', ['any', 'number'], 'any', { shape: 'elementOfFirst' }),
  declareScalar('ARRAY_LENGTH', 'arrayLength', ['any', 'number'], 'number', { required: 1 }),
  declareScalar('ARRAY_CONTAINS ARRAY_HAS LIST_CONTAINS', 'arrayContains', ['any', 'any'], 'boolean', TOTAL),
  declareScalar('ARRAY_POSITION LIST_POSITION', 'arrayPosition', ['any', 'any'], 'number', KEEPS_NULLS),
  declareScalar('ARRAY_SLICE LIST_SLICE', 'sliceArray', ['any', 'number', 'number'], 'any', SAME_ELEMENTS),
  declareScalar('ARRAY_DISTINCT LIST_DISTINCT', 'arrayDistinct', ['any'], 'any', SAME_ELEMENTS),
  declareScalar('ARRAY_SORT LIST_SORT', 'arraySort', ['any'], 'any', SAME_ELEMENTS),
  declareScalar('ARRAY_REMOVE', 'arrayRemove', ['any', 'any'], 'any', { ...SAME_ELEMENTS, ...KEEPS_NULLS }),
  declareScalar('ARRAY_APPEND LIST_APPEND', 'arrayAppend', ['any', 'any'], 'any', { nulls: 'never' }),
  declareScalar('ARRAY_PREPEND LIST_PREPEND', 'arrayPrepend', ['any', 'any'], 'any', { nulls: 'never' }),
  declareScalar('ARRAY_CAT ARRAY_CONCAT LIST_CONCAT', 'concatArrays', ['any', 'any'], 'any', KEEPS_NULLS),
  declareScalar('STRING_TO_ARRAY STRING_SPLIT SPLIT', 'stringToArray', ['string', 'string', 'string'], 'any', {
    ...KEEPS_NULLS,
    required: 2,
    shape: 'arrayOfText',
  }),
  declareScalar('ARRAY_TO_STRING ARRAY_JOIN', 'arrayToString', ['any', 'string', 'string'], 'string', {
    ...KEEPS_NULLS,
    required: 2,
  }),

  declareScalar('JSON_EXTRACT JSON_QUERY', 'jsonExtract', ['any', 'string'], 'any', { variadic: true }),
  declareScalar('JSON_VALUE JSON_EXTRACT_STRING', 'jsonValue', ['any', 'string'], 'string'),
  declareScalar('JSON_EXTRACT_PATH JSONB_EXTRACT_PATH', 'jsonExtractPath', ['any', 'string'], 'any', {
    variadic: true,
  }),
  declareScalar('JSON_EXTRACT_PATH_TEXT JSONB_EXTRACT_PATH_TEXT', 'jsonExtractPathText', ['any', 'string'], 'string', {
    variadic: true,
  }),
  declareScalar('JSON_CONTAINS', 'jsonContains', ['any', 'any', 'string'], 'boolean', { required: 2 }),
  declareScalar('JSON_ARRAY_LENGTH JSONB_ARRAY_LENGTH', 'jsonArrayLength', ['any', 'string'], 'number', {
    required: 1,
  }),
  declareScalar('JSON_LENGTH', 'jsonLength', ['any', 'string'], 'number', { required: 1 }),
  declareScalar('JSON_KEYS', 'jsonKeys', ['any', 'string'], 'any', { required: 1, shape: 'arrayOfText' }),
  declareScalar('JSON_TYPEOF JSONB_TYPEOF', 'jsonTypeOf', ['any'], 'string'),
  declareScalar('JSON_VALID', 'jsonValid', ['any'], 'boolean', { nulls: 'strict' }),
  declareScalar('JSON_UNQUOTE', 'jsonUnquote', ['any'], 'string', { nulls: 'strict' }),
  declareScalar('JSON', 'castJson', ['any'], 'any'),
  declareScalar('JSON_SERIALIZE JSON_QUOTE', 'writeJson', ['any'], 'string', { nulls: 'strict' }),
  declareScalar('TO_JSON TO_JSONB ROW_TO_JSON ARRAY_TO_JSON', 'toJson', ['any'], 'first', {
    nulls: 'strict',
    cannotFail: true,
  }),
];
