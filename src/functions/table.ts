/** The functions that give rows, in FROM and in the select list. Each is an `unnest` of the list that a call makes. */
import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar } from './declare-scalar.js';
import { scalarFunctions } from './scalar.js';

/** Its first argument is the most rows. Code generation streams an `unnest` of it, and makes no list. */
export const SERIES: ScalarFunction = declareScalar(
  'GENERATE_SERIES',
  runtime.listSeries,
  ['number', 'any', 'any', 'interval'],
  'any',
  {
    required: 3,
    nulls: 'never',
    isNeverFolded: true,
    shape: 'series',
  },
);

/** Several lists side by side. */
export const ZIP: ScalarFunction = declareScalar('ZIP', runtime.zipLists, ['any'], 'any', {
  variadic: true,
  nulls: 'never',
});

export interface TableFunction {
  /** Makes the list from the arguments. Without it the one argument is the list. */
  readonly list?: ScalarFunction;
  /** In FROM, the name of its column even under an alias. */
  readonly column?: string;
  /** Its elements are objects, and these properties are its columns. */
  readonly properties?: readonly string[];
}

const ELEMENTS: TableFunction = { column: 'value' };
const TEXTS: TableFunction = {
  column: 'value',
  list: declareScalar('JSON_TEXTS', runtime.jsonElementTexts, ['any'], 'any', { nulls: 'never', shape: 'arrayOfText' }),
};
const ENTRIES: TableFunction = {
  properties: ['key', 'value'],
  list: declareScalar('JSON_ENTRIES', runtime.jsonEntries, ['any', 'string'], 'any', {
    shape: 'entriesOfFirst',
    required: 1,
    nulls: 'never',
  }),
};
const TEXT_ENTRIES: TableFunction = {
  ...ENTRIES,
  list: declareScalar('JSON_TEXT_ENTRIES', runtime.jsonTextEntries, ['any'], 'any', { nulls: 'never' }),
};
const KEYS: TableFunction = { list: declareScalar('JSON_KEYS', runtime.jsonKeys, ['any'], 'any') };
const PARTS: TableFunction = {
  list: declareScalar('STRING_TO_ARRAY', runtime.stringToArray, ['string', 'string', 'string'], 'any', {
    required: 2,
    nulls: 'sometimes',
    shape: 'splitText',
  }),
};
const MATCHED_PARTS: TableFunction = { list: scalarFunctions.get('REGEXP_SPLIT_TO_ARRAY')?.[0] };

export const tableFunctions: ReadonlyMap<string, TableFunction> = new Map([
  ['UNNEST', {}],
  ['GENERATE_SERIES', { list: SERIES }],
  ['JSON_ARRAY_ELEMENTS', ELEMENTS],
  ['JSONB_ARRAY_ELEMENTS', ELEMENTS],
  ['JSON_ARRAY_ELEMENTS_TEXT', TEXTS],
  ['JSONB_ARRAY_ELEMENTS_TEXT', TEXTS],
  ['JSON_EACH', ENTRIES],
  ['JSONB_EACH', ENTRIES],
  ['JSON_EACH_TEXT', TEXT_ENTRIES],
  ['JSONB_EACH_TEXT', TEXT_ENTRIES],
  ['JSON_OBJECT_KEYS', KEYS],
  ['JSONB_OBJECT_KEYS', KEYS],
  ['STRING_TO_TABLE', PARTS],
  ['REGEXP_SPLIT_TO_TABLE', MATCHED_PARTS],
]);

/** The arguments that a query gives. */
export function arityOf({ list }: TableFunction): Pick<ScalarFunction, 'required' | 'parameters'> {
  if (!list) return { required: 1, parameters: ['any'] };
  const hidden = list === SERIES ? 1 : 0;
  return { required: list.required - hidden, parameters: list.parameters.slice(hidden) };
}
