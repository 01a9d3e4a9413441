/** The functions of arrays, objects and JSON text. */
import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar, type Facts, TOTAL } from './declare-scalar.js';

const SAME_ELEMENTS: Facts = { ...TOTAL, shape: 'partOfFirst' };
const KEEPS_NULLS: Facts = { nulls: 'sometimes' };

export const NESTED_FUNCTIONS: readonly ScalarFunction[] = [
  declareScalar('CARDINALITY', runtime.cardinality, ['any'], 'integer', TOTAL),
  declareScalar('ELEMENT_AT LIST_EXTRACT', runtime.elementAt, ['any', 'number'], 'any', { shape: 'elementOfFirst' }),
  declareScalar('ARRAY_LENGTH', runtime.arrayLength, ['any', 'number'], 'integer', { required: 1 }),
  declareScalar(
    'ARRAY_CONTAINS ARRAY_HAS LIST_CONTAINS LIST_HAS',
    runtime.createArrayContains,
    ['any', 'any'],
    'boolean',
    {
      factory: true,
      ...TOTAL,
      searchedList: 0,
    },
  ),
  declareScalar('ARRAY_POSITION LIST_POSITION', runtime.arrayPosition, ['any', 'any'], 'integer', {
    ...KEEPS_NULLS,
    searchedList: 0,
  }),
  declareScalar('ARRAY_SLICE LIST_SLICE', runtime.sliceArray, ['any', 'number', 'number'], 'array', SAME_ELEMENTS),
  declareScalar('ARRAY_DISTINCT LIST_DISTINCT', runtime.arrayDistinct, ['any'], 'array', {
    ...SAME_ELEMENTS,
    reads: 'grouping',
  }),
  declareScalar('ARRAY_SORT LIST_SORT', runtime.arraySort, ['any'], 'array', { ...SAME_ELEMENTS, reads: 'order' }),
  declareScalar('ARRAY_REMOVE', runtime.arrayRemove, ['any', 'any'], 'array', {
    ...SAME_ELEMENTS,
    ...KEEPS_NULLS,
    reads: 'grouping',
  }),
  declareScalar('ARRAY_APPEND LIST_APPEND', runtime.arrayAppend, ['any', 'any'], 'array', {
    nulls: 'never',
    shape: 'firstWithSecond',
  }),
  declareScalar('ARRAY_PREPEND LIST_PREPEND', runtime.arrayPrepend, ['any', 'any'], 'array', {
    nulls: 'never',
    shape: 'secondWithFirst',
  }),
  declareScalar('ARRAY_CAT ARRAY_CONCAT LIST_CONCAT LIST_CAT', runtime.concatArrays, ['any', 'any'], 'array', {
    ...KEEPS_NULLS,
    shape: 'elementsOfBoth',
  }),
  declareScalar('STRING_TO_ARRAY STRING_SPLIT SPLIT', runtime.stringToArray, ['string', 'string', 'string'], 'array', {
    ...KEEPS_NULLS,
    required: 2,
    shape: 'splitText',
  }),
  declareScalar('ARRAY_TO_STRING ARRAY_JOIN', runtime.arrayToString, ['any', 'string', 'string'], 'string', {
    ...KEEPS_NULLS,
    required: 2,
  }),

  declareScalar('JSON_EXTRACT JSON_QUERY', runtime.jsonExtract, ['any', 'string'], 'json', { variadic: true }),
  declareScalar('JSON_VALUE JSON_EXTRACT_STRING', runtime.jsonValue, ['any', 'string'], 'string'),
  declareScalar('JSON_EXTRACT_PATH JSONB_EXTRACT_PATH', runtime.jsonExtractPath, ['any', 'string'], 'json', {
    variadic: true,
  }),
  declareScalar(
    'JSON_EXTRACT_PATH_TEXT JSONB_EXTRACT_PATH_TEXT',
    runtime.jsonExtractPathText,
    ['any', 'string'],
    'string',
    {
      variadic: true,
    },
  ),
  declareScalar('JSON_CONTAINS', runtime.createJsonContains, ['any', 'any', 'string'], 'boolean', {
    factory: true,
    required: 2,
  }),
  declareScalar('JSON_CONTAINS_PATH', runtime.jsonContainsPath, ['any', 'string', 'string'], 'boolean', {
    variadic: true,
  }),
  declareScalar('JSON_OVERLAPS LIST_HAS_ANY', runtime.createArraysOverlap, ['any', 'any'], 'boolean', {
    factory: true,
  }),
  declareScalar('JSON_REMOVE', runtime.jsonRemove, ['any', 'string'], 'json', { variadic: true }),
  declareScalar('JSON_STRIP_NULLS JSONB_STRIP_NULLS', runtime.jsonStripNulls, ['any'], 'json'),
  declareScalar('JSON_MERGE_PATCH JSON_PATCH', runtime.jsonMergePatch, ['any', 'any'], 'json', { variadic: true }),
  declareScalar('JSON_ARRAY_LENGTH JSONB_ARRAY_LENGTH', runtime.jsonArrayLength, ['any', 'string'], 'integer', {
    required: 1,
  }),
  declareScalar('JSON_LENGTH', runtime.jsonLength, ['any', 'string'], 'integer', { required: 1 }),
  declareScalar('JSON_KEYS', runtime.jsonKeys, ['any', 'string'], 'json', { required: 1, shape: 'arrayOfText' }),
  declareScalar('JSON_TYPEOF JSONB_TYPEOF', runtime.jsonTypeOf, ['any'], 'string'),
  declareScalar('JSON_TYPE', runtime.jsonTypeSqlite, ['any', 'string'], 'string', { required: 1 }),
  declareScalar('JSON_VALID', runtime.jsonValid, ['any'], 'boolean', { nulls: 'strict' }),
  declareScalar('JSON_UNQUOTE', runtime.jsonUnquote, ['any'], 'string', { nulls: 'strict' }),
  declareScalar('JSON', runtime.castJson, ['any'], 'json'),
  declareScalar('JSON_SERIALIZE JSON_QUOTE', runtime.writeJson, ['any'], 'string', { nulls: 'strict' }),
  declareScalar('TO_JSON TO_JSONB ROW_TO_JSON ARRAY_TO_JSON', runtime.toJson, ['any'], 'first', {
    nulls: 'strict',
    cannotFail: true,
  }),
];
